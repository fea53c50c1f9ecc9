<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:jmx="http://xml.kishou.go.jp/jmaxml1/">
  <Control>
    <Title>緊急地震速報（地震動予報）</Title>
    <DateTime>2027-09-01T01:00:17Z</DateTime>
    <Status>訓練</Status>
    <EditorialOffice>気象庁本庁</EditorialOffice>
    <PublishingOffice>気象庁</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>緊急地震速報（地震動予報）</Title>
    <ReportDateTime>2027-09-01T10:00:17+09:00</ReportDateTime>
    <TargetDateTime>2027-09-01T10:00:17+09:00</TargetDateTime>
    <EventID>20270901100012</EventID>
    <InfoType>発表</InfoType>
    <Serial>2</Serial>
    <InfoKind>緊急地震速報</InfoKind>
    <InfoKindVersion>1.2_0</InfoKindVersion>
    <Headline><Text/></Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
    <Earthquake>
      <OriginTime>2027-09-01T10:00:06+09:00</OriginTime>
      <ArrivalTime>2027-09-01T10:00:12+09:00</ArrivalTime>
      <Hypocenter>
        <Area>
          <Name>能登半島沖</Name>
          <Code type="震央地名">495</Code>
          <jmx_eb:Coordinate description="北緯３７．７度　東経１３６．９度　深さ　１０ｋｍ">+37.7+136.9-10000/</jmx_eb:Coordinate>
          <ReduceName>能登半島沖</ReduceName>
          <ReduceCode type="短縮用震央地名">9777</ReduceCode>
          <LandOrSea>海域</LandOrSea>
        </Area>
        <Accuracy>
          <Epicenter rank="3" rank2="3">NaN</Epicenter>
          <Depth rank="3">NaN</Depth>
          <MagnitudeCalculation rank="2">NaN</MagnitudeCalculation>
          <NumberOfMagnitudeCalculation>0</NumberOfMagnitudeCalculation>
        </Accuracy>
      </Hypocenter>
      <jmx_eb:Magnitude type="Mj" description="Ｍ５．９">5.9</jmx_eb:Magnitude>
    </Earthquake>
    <Intensity>
      <Forecast>
        <CodeDefine>
          <Type xpath="Pref/Code">緊急地震速報／府県予報区</Type>
          <Type xpath="Pref/Area/Code">地震情報／細分区域</Type>
          <Type xpath="Pref/Area/Category/Kind/Code">緊急地震速報</Type>
        </CodeDefine>
        <ForecastInt><From>4</From><To>4</To></ForecastInt>
        <ForecastLgInt><From>1</From><To>1</To></ForecastLgInt>
        <Appendix>
          <MaxIntChange>0</MaxIntChange>
          <MaxLgIntChange>0</MaxLgIntChange>
          <MaxIntChangeReason>0</MaxIntChangeReason>
        </Appendix>
        <Pref>
          <Name>石川</Name>
          <Code>9170</Code>
          <Area>
            <Name>石川県能登</Name>
            <Code>390</Code>
            <Category><Kind><Name>緊急地震速報（予報）</Name><Code>01</Code></Kind></Category>
            <ForecastInt><From>4</From><To>4</To></ForecastInt>
            <ForecastLgInt><From>1</From><To>1</To></ForecastLgInt>
            <Condition>既に主要動到達と推測</Condition>
          </Area>
        </Pref>
        <Pref>
          <Name>富山</Name>
          <Code>9160</Code>
          <Area>
            <Name>富山県西部</Name>
            <Code>381</Code>
            <Category><Kind><Name>緊急地震速報（予報）</Name><Code>00</Code></Kind></Category>
            <ForecastInt><From>3</From><To>4</To></ForecastInt>
            <ForecastLgInt><From>0</From><To>0</To></ForecastLgInt>
            <ArrivalTime>2027-09-01T10:00:35+09:00</ArrivalTime>
          </Area>
        </Pref>
      </Forecast>
    </Intensity>
  </Body>
</Report>
