<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml/1.0/">
  <Control>
    <Title>津波警報・注意報・予報</Title>
    <DateTime>2008-09-01T00:05:00Z</DateTime>
    <Type>訓練</Type>
    <EditorialOffice>架空地方気象台</EditorialOffice>
    <PublishingOffice>架空地方気象台</PublishingOffice>
    <Schema>
      <Head><Name>警報事項型</Name><Version>1.0_0</Version><URI>http://xml.kishou.go.jp/jmaxml/warningBasis/</URI></Head>
      <Body><Name>津波警報・注意報・予報</Name><Version>1.0_0</Version><URI>http://xml.kishou.go.jp/jmaxml/body/seismology</URI></Body>
    </Schema>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml/warningBasis/">
    <Title>津波警報・注意報・予報</Title>
    <ReportDateTime>2008-09-01T09:05:00+09:00</ReportDateTime>
    <TargetDateTime>2008-09-01T09:05:00+09:00</TargetDateTime>
    <ID>20080901090000</ID>
    <InfoStatus>発表</InfoStatus>
    <Serial>2</Serial>
    <Condition>通常</Condition>
    <WarningKind>津波警報・注意報・予報</WarningKind>
    <WarningKindVersion>1.0</WarningKindVersion>
    <Headline><Text>訓練のための電文です。</Text></Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml/body/seismology">
    <Tsunami>
      <Observation>
        <Item>
          <Area><Name>架空県</Name><Code>990</Code></Area>
          <Station>
            <Name>北浜港</Name>
            <Code>99001</Code>
            <HighTideDateTime>2008-09-01T11:20:00+09:00</HighTideDateTime>
            <FirstHeight>
              <ArrivalTime>2008-09-01T09:02:00+09:00</ArrivalTime>
              <Initial>引き</Initial>
              <TsunamiHeight unit="m">0.4</TsunamiHeight>
            </FirstHeight>
            <CurrentHeight><TsunamiHeight unit="m" bound="以上">2</TsunamiHeight></CurrentHeight>
          </Station>
        </Item>
      </Observation>
    </Tsunami>
  </Body>
</Report>
