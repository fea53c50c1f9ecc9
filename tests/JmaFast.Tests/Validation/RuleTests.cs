using static JmaFast.FindingKind;

namespace JmaFast.Tests.Validation;

/// <summary>Each rule, broken alone. JMA's XSDs confirm every severity.</summary>
public sealed class RuleTests
{
    private const string Target = "<TargetDateTime>2030-01-02T12:00:00+09:00</TargetDateTime>";
    private const string Item = "/Report/Head/Headline/Information/Item";
    private const string Magnitude = "/Report/Body/Earthquake/Magnitude";

    public static TheoryData<string, string, FindingKind, string> Errors => new()
    {
        { "<Status>試験</Status>", "", MissingElement, "/Report/Control" },
        { "<eb:Magnitude type=\"Mj\">5.5</eb:Magnitude>", "", MissingElement, "/Report/Body/Earthquake" },
        { "<Text>本文</Text>", "<Text/><Text/>", SurplusElement, "/Report/Body/Text[2]" },
        { "</Body>", "</Body><mete:Body/>", SurplusElement, "/Report/Body[2]" },
        { "<Earthquake>", "<NextAdvisory/><Earthquake>", OutOfOrder, "/Report/Body/Earthquake" },
        { "<Areas ", "<add:Note/><Areas ", OutOfOrder, Item + "/Areas" },
        { "</Body>", "<Novel><Anything/></Novel></Body>", UnknownElement, "/Report/Body/Novel" },
        { "</Item>", "<Note xmlns='urn:other'/></Item>", UnknownElement, Item + "/Note" },
        { "</Item>", "<Note xmlns=' http://xml.kishou.go.jp/jmaxml1/addition1/'/></Item>", UnknownElement, Item + "/Note" },
        { "</Control>", "<add:Note/></Control>", UnknownElement, "/Report/Control/Note" },
        { "本文", "<b/>", UnknownElement, "/Report/Body/Text/b" },
        { " type=\"Mj\"", "", MissingAttribute, Magnitude },
        { "<eb:Magnitude", "<eb:Magnitude novel=''", UnknownAttribute, Magnitude + "/@novel" },
        { "<eb:Magnitude", "<eb:Magnitude eb:type='Mj'", UnknownAttribute, Magnitude + "/@type" },
        { "<Status>", "<Status xml:lang='ja'>", UnknownAttribute, "/Report/Control/Status/@lang" },
        { "<Status>", "<Status xsi:novel='1'>", UnknownAttribute, "/Report/Control/Status/@novel" },
        { "</Control>", "余り</Control>", StrayText, "/Report/Control" },
        { "<Status>", "　<Status>", StrayText, "/Report/Control" },
        { ">5.5<", ">5,5<", MalformedValue, Magnitude },
        {
            "</Item>",
            "<add:a><add:b><eb:Magnitude type='Mj'>x</eb:Magnitude></add:b></add:a></Item>",
            MalformedValue,
            Item + "/a/b/Magnitude"
        },
        { "</Item>", "<add:a><eb:Magnitude>1</eb:Magnitude></add:a></Item>", MissingAttribute, Item + "/a/Magnitude" },
        { "試験", "本番", UnlistedValue, "/Report/Control/Status" },
        { "試験", "CCAA", UnlistedValue, "/Report/Control/Status" },
        { "試験", "CCa", UnlistedValue, "/Report/Control/Status" },
        { "<Serial/>", "<Serial xsi:nil='true'/>", BadNil, "/Report/Head/Serial/@nil" },
        { "<Serial/>", "<Serial xsi:nil='false'/>", BadNil, "/Report/Head/Serial/@nil" },
        { "<TargetDateTime>", "<TargetDateTime xsi:nil='true'>", BadNil, "/Report/Head/TargetDateTime" },
        { "<TargetDateTime>", "<TargetDateTime xsi:nil='yes'>", BadNil, "/Report/Head/TargetDateTime/@nil" },
        { Target, "<TargetDateTime xsi:nil='false'/>", MalformedValue, "/Report/Head/TargetDateTime" },
        { "<Serial/>", "<Serial xsi:type='xs:int'/>", BadType, "/Report/Head/Serial/@type" },
        { "<Serial/>", "<Serial xsi:type='none:string'/>", BadType, "/Report/Head/Serial/@type" },
        { "<Status>", "<Status xsi:type='xs:string'>", BadType, "/Report/Control/Status/@type" },
        { "<Control>", "<Control xsi:type='type.report'>", BadType, "/Report/Control/@type" },
        { "</Item>", "<add:a xsi:type='xs:int'>x</add:a></Item>", MalformedValue, Item + "/a" },
    };

    public static TheoryData<string, string, FindingKind, string> Warnings => new()
    {
        {
            "</Item>",
            "<add:a><eb:PlumeHeightAboveCrater type='火口上噴煙高度' unit='尺'/></add:a></Item>",
            UnlistedValue,
            Item + "/a/PlumeHeightAboveCrater/@unit"
        },
        { "発表", "未定", UnlistedValue, "/Report/Head/InfoType" },
        {
            "<Text>本文",
            "<EarthquakeInfo type='新種'><InfoKind/><Text/></EarthquakeInfo><Text>本文",
            UnlistedValue,
            "/Report/Body/EarthquakeInfo/@type"
        },
        { "<EditorialOffice>架空台", "<EditorialOffice>" + new string('台', 51), TooLong, "/Report/Control/EditorialOffice" },
        { "03:04:05Z", "03:04:05", UnreadableValue, "/Report/Control/DateTime" },
        { ">5.5<", ">1e999<", UnreadableValue, Magnitude },
    };

    public static TheoryData<string, string> Allowed => new()
    {
        { "試験", "RRZ" },
        { "</Item>", "<add:a><eb:PlumeHeightAboveCrater description='火口上300mで上昇中'/></add:a></Item>" },
        { "<EditorialOffice>架空台", "<EditorialOffice>" + string.Concat(Enumerable.Repeat("𠮷", 50)) },
        { Target, "<TargetDateTime xsi:nil=' 1 '><!-- none --></TargetDateTime>" },
        { "<TargetDateTime>", "<TargetDateTime xsi:nil='0'>" },
        { "<Control>", "<Control xsi:schemaLocation='urn:a a.xsd' xsi:noNamespaceSchemaLocation='b.xsd'>" },
        { "<Control>", "<Control xsi:type='type.control'>&#32;<![CDATA[ ]]>" },
        { "<Serial/>", "<Serial xmlns:s = 'http://www.w3.org/2001/XMLSchem&#97;' xsi:type='s:token'/>" },
        { "<Serial/>", "<Serial xsi:type='eb:type.ReferableString' type='a'/>" },
        { "</Item>", "<add:a any='1' xsi:nil='true'>text<Text><b/></Text><c xmlns=''/></add:a><add:b/></Item>" },
    };

    public static TheoryData<string, string> Padded => new()
    {
        { "試験", "\n  試験\n" },
        { Target, "<TargetDateTime xsi:nil='true'> </TargetDateTime>" },
        { "</Item>", "<add:a><eb:PlumeHeightAboveCrater> </eb:PlumeHeightAboveCrater></add:a></Item>" },
        { "</Item>", "<add:a xsi:type='xs:anyURI'> </add:a></Item>" },
    };

    [Theory]
    [MemberData(nameof(Errors))]
    public void What_the_schemas_forbid_is_an_error(string old, string replacement, FindingKind kind, string path)
    {
        TelegramFindings findings = Specimen.Validate(Specimen.With(old, replacement));
        Assert.Equal([(FindingSeverity.Error, kind, path)], findings.Select(each => (each.Severity, each.Kind, each.Path)));
        Assert.True(findings.HasErrors);
    }

    [Theory]
    [MemberData(nameof(Warnings))]
    public void What_only_the_dictionary_says_is_a_warning(string old, string replacement, FindingKind kind, string path)
    {
        TelegramFindings findings = Specimen.Validate(Specimen.With(old, replacement));
        Assert.Equal([(FindingSeverity.Warning, kind, path)], findings.Select(each => (each.Severity, each.Kind, each.Path)));
        Assert.False(findings.HasErrors);
    }

    [Theory]
    [MemberData(nameof(Allowed))]
    public void What_both_allow_gives_no_finding(string old, string replacement) =>
        Assert.Empty(Specimen.Validate(Specimen.With(old, replacement)));

    [SharedFact]
    public void The_schemas_confirm_each_severity()
    {
        Assert.All(Errors.Concat(Padded), row =>
            Assert.NotNull(XsdOracle.ErrorIn(Specimen.With((string)row[0], (string)row[1]))));
        Assert.All(Warnings.Concat(Allowed), row =>
            Assert.Null(XsdOracle.ErrorIn(Specimen.With((string)row[0], (string)row[1]))));
    }

    [Theory]
    [InlineData("", "Error MissingElement")]
    [InlineData("<Body/>", "Error MissingElement, Error UnknownElement")]
    [InlineData("<Body xmlns=''/>", "Error MissingElement, Error UnknownElement")]
    [InlineData("<Body xmlns='urn:newer'><Anything/></Body>", "Warning UnknownElement")]
    [InlineData("<eb:Magnitude type='Mj'>x</eb:Magnitude>", "Warning UnknownElement, Error MalformedValue")]
    [InlineData("<mete:Body/>", "")]
    public void The_body_is_one_element_of_another_namespace(string body, string expected) =>
        Assert.Equal(
            expected,
            string.Join(", ", Specimen.Validate(Specimen.WithBody(body)).Select(each => $"{each.Severity} {each.Kind}")));

    [Theory]
    [MemberData(nameof(Padded))]
    public void A_padded_value_is_checked_as_the_views_read_it(string old, string replacement) =>
        Assert.Empty(Specimen.Validate(Specimen.With(old, replacement)));

    [Fact]
    public void Every_kind_of_finding_but_the_contradictions_has_a_case() => Assert.Equal(
        Enum.GetValues<FindingKind>().Except([FindingKind.WrongName, FindingKind.WrongDescription]),
        Errors.Concat(Warnings).Select(row => (FindingKind)row[2]).Distinct().Order());
}
