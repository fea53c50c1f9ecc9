<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:jmx="http://xml.kishou.go.jp/jmaxml1/">
  <Control>
    <Title>震源・震度に関する情報</Title>
    <DateTime>2027-09-01T01:05:32Z</DateTime>
    <Status>訓練</Status>
    <EditorialOffice>気象庁本庁</EditorialOffice>
    <PublishingOffice>気象庁</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>震源・震度情報</Title>
    <ReportDateTime>2027-09-01T10:05:00+09:00</ReportDateTime>
    <TargetDateTime>2027-09-01T10:05:00+09:00</TargetDateTime>
    <EventID>20270901100012</EventID>
    <InfoType>発表</InfoType>
    <Serial>1</Serial>
    <InfoKind>地震情報</InfoKind>
    <InfoKindVersion>1.0_1</InfoKindVersion>
    <Headline>
      <Text>これは訓練です。１日１０時００分ころの地震を想定しています。</Text>
      <Information type="震源・震度に関する情報（細分区域）">
        <Item>
          <Kind><Name>震度６強</Name></Kind>
          <Areas codeType="地震情報／細分区域"><Area><Name>石川県能登</Name><Code>390</Code></Area></Areas>
        </Item>
        <Item>
          <Kind><Name>震度５弱</Name></Kind>
          <Areas codeType="地震情報／細分区域"><Area><Name>富山県西部</Name><Code>381</Code></Area></Areas>
        </Item>
      </Information>
      <Information type="震源・震度に関する情報（市町村等）">
        <Item>
          <Kind><Name>震度６強</Name></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>輪島市</Name><Code>1720400</Code></Area></Areas>
        </Item>
        <Item>
          <Kind><Name>震度５強</Name></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>七尾市</Name><Code>1720200</Code></Area></Areas>
        </Item>
        <Item>
          <Kind><Name>震度５弱</Name></Kind>
          <Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>氷見市</Name><Code>1620500</Code></Area></Areas>
        </Item>
      </Information>
    </Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
    <Earthquake>
      <OriginTime>2027-09-01T10:00:00+09:00</OriginTime>
      <ArrivalTime>2027-09-01T10:00:00+09:00</ArrivalTime>
      <Hypocenter>
        <Area>
          <Name>能登半島沖</Name>
          <Code type="震央地名">495</Code>
          <jmx_eb:Coordinate description="北緯３７．７度　東経１３６．８度　深さ　２０ｋｍ">+37.7+136.8-20000/</jmx_eb:Coordinate>
        </Area>
      </Hypocenter>
      <jmx_eb:Magnitude type="Mj" description="Ｍ７．４">7.4</jmx_eb:Magnitude>
    </Earthquake>
    <Intensity>
      <Observation>
        <CodeDefine>
          <Type xpath="Pref/Code">地震情報／都道府県等</Type>
          <Type xpath="Pref/Area/Code">地震情報／細分区域</Type>
          <Type xpath="Pref/Area/City/Code">気象・地震・火山情報／市町村等</Type>
          <Type xpath="Pref/Area/City/IntensityStation/Code">震度観測点</Type>
        </CodeDefine>
        <MaxInt>6+</MaxInt>
        <Pref>
          <Name>石川県</Name>
          <Code>17</Code>
          <MaxInt>6+</MaxInt>
          <Area>
            <Name>石川県能登</Name>
            <Code>390</Code>
            <MaxInt>6+</MaxInt>
            <City>
              <Name>輪島市</Name>
              <Code>1720400</Code>
              <MaxInt>6+</MaxInt>
              <IntensityStation><Name>輪島市鳳至町</Name><Code>1720400</Code><Int>6+</Int></IntensityStation>
              <IntensityStation><Name>輪島市河井町＊</Name><Code>1720420</Code><Int>6-</Int></IntensityStation>
            </City>
            <City>
              <Name>七尾市</Name>
              <Code>1720200</Code>
              <MaxInt>5+</MaxInt>
              <IntensityStation><Name>七尾市本府中町</Name><Code>1720200</Code><Int>5+</Int></IntensityStation>
            </City>
          </Area>
        </Pref>
        <Pref>
          <Name>富山県</Name>
          <Code>16</Code>
          <MaxInt>5-</MaxInt>
          <Area>
            <Name>富山県西部</Name>
            <Code>381</Code>
            <MaxInt>5-</MaxInt>
            <City>
              <Name>氷見市</Name>
              <Code>1620500</Code>
              <MaxInt>5-</MaxInt>
              <IntensityStation><Name>氷見市加納＊</Name><Code>1620530</Code><Int>5-</Int></IntensityStation>
            </City>
          </Area>
        </Pref>
      </Observation>
    </Intensity>
    <Comments>
      <ForecastComment codeType="固定付加文">
        <Text>津波警報等（大津波警報・津波警報あるいは津波注意報）を発表中です。
この地震について、緊急地震速報を発表しています。</Text>
        <Code>0211 0241</Code>
      </ForecastComment>
      <VarComment codeType="固定付加文"><Text>＊印は気象庁以外の震度観測点についての情報です。</Text><Code>0262</Code></VarComment>
    </Comments>
  </Body>
</Report>
