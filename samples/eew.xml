<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:jmx="http://xml.kishou.go.jp/jmaxml1/">
  <Control>
    <Title>緊急地震速報（警報）</Title>
    <DateTime>2027-09-01T01:00:21Z</DateTime>
    <Status>訓練</Status>
    <EditorialOffice>気象庁本庁</EditorialOffice>
    <PublishingOffice>気象庁</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>緊急地震速報（警報）</Title>
    <ReportDateTime>2027-09-01T10:00:21+09:00</ReportDateTime>
    <TargetDateTime>2027-09-01T10:00:21+09:00</TargetDateTime>
    <EventID>20270901100012</EventID>
    <InfoType>発表</InfoType>
    <Serial>1</Serial>
    <InfoKind>緊急地震速報</InfoKind>
    <InfoKindVersion>1.2_0</InfoKindVersion>
    <Headline>
      <Text>能登半島沖で地震　北陸で強い揺れ</Text>
      <Information type="緊急地震速報（地方予報区）">
        <Item>
          <Kind><Name>緊急地震速報（警報）</Name><Code>31</Code></Kind>
          <LastKind><Name>なし</Name><Code>00</Code></LastKind>
          <Areas codeType="緊急地震速報／地方予報区"><Area><Name>北陸</Name><Code>9934</Code></Area></Areas>
        </Item>
      </Information>
      <Information type="緊急地震速報（府県予報区）">
        <Item>
          <Kind><Name>緊急地震速報（警報）</Name><Code>31</Code></Kind>
          <LastKind><Name>なし</Name><Code>00</Code></LastKind>
          <Areas codeType="緊急地震速報／府県予報区">
            <Area><Name>石川</Name><Code>9170</Code></Area>
            <Area><Name>富山</Name><Code>9160</Code></Area>
          </Areas>
        </Item>
      </Information>
      <Information type="緊急地震速報（細分区域）">
        <Item>
          <Kind><Name>緊急地震速報（警報）</Name><Code>31</Code></Kind>
          <LastKind><Name>なし</Name><Code>00</Code></LastKind>
          <Areas codeType="地震情報／細分区域">
            <Area><Name>石川県能登</Name><Code>390</Code></Area>
            <Area><Name>富山県西部</Name><Code>381</Code></Area>
            <Area><Name>石川県加賀</Name><Code>391</Code></Area>
          </Areas>
        </Item>
      </Information>
    </Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
    <Earthquake>
      <OriginTime>2027-09-01T10:00:06+09:00</OriginTime>
      <ArrivalTime>2027-09-01T10:00:12+09:00</ArrivalTime>
      <Hypocenter>
        <Area>
          <Name>能登半島沖</Name>
          <Code type="震央地名">495</Code>
          <jmx_eb:Coordinate description="北緯３７．７度　東経１３６．８度　深さ　２０ｋｍ">+37.7+136.8-20000/</jmx_eb:Coordinate>
          <ReduceName>能登半島沖</ReduceName>
          <ReduceCode type="短縮用震央地名">9777</ReduceCode>
          <LandOrSea>海域</LandOrSea>
        </Area>
        <Accuracy>
          <Epicenter rank="4" rank2="4">NaN</Epicenter>
          <Depth rank="4">NaN</Depth>
          <MagnitudeCalculation rank="4">NaN</MagnitudeCalculation>
          <NumberOfMagnitudeCalculation>4</NumberOfMagnitudeCalculation>
        </Accuracy>
      </Hypocenter>
      <jmx_eb:Magnitude type="Mj" description="Ｍ７．１">7.1</jmx_eb:Magnitude>
    </Earthquake>
    <Intensity>
      <Forecast>
        <CodeDefine>
          <Type xpath="Pref/Code">緊急地震速報／府県予報区</Type>
          <Type xpath="Pref/Area/Code">地震情報／細分区域</Type>
          <Type xpath="Pref/Area/Category/Kind/Code">緊急地震速報</Type>
        </CodeDefine>
        <ForecastInt><From>6-</From><To>6+</To></ForecastInt>
        <ForecastLgInt><From>3</From><To>3</To></ForecastLgInt>
        <Appendix>
          <MaxIntChange>1</MaxIntChange>
          <MaxLgIntChange>1</MaxLgIntChange>
          <MaxIntChangeReason>1</MaxIntChangeReason>
        </Appendix>
        <Pref>
          <Name>石川</Name>
          <Code>9170</Code>
          <Area>
            <Name>石川県能登</Name>
            <Code>390</Code>
            <Category><Kind><Name>緊急地震速報（警報）</Name><Code>11</Code></Kind></Category>
            <ForecastInt><From>6-</From><To>6+</To></ForecastInt>
            <ForecastLgInt><From>3</From><To>3</To></ForecastLgInt>
            <Condition>既に主要動到達と推測</Condition>
          </Area>
        </Pref>
        <Pref>
          <Name>富山</Name>
          <Code>9160</Code>
          <Area>
            <Name>富山県西部</Name>
            <Code>381</Code>
            <Category><Kind><Name>緊急地震速報（警報）</Name><Code>19</Code></Kind></Category>
            <ForecastInt><From>5-</From><To>5-</To></ForecastInt>
            <ForecastLgInt><From>1</From><To>1</To></ForecastLgInt>
            <ArrivalTime>2027-09-01T10:00:20+09:00</ArrivalTime>
          </Area>
        </Pref>
        <Pref>
          <Name>石川</Name>
          <Code>9170</Code>
          <Area>
            <Name>石川県加賀</Name>
            <Code>391</Code>
            <Category><Kind><Name>緊急地震速報（警報）</Name><Code>10</Code></Kind></Category>
            <ForecastInt><From>4</From><To>5-</To></ForecastInt>
            <ForecastLgInt><From>1</From><To>1</To></ForecastLgInt>
            <ArrivalTime>2027-09-01T10:00:41+09:00</ArrivalTime>
          </Area>
        </Pref>
      </Forecast>
    </Intensity>
    <Comments>
      <WarningComment codeType="固定付加文"><Text>強い揺れに警戒してください。</Text><Code>0201</Code></WarningComment>
    </Comments>
  </Body>
</Report>
