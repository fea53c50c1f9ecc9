<?xml version="1.0" encoding="UTF-8"?>
<report xmlns="http://adess.kishou.go.jp/xml10" lang="ja">
  <head>
    <title>府県天気予報(11時形式)</title>
    <dateTime>2005-01-09T01:45:00Z</dateTime>
    <type>発表</type>
    <editorialOffice>架空地方気象台</editorialOffice>
    <publishingOffice>気象庁</publishingOffice>
    <additionalInfo><v k="発表和暦日時">平成１７年１月９日１１時００分</v></additionalInfo>
  </head>
  <body>
    <feature name="カテゴリー予報" isTimeSeries="true" isSpaceSeries="false">
      <propertySuffix><property name="波浪予報文"><v k="波高1">m</v></property></propertySuffix>
      <dateTime value="2005-01-09T02:00:00Z">
        <time><t>PT0H PT13H</t><t>PT13H PT37H</t></time>
        <location name="架空県/沿岸">
          <property name="波浪予報文">
            <t><v k="波高1">3.5</v><v k="波高2"/></t>
            <t><v k="波高1">2</v><v k="波高2">1.5</v></t>
          </property>
        </location>
        <location name="架空県/奥山"><property name="波浪予報文"/></location>
      </dateTime>
    </feature>
    <feature name="最高気温" isTimeSeries="true" isSpaceSeries="false">
      <propertySuffix><property name="最高気温">度</property></propertySuffix>
      <dateTime value="2005-01-09T02:00:00Z">
        <time><t>-PT2H PT7H</t><t>PT22H PT31H</t></time>
        <location name="架空県/奥山">
          <info><property name="地域気象観測所番号">09901</property></info>
          <property name="最高気温"><t>-3</t><t>1</t></property>
        </location>
      </dateTime>
    </feature>
    <feature name="付加情報" isTimeSeries="false" isSpaceSeries="false">
      <dateTime value="2005-01-09T02:00:00Z">
        <location name="架空県"><property name="独自予報文">試験のための電文です。</property></location>
      </dateTime>
    </feature>
  </body>
</report>
