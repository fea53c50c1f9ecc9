<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:jmx="http://xml.kishou.go.jp/jmaxml1/">
  <Control>
    <Title>噴火警報・予報</Title>
    <DateTime>2027-09-03T00:15:44Z</DateTime>
    <Status>訓練</Status>
    <EditorialOffice>福岡管区気象台</EditorialOffice>
    <PublishingOffice>福岡管区気象台</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>火山名  阿蘇山  噴火警報（火口周辺）</Title>
    <ReportDateTime>2027-09-03T09:15:00+09:00</ReportDateTime>
    <TargetDateTime>2027-09-03T09:15:00+09:00</TargetDateTime>
    <EventID>503</EventID>
    <InfoType>発表</InfoType>
    <Serial/>
    <InfoKind>噴火警報・予報</InfoKind>
    <InfoKindVersion>1.0_0</InfoKindVersion>
    <Headline>
      <Text>これは訓練です。阿蘇山の噴火警戒レベルが２から３に上がった想定です。</Text>
      <Information type="噴火警報・予報（対象火山）">
        <Item>
          <Kind><Name>レベル３（入山規制）</Name><Code>13</Code><Condition>引上げ</Condition></Kind>
          <LastKind><Name>レベル２（火口周辺規制）</Name><Code>12</Code><Condition></Condition></LastKind>
          <Areas codeType="火山名"><Area><Name>阿蘇山</Name><Code>503</Code></Area></Areas>
        </Item>
      </Information>
      <Information type="噴火警報・予報（対象市町村等）">
        <Item>
          <Kind><Name>火口周辺警報</Name><Code>02</Code><Condition>切替</Condition></Kind>
          <LastKind><Name>火口周辺警報</Name><Code>02</Code><Condition></Condition></LastKind>
          <Areas codeType="気象・地震・火山情報／市町村等">
            <Area><Name>熊本県阿蘇市</Name><Code>4321400</Code></Area>
            <Area><Name>熊本県南阿蘇村</Name><Code>4343300</Code></Area>
          </Areas>
        </Item>
      </Information>
      <Information type="噴火警報・予報（対象市町村の防災対応等）">
        <Item>
          <Kind><Name>火口周辺警報：入山規制等</Name><Code>43</Code><Condition>切替</Condition></Kind>
          <LastKind><Name>火口周辺警報：火口周辺警戒</Name><Code>49</Code><Condition></Condition></LastKind>
          <Areas codeType="気象・地震・火山情報／市町村等">
            <Area><Name>熊本県阿蘇市</Name><Code>4321400</Code></Area>
            <Area><Name>熊本県南阿蘇村</Name><Code>4343300</Code></Area>
          </Areas>
        </Item>
      </Information>
    </Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/volcanology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
    <VolcanoInfo type="噴火警報・予報（対象火山）">
      <Item>
        <Kind><Name>レベル３（入山規制）</Name><Code>13</Code><Condition>引上げ</Condition></Kind>
        <LastKind><Name>レベル２（火口周辺規制）</Name><Code>12</Code><Condition></Condition></LastKind>
        <Areas codeType="火山名">
          <Area>
            <Name>阿蘇山</Name>
            <Code>503</Code>
            <Coordinate description="北緯３２度５３．０７分　東経１３１度０６．２３分　標高１５９２ｍ">+3253.07+13106.23+1592/</Coordinate>
          </Area>
        </Areas>
      </Item>
    </VolcanoInfo>
    <VolcanoInfo type="噴火警報・予報（対象市町村等）">
      <Item>
        <Kind><Name>火口周辺警報</Name><Code>02</Code><Condition>切替</Condition></Kind>
        <LastKind><Name>火口周辺警報</Name><Code>02</Code><Condition></Condition></LastKind>
        <Areas codeType="気象・地震・火山情報／市町村等">
          <Area><Name>熊本県阿蘇市</Name><Code>4321400</Code></Area>
          <Area><Name>熊本県南阿蘇村</Name><Code>4343300</Code></Area>
        </Areas>
      </Item>
    </VolcanoInfo>
    <VolcanoInfo type="噴火警報・予報（対象市町村の防災対応等）">
      <Item>
        <Kind><Name>火口周辺警報：入山規制等</Name><Code>43</Code><Condition>切替</Condition></Kind>
        <LastKind><Name>火口周辺警報：火口周辺警戒</Name><Code>49</Code><Condition></Condition></LastKind>
        <Areas codeType="気象・地震・火山情報／市町村等">
          <Area><Name>熊本県阿蘇市</Name><Code>4321400</Code></Area>
          <Area><Name>熊本県南阿蘇村</Name><Code>4343300</Code></Area>
        </Areas>
      </Item>
    </VolcanoInfo>
    <VolcanoInfoContent>
      <VolcanoHeadline>これは訓練です。阿蘇山の噴火警戒レベルが２から３に上がった想定です。</VolcanoHeadline>
      <VolcanoActivity>訓練の想定では、明け方から微動が強まり、山体がふくらみ続けています。</VolcanoActivity>
      <VolcanoPrevention>訓練の想定では、火口から２ｋｍ以内には入れません。</VolcanoPrevention>
    </VolcanoInfoContent>
  </Body>
</Report>
