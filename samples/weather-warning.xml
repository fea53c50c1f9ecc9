<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:jmx="http://xml.kishou.go.jp/jmaxml1/">
  <Control>
    <Title>気象特別警報・警報・注意報</Title>
    <DateTime>2027-09-02T06:41:27Z</DateTime>
    <Status>訓練</Status>
    <EditorialOffice>富山地方気象台</EditorialOffice>
    <PublishingOffice>富山地方気象台</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>富山県気象警報・注意報</Title>
    <ReportDateTime>2027-09-02T15:41:00+09:00</ReportDateTime>
    <TargetDateTime>2027-09-02T15:41:00+09:00</TargetDateTime>
    <EventID/>
    <InfoType>発表</InfoType>
    <Serial/>
    <InfoKind>気象警報・注意報</InfoKind>
    <InfoKindVersion>1.1_0</InfoKindVersion>
    <Headline>
      <Text>これは訓練です。氷見市で大雨により崖が崩れやすくなった想定です。</Text>
      <Information type="気象警報・注意報（府県予報区等）">
        <Item>
          <Kind><Name>大雨警報</Name><Code>03</Code><Condition>土砂災害</Condition></Kind>
          <Kind><Name>雷注意報</Name><Code>14</Code></Kind>
          <Kind><Name>波浪注意報</Name><Code>16</Code></Kind>
          <Areas codeType="気象情報／府県予報区・細分区域等"><Area><Name>富山県</Name><Code>160000</Code></Area></Areas>
        </Item>
      </Information>
      <Information type="気象警報・注意報（市町村等）">
        <Item>
          <Kind><Name>大雨警報</Name><Code>03</Code><Condition>土砂災害</Condition></Kind>
          <Kind><Name>雷注意報</Name><Code>14</Code></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>氷見市</Name><Code>1620500</Code></Area></Areas>
        </Item>
        <Item>
          <Kind><Name>波浪注意報</Name><Code>16</Code></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>高岡市</Name><Code>1620200</Code></Area></Areas>
        </Item>
        <Item>
          <Kind><Name>解除</Name><Code>00</Code></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>富山市</Name><Code>1620100</Code></Area></Areas>
        </Item>
      </Information>
    </Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
    <Warning type="気象警報・注意報（府県予報区等）">
      <Item>
        <Kind><Name>大雨警報</Name><Code>03</Code><Status>発表</Status><Condition>土砂災害</Condition></Kind>
        <Kind><Name>雷注意報</Name><Code>14</Code><Status>継続</Status></Kind>
        <Kind><Name>波浪注意報</Name><Code>16</Code><Status>警報から注意報</Status></Kind>
        <Area><Name>富山県</Name><Code>160000</Code></Area>
        <ChangeStatus>警報・注意報種別に変化有</ChangeStatus>
        <FullStatus>一部</FullStatus>
        <EditingMark>0</EditingMark>
      </Item>
    </Warning>
    <Warning type="気象警報・注意報（市町村等）">
      <Item>
        <Kind><Name>雷注意報</Name><Code>14</Code><Status>解除</Status></Kind>
        <Area><Name>富山市</Name><Code>1620100</Code></Area>
        <ChangeStatus>警報・注意報種別に変化有</ChangeStatus>
      </Item>
      <Item>
        <Kind><Name>波浪注意報</Name><Code>16</Code><Status>警報から注意報</Status></Kind>
        <Area><Name>高岡市</Name><Code>1620200</Code></Area>
        <ChangeStatus>警報・注意報種別に変化有</ChangeStatus>
      </Item>
      <Item>
        <Kind><Name>大雨警報</Name><Code>03</Code><Status>発表</Status><Condition>土砂災害</Condition></Kind>
        <Kind><Name>雷注意報</Name><Code>14</Code><Status>継続</Status></Kind>
        <Area><Name>氷見市</Name><Code>1620500</Code></Area>
        <ChangeStatus>警報・注意報種別に変化有</ChangeStatus>
      </Item>
      <Item>
        <Kind><Status>発表警報・注意報はなし</Status></Kind>
        <Area><Name>舟橋村</Name><Code>1632100</Code></Area>
        <ChangeStatus>変化無</ChangeStatus>
      </Item>
    </Warning>
  </Body>
</Report>
