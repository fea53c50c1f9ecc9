<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml/1.0/">
  <Control>
    <Title>気象注意報・警報</Title>
    <DateTime>2008-09-01T00:05:00Z</DateTime>
    <Type>訓練</Type>
    <EditorialOffice>架空地方気象台</EditorialOffice>
    <PublishingOffice>架空地方気象台</PublishingOffice>
    <Schema>
      <Head><Name>警報事項型</Name><Version>1.0_0</Version><URI>http://xml.kishou.go.jp/jmaxml/warningBasis/</URI></Head>
      <Body><Name>気象注意報・警報</Name><Version>1.0_0</Version><URI>http://xml.kishou.go.jp/jmaxml/body/meteorology</URI></Body>
    </Schema>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml/warningBasis/">
    <Title>気象注意報・警報</Title>
    <ReportDateTime>2008-09-01T09:05:00+09:00</ReportDateTime>
    <TargetDateTime>2008-09-01T09:05:00+09:00</TargetDateTime>
    <ID>20080901090000</ID>
    <InfoStatus>発表</InfoStatus>
    <Serial>2</Serial>
    <Condition>通常</Condition>
    <WarningKind>気象注意報・警報</WarningKind>
    <WarningKindVersion>1.0</WarningKindVersion>
    <Headline><Text>訓練のための電文です。</Text></Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml/body/meteorology">
    <Warnings type="気象警報・注意報（市町村）">
      <Item>
        <Kind><Name>大雨警報</Name><Code>03</Code><Condition>発表</Condition><Supplyment>土砂災害</Supplyment></Kind>
        <Area>
          <Name>架空県北浜市</Name>
          <Code>9920100</Code>
          <Property type="雨">
            <ZoneTime>１日昼過ぎ</ZoneTime>
            <Content type="３時間最大雨量"><Precipitation unit="ミリ">１３０</Precipitation></Content>
          </Property>
        </Area>
      </Item>
    </Warnings>
  </Body>
</Report>
