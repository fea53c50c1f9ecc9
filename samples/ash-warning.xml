<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:jmx="http://xml.kishou.go.jp/jmaxml1/">
  <Control>
    <Title>火山灰警報・注意報</Title>
    <DateTime>2027-09-03T04:30:09Z</DateTime>
    <Status>訓練</Status>
    <EditorialOffice>気象庁本庁</EditorialOffice>
    <PublishingOffice>気象庁</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>火山灰警報・火山灰注意報</Title>
    <ReportDateTime>2027-09-03T13:30:00+09:00</ReportDateTime>
    <TargetDateTime>2027-09-03T13:30:00+09:00</TargetDateTime>
    <EventID/>
    <InfoType>発表</InfoType>
    <Serial/>
    <InfoKind>火山灰警報・注意報</InfoKind>
    <InfoKindVersion>1.0_0</InfoKindVersion>
    <Headline>
      <Text>これは訓練です。阿蘇山の火山灰が東側の市や町に積もる想定です。</Text>
      <Information type="火山灰警報・注意報（都道府県）">
        <Item>
          <Kind><Name>火山灰警報</Name><Code>02</Code></Kind>
          <Areas codeType="火山情報／都道府県等"><Area><Name>熊本県</Name><Code>43</Code></Area></Areas>
        </Item>
        <Item>
          <Kind><Name>火山灰注意報</Name><Code>01</Code></Kind>
          <Areas codeType="火山情報／都道府県等"><Area><Name>大分県</Name><Code>44</Code></Area></Areas>
        </Item>
      </Information>
      <Information type="火山灰警報・注意報（対象市町村等）">
        <Item>
          <Kind><Name>火山灰警報</Name><Code>02</Code></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>熊本県阿蘇市</Name><Code>4321400</Code></Area></Areas>
        </Item>
        <Item>
          <Kind><Name>火山灰注意報</Name><Code>01</Code></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>大分県竹田市</Name><Code>4420800</Code></Area></Areas>
        </Item>
        <Item>
          <Kind><Name>火山灰注意報解除</Name><Code>11</Code></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>熊本県南阿蘇村</Name><Code>4343300</Code></Area></Areas>
        </Item>
      </Information>
    </Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/volcanology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
    <VolcanoInfo type="火山灰警報・注意報（都道府県）">
      <Item>
        <Kind><Name>火山灰警報</Name><Code>02</Code><Condition>発表</Condition></Kind>
        <LastKind><Name>火山灰注意報</Name><Code>01</Code></LastKind>
        <Area><Name>熊本県</Name><Code>43</Code></Area>
        <AshDepthCategory>累積火山灰量３ｃｍ以上</AshDepthCategory>
      </Item>
      <Item>
        <Kind><Name>火山灰注意報</Name><Code>01</Code><Condition>継続</Condition></Kind>
        <LastKind><Name>火山灰注意報</Name><Code>01</Code></LastKind>
        <Area><Name>大分県</Name><Code>44</Code></Area>
        <AshDepthCategory>累積火山灰量０．１ｍｍ以上</AshDepthCategory>
      </Item>
    </VolcanoInfo>
    <VolcanoInfo type="火山灰警報・注意報（対象市町村等）">
      <Item>
        <Kind><Name>火山灰警報</Name><Code>02</Code><Condition>発表</Condition></Kind>
        <LastKind><Name>火山灰注意報</Name><Code>01</Code></LastKind>
        <Area><Name>熊本県阿蘇市</Name><Code>4321400</Code></Area>
        <AshDepthCategory>累積火山灰量３ｃｍ以上</AshDepthCategory>
      </Item>
      <Item>
        <Kind><Name>火山灰警報・注意報発表なし</Name><Code>00</Code><Condition>解除</Condition></Kind>
        <LastKind><Name>火山灰注意報</Name><Code>01</Code></LastKind>
        <Area><Name>熊本県南阿蘇村</Name><Code>4343300</Code></Area>
      </Item>
      <Item>
        <Kind><Name>火山灰注意報</Name><Code>01</Code><Condition>継続</Condition></Kind>
        <LastKind><Name>火山灰注意報</Name><Code>01</Code></LastKind>
        <Area><Name>大分県竹田市</Name><Code>4420800</Code></Area>
        <AshDepthCategory>累積火山灰量０．１ｍｍ以上</AshDepthCategory>
      </Item>
    </VolcanoInfo>
    <VolcanoInfoContent>
      <VolcanoActivity>訓練の想定では、昼過ぎに始まった噴火の煙が東へ流れています。</VolcanoActivity>
    </VolcanoInfoContent>
    <AshSources>
      <AshSource>
        <WidespreadAshfall>訓練の想定では、灰は県境を越えて広がります。</WidespreadAshfall>
        <Area>
          <Name>阿蘇山</Name>
          <Code>503</Code>
          <Coordinate description="北緯３２度５３．０７分　東経１３１度０６．２３分　標高１５９２ｍ">+3253.07+13106.23+1592/</Coordinate>
        </Area>
      </AshSource>
    </AshSources>
  </Body>
</Report>
