<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
  <Control>
    <Title>噴火に関する火山観測報</Title>
    <DateTime>2009-03-02T03:00:00Z</DateTime>
    <Type>試験</Type>
    <EditorialOffice>架空地方気象台</EditorialOffice>
    <PublishingOffice>架空地方気象台</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>噴火に関する火山観測報</Title>
    <ReportDateTime>2009-03-02T12:00:00+09:00</ReportDateTime>
    <TargetDateTime>2009-03-02T12:00:00+09:00</TargetDateTime>
    <ID>20090302115500</ID>
    <InfoStatus>発表</InfoStatus>
    <Serial>1</Serial>
    <InfoKind>噴火に関する火山観測報</InfoKind>
    <InfoKindVersion>1.0_0</InfoKindVersion>
    <Headline>
      <Text>試験のための電文です。</Text>
      <Informations type="噴火に関する火山観測報">
        <Item>
          <Kind><Name>噴火</Name></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>北浜市</Name></Area></Areas>
        </Item>
      </Informations>
    </Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/volcanology1/">
    <VolcanoInformations type="噴火に関する火山観測報">
      <Item>
        <Kind><Name>噴火</Name></Kind>
        <Areas codeType="火山名"><Area><Name>架空岳</Name><Code>999</Code></Area></Areas>
      </Item>
    </VolcanoInformations>
    <VolcanoObservations>
      <ColorPlume>
        <eb:PlumeHeightAboveCrater type="火口縁上噴煙高度" unit="m" description="火口縁上1200m">1200</eb:PlumeHeightAboveCrater>
        <eb:PlumeDirection>北東</eb:PlumeDirection>
      </ColorPlume>
    </VolcanoObservations>
  </Body>
</Report>
