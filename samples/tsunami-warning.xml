<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:jmx="http://xml.kishou.go.jp/jmaxml1/">
  <Control>
    <Title>津波警報・注意報・予報a</Title>
    <DateTime>2027-09-01T01:03:08Z</DateTime>
    <Status>訓練</Status>
    <EditorialOffice>気象庁本庁</EditorialOffice>
    <PublishingOffice>気象庁</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>大津波警報・津波警報・津波注意報・津波予報</Title>
    <ReportDateTime>2027-09-01T10:03:00+09:00</ReportDateTime>
    <TargetDateTime>2027-09-01T10:03:00+09:00</TargetDateTime>
    <EventID>20270901100012</EventID>
    <InfoType>発表</InfoType>
    <Serial/>
    <InfoKind>津波警報・注意報・予報</InfoKind>
    <InfoKindVersion>1.0_1</InfoKindVersion>
    <Headline>
      <Text>これは訓練です。石川県能登に大津波警報、佐渡に津波警報が出た想定です。</Text>
      <Information type="津波予報領域表現">
        <Item>
          <Kind><Name>大津波警報</Name><Code>52</Code></Kind>
          <Areas codeType="津波予報区"><Area><Name>石川県能登</Name><Code>360</Code></Area></Areas>
        </Item>
        <Item>
          <Kind><Name>津波警報</Name><Code>51</Code></Kind>
          <Areas codeType="津波予報区"><Area><Name>佐渡</Name><Code>341</Code></Area></Areas>
        </Item>
      </Information>
    </Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
    <Tsunami>
      <Forecast>
        <CodeDefine>
          <Type xpath="Item/Area/Code">津波予報区</Type>
          <Type xpath="Item/Category/Kind/Code">警報等情報要素／津波警報・注意報・予報</Type>
          <Type xpath="Item/Category/LastKind/Code">警報等情報要素／津波警報・注意報・予報</Type>
        </CodeDefine>
        <Item>
          <Area><Name>石川県能登</Name><Code>360</Code></Area>
          <Category>
            <Kind><Name>大津波警報：発表</Name><Code>53</Code></Kind>
            <LastKind><Name>津波なし</Name><Code>00</Code></LastKind>
          </Category>
          <FirstHeight>
            <ArrivalTime>2027-09-01T10:10:00+09:00</ArrivalTime>
            <Condition>ただちに津波来襲と予測</Condition>
          </FirstHeight>
          <MaxHeight>
            <jmx_eb:TsunamiHeight type="津波の高さ" unit="m" description="５ｍ">5</jmx_eb:TsunamiHeight>
          </MaxHeight>
        </Item>
        <Item>
          <Area><Name>佐渡</Name><Code>341</Code></Area>
          <Category>
            <Kind><Name>津波警報</Name><Code>51</Code></Kind>
            <LastKind><Name>津波なし</Name><Code>00</Code></LastKind>
          </Category>
          <FirstHeight><ArrivalTime>2027-09-01T10:30:00+09:00</ArrivalTime></FirstHeight>
          <MaxHeight>
            <jmx_eb:TsunamiHeight type="津波の高さ" unit="m" description="３ｍ">3</jmx_eb:TsunamiHeight>
          </MaxHeight>
        </Item>
        <Item>
          <Area><Name>富山県</Name><Code>350</Code></Area>
          <Category>
            <Kind><Name>津波注意報</Name><Code>62</Code></Kind>
            <LastKind><Name>津波なし</Name><Code>00</Code></LastKind>
          </Category>
          <FirstHeight><ArrivalTime>2027-09-01T10:40:00+09:00</ArrivalTime></FirstHeight>
          <MaxHeight>
            <jmx_eb:TsunamiHeight type="津波の高さ" unit="m" description="１ｍ">1</jmx_eb:TsunamiHeight>
          </MaxHeight>
        </Item>
        <Item>
          <Area><Name>福井県</Name><Code>370</Code></Area>
          <Category>
            <Kind><Name>津波予報（若干の海面変動）</Name><Code>71</Code></Kind>
            <LastKind><Name>津波なし</Name><Code>00</Code></LastKind>
          </Category>
          <MaxHeight>
            <jmx_eb:TsunamiHeight type="津波の高さ" unit="m" description="０．２ｍ未満">0.2</jmx_eb:TsunamiHeight>
          </MaxHeight>
        </Item>
      </Forecast>
    </Tsunami>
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
    <Comments>
      <WarningComment codeType="固定付加文">
        <Text>場所によっては津波の高さが「予想される津波の高さ」より高くなる可能性があります。</Text>
        <Code>0132</Code>
      </WarningComment>
    </Comments>
  </Body>
</Report>
