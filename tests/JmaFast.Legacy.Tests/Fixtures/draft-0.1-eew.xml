<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml/1.0/">
  <Control>
    <Title>緊急地震速報</Title>
    <DateTime>2008-09-01T00:05:00Z</DateTime>
    <Type>訓練</Type>
    <EditorialOffice>架空地方気象台</EditorialOffice>
    <PublishingOffice>架空地方気象台</PublishingOffice>
    <Schema>
      <Head><Name>警報事項型</Name><Version>1.0_0</Version><URI>http://xml.kishou.go.jp/jmaxml/warningBasis/</URI></Head>
      <Body><Name>緊急地震速報</Name><Version>1.0_0</Version><URI>http://xml.kishou.go.jp/jmaxml/body/seismology</URI></Body>
    </Schema>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml/warningBasis/">
    <Title>緊急地震速報</Title>
    <ReportDateTime>2008-09-01T09:05:00+09:00</ReportDateTime>
    <TargetDateTime>2008-09-01T09:05:00+09:00</TargetDateTime>
    <ID>20080901090000</ID>
    <InfoStatus>発表</InfoStatus>
    <Serial>2</Serial>
    <Condition>通常</Condition>
    <WarningKind>緊急地震速報</WarningKind>
    <WarningKindVersion>1.0</WarningKindVersion>
    <Headline><Text>訓練のための電文です。</Text></Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml/body/seismology">
    <Earthquake>
      <OriginTime>2008-09-01T09:04:48+09:00</OriginTime>
      <ArrivalTime>2008-09-01T09:04:53+09:00</ArrivalTime>
      <Hypocenter>
        <Area>
          <Name>架空県沖</Name>
          <Code type="震央地名">999</Code>
          <Coordinate>+33.3+137.7-20000/</Coordinate>
          <MarkCode type="震央補助">998</MarkCode>
          <Direction>南</Direction>
          <Distance unit="km">90</Distance>
          <LandOrSea>海域</LandOrSea>
        </Area>
        <Accuracy>
          <Epicenter rank="3" rank2="2">4.5</Epicenter>
          <Depth rank="3">8</Depth>
          <Magnitude rank="5">0.2</Magnitude>
          <MagCalcNum>3</MagCalcNum>
        </Accuracy>
      </Hypocenter>
      <Magnitude><Class>Mj</Class><Value bound="以上">6.9</Value></Magnitude>
    </Earthquake>
    <Intensity>
      <Forecast>
        <CodeDefine xpath="Pref/Code"><Type>都道府県等</Type></CodeDefine>
        <MaxInt><From>5-</From><To>5+</To></MaxInt>
        <Pref>
          <Name>架空</Name>
          <Code>99</Code>
          <Category><Kind><Name>緊急地震速報（警報）</Name><Code>31</Code></Kind></Category>
          <Area>
            <Name>架空県沿岸</Name>
            <Code>991</Code>
            <MaxInt bound="以上">5-</MaxInt>
            <City><Name>北浜市</Name><Code>99201</Code><MaxInt>5-</MaxInt></City>
          </Area>
        </Pref>
      </Forecast>
    </Intensity>
  </Body>
</Report>
