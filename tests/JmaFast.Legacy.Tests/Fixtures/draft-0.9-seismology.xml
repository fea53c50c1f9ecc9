<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
  <Control>
    <Title>地震情報</Title>
    <DateTime>2009-03-02T03:00:00Z</DateTime>
    <Type>試験</Type>
    <EditorialOffice>架空地方気象台</EditorialOffice>
    <PublishingOffice>架空地方気象台</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>地震情報</Title>
    <ReportDateTime>2009-03-02T12:00:00+09:00</ReportDateTime>
    <TargetDateTime>2009-03-02T12:00:00+09:00</TargetDateTime>
    <ID>20090302115500</ID>
    <InfoStatus>発表</InfoStatus>
    <Serial>1</Serial>
    <InfoKind>地震情報</InfoKind>
    <InfoKindVersion>1.0_0</InfoKindVersion>
    <Headline>
      <Text>試験のための電文です。</Text>
      <Informations type="地震情報">
        <Item>
          <Kind><Name>震度４</Name></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>北浜市</Name></Area></Areas>
        </Item>
      </Informations>
    </Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/">
    <Earthquake>
      <ArrivalTime>2009-03-02T11:55:00+09:00</ArrivalTime>
      <Hypocenter>
        <Area>
          <Name>架空県沖</Name>
          <Code type="震央地名">999</Code>
          <eb:Coordinate datum="日本測地系">+33.3+137.7-20000/</eb:Coordinate>
        </Area>
      </Hypocenter>
      <eb:Magnitude type="Mj">5.6</eb:Magnitude>
    </Earthquake>
    <EarthquakeCount>
      <Item type="累積地震回数">
        <StartTime>2009-03-02T09:00:00+09:00</StartTime>
        <EndTime>2009-03-02T12:00:00+09:00</EndTime>
        <Numbers>41</Numbers>
        <FeltNumbers>7</FeltNumbers>
      </Item>
    </EarthquakeCount>
  </Body>
</Report>
