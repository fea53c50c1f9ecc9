<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
  <Control>
    <Title>火山の状況に関する解説情報</Title>
    <DateTime>2027-09-01T01:20:00Z</DateTime>
    <Status>試験</Status>
    <EditorialOffice>気象庁本庁</EditorialOffice>
    <PublishingOffice>気象庁</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>火山の状況に関する解説情報</Title>
    <ReportDateTime>2027-09-01T10:20:00+09:00</ReportDateTime>
    <TargetDateTime>2027-09-01T10:20:00+09:00</TargetDateTime>
    <EventID>999</EventID>
    <InfoType>発表</InfoType>
    <Serial>1</Serial>
    <InfoKind>火山の状況に関する解説情報</InfoKind>
    <InfoKindVersion>1.0_1</InfoKindVersion>
    <Headline><Text>これは試験です。架空の泥流を想定しています。</Text></Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/volcanology1/"
        xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"
        xmlns:jmx_add="http://xml.kishou.go.jp/jmaxml1/addition1/">
    <jmx_add:Mudflow>
      <jmx_add:River>試験川</jmx_add:River>
      <jmx_add:ArrivalTime>2027-09-01T10:45:00+09:00</jmx_add:ArrivalTime>
      <jmx_eb:FloodDepth type="浸水深" unit="m">1.5</jmx_eb:FloodDepth>
    </jmx_add:Mudflow>
  </Body>
</Report>
