<?xml version="1.0" encoding="UTF-8"?>
<report lang="ja">
  <head>
    <title>注意報・警報</title>
    <dateTime>2005-01-08T22:10:00Z</dateTime>
    <type>訂正１</type>
    <editorialOffice>架空地方気象台</editorialOffice>
    <publishingOffice>気象庁</publishingOffice>
    <additionalInfo1><v k="発表和暦日時">平成１７年　１月　９日０７時１０分</v></additionalInfo1>
  </head>
  <body>
    <warningHead>
      <area name="北浜" code="9911"><kind name="高潮" level="警報" code="08"/></area>
      <area name="奥山" code="9921"><kind name="低温" level="注意報" code="23"/></area>
      <headline>試験。北浜では昼前まで海岸に近づかないでください。</headline>
    </warningHead>
    <warningBody>
      <area name="架空県" code="9900">
        <area name="沿岸" code="9910">
          <area name="北浜" code="9911">
            <kind name="高潮" level="警報" type="発表">
              <attention name="特記事項"><note>浸水警戒</note></attention>
              <property name="高潮" zoneTime="９日昼前">
                <content name="最大潮位" unit="メートル" level="ＴＰ上">２．３</content>
              </property>
              <addition name="付加記事">副振動</addition>
            </kind>
          </area>
          <area name="南浜" code="9912"><kind name="濃霧" level="注意報" type="解除"/></area>
        </area>
        <area name="奥山" code="9921">
          <kind name="低温" level="注意報" type="継続">
            <property name="低温" endTime="１０日朝のうち" overTime="以後も続く">
              <content name="最低気温" unit="度" areaName="山地">－１２</content>
            </property>
          </kind>
        </area>
      </area>
      <notice name="おしらせ">試験のための電文です。</notice>
    </warningBody>
  </body>
</report>
