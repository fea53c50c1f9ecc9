<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
  <Control>
    <Title>気象警報・注意報</Title>
    <DateTime>2009-03-02T03:00:00Z</DateTime>
    <Type>試験</Type>
    <EditorialOffice>架空地方気象台</EditorialOffice>
    <PublishingOffice>架空地方気象台</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>気象警報・注意報</Title>
    <ReportDateTime>2009-03-02T12:00:00+09:00</ReportDateTime>
    <TargetDateTime>2009-03-02T12:00:00+09:00</TargetDateTime>
    <ID>20090302115500</ID>
    <InfoStatus>発表</InfoStatus>
    <Serial>1</Serial>
    <InfoKind>気象警報・注意報</InfoKind>
    <InfoKindVersion>1.0_0</InfoKindVersion>
    <Headline>
      <Text>試験のための電文です。</Text>
      <Informations type="気象警報・注意報">
        <Item>
          <Kind><Name>強風注意報</Name></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>北浜市</Name></Area></Areas>
        </Item>
      </Informations>
    </Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/">
    <Warnings type="気象警報・注意報（市町村）">
      <Item>
        <Kind>
          <Name>強風注意報</Name>
          <Code>15</Code>
          <Status>発表</Status>
          <Property>
            <Type>風</Type>
            <WindSpeedPart><Base><eb:WindSpeed type="最大風速" unit="m/s">16</eb:WindSpeed></Base></WindSpeedPart>
          </Property>
        </Kind>
        <Area><Name>北浜市</Name><Code>9920100</Code></Area>
      </Item>
    </Warnings>
  </Body>
</Report>
