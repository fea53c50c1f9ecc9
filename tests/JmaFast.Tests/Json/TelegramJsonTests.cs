using System.Globalization;
using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using JmaFast.Tests.Parsing;
using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Json;

public sealed class TelegramJsonTests : IDisposable
{
    private readonly TelegramParser _parser = new();

    public void Dispose() => _parser.Dispose();

    [Fact]
    public void The_line_has_control_head_body_and_its_kind() => Assert.Equal(
        """{"Control":{"Title":"震度速報","DateTime":"2027-03-04T05:06:07Z","Status":"試験","EditorialOffice":"試験官署","PublishingOffice":["甲気象台","乙　気象台"]},"Head":"""
        + """{"Title":"試験の標題","ReportDateTime":"2027-03-04T14:06:00+09:00","InfoType":"訂正","Serial":""},"Body":{},"bodyKind":"Seismology"}""",
        _parser.Parse(Utf8(WithBody(""))).ToJson());

    [Theory]
    [InlineData("", """{"bodyKind":"None"}""")]
    [InlineData("<Body xmlns='urn:x'/>", """{"bodyKind":"Unknown","extensions":["<Body xmlns='urn:x'/>"]}""")]
    [InlineData(
        $"<Body xmlns='{Root}body/volcanology1/'/><Body xmlns='{SeismologyUri}'/>",
        $$"""{"Body":{},"bodyKind":"Volcanology","extensions":["<Body xmlns='{{SeismologyUri}}'/>"]}""")]
    public void A_missing_unknown_or_second_body_is_told(string children, string json) =>
        Assert.Equal(json, _parser.Parse(Utf8(WithChildren(children))).ToJson());

    [Theory]
    [InlineData(
        "<jmx_eb:Magnitude description='Ｍ５．８' type='Mj'> 5.80 </jmx_eb:Magnitude>",
        """{"Magnitude":[{"type":"Mj","description":"Ｍ５．８","value":5.8}]}""")]
    [InlineData(
        "<jmx_eb:Magnitude>NaN</jmx_eb:Magnitude><jmx_eb:Magnitude/><jmx_eb:Magnitude>大</jmx_eb:Magnitude>",
        """{"Magnitude":[{"value":"NaN"},{"value":null},{"value":"大"}]}""")]
    [InlineData("<ArrivalTime/><OriginTime xsi:nil='true'/>", """{"OriginTime":null,"ArrivalTime":""}""")]
    [InlineData(
        "<Hypocenter><Area><Code/><Distance>012</Distance></Area></Hypocenter>",
        """{"Hypocenter":{"Area":{"Code":{"value":""},"Distance":{"value":12}}}}""")]
    [InlineData("<Condition>𠮷　\"\\\n\u009B\u202E。</Condition>", """{"Condition":"𠮷　\"\\\n\u009B\u202E。"}""")]
    [InlineData(
        "<Condition>一</Condition><jmx_add:A>\r\n</jmx_add:A><Condition>二</Condition>",
        """{"Condition":"一","extensions":["<jmx_add:A>\n</jmx_add:A>","<Condition>二</Condition>"]}""")]
    [InlineData(
        "<Hypocenter/><Hypocenter><Area><Name/></Area><!-- --></Hypocenter >",
        """{"Hypocenter":{},"extensions":["<Hypocenter><Area><Name/></Area><!-- --></Hypocenter >"]}""")]
    [InlineData("<Condition a='1'>一</Condition>", """{"Condition":"一","extensions":["<Condition a='1'>一</Condition>"]}""")]
    [InlineData(
        "<jmx_eb:Magnitude new='1' value='9' jmx_add:type='x' xsi:type='y' xmlns:p='u'>5</jmx_eb:Magnitude>",
        """{"Magnitude":[{"new":"1","@value":"9","@jmx_add:type":"x","value":5}]}""")]
    [InlineData("はみ出し<Condition/>", """{"Condition":"","value":"はみ出し"}""")]
    public void Members_follow_the_dictionary(string content, string json) =>
        Assert.Equal(
            json,
            _parser.Parse(Utf8(WithBody($"<Earthquake>{content}</Earthquake>"))).Body.Seismology.Earthquake
                .FirstOrDefault()
                .AsElement()
                .ToJson());

    [SharedFact]
    public void Every_element_attribute_and_value_of_every_telegram_is_what_XDocument_reads()
    {
        foreach (byte[] bytes in SharedFiles.Telegrams().Select(File.ReadAllBytes))
        {
            using var json = JsonDocument.Parse(_parser.Parse(bytes).ToJson());
            AssertSame(XmlOracle.Load(bytes), json.RootElement);
        }
    }

    private static void AssertSame(XElement element, JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            Assert.False(element.HasElements);
            AssertSame(element.Value, json);
            return;
        }

        List<XAttribute> attributes =
            [.. element.Attributes().Where(each => !each.IsNamespaceDeclaration && each.Name.Namespace == XNamespace.None)];
        List<IGrouping<string, XElement>> members = [.. element.Elements().GroupBy(child => child.Name.LocalName)];
        Assert.Equal(
            attributes.Count + members.Count, json.EnumerateObject().Count(key => key.Name is not ("value" or "bodyKind")));
        attributes.ForEach(attribute => AssertSame(attribute.Value, json.GetProperty(attribute.Name.LocalName)));
        AssertSame(XmlOracle.OwnText(element), json.TryGetProperty("value", out JsonElement value) ? value : default);
        foreach (IGrouping<string, XElement> member in members)
        {
            JsonElement found = json.GetProperty(member.Key);
            bool repeats = found.ValueKind == JsonValueKind.Array && found.GetArrayLength() == member.Count();
            JsonElement[] items = repeats ? [.. found.EnumerateArray()] : [found];
            Assert.Equal(member.Count(), items.Length);
            member.Zip(items).ToList().ForEach(pair => AssertSame(pair.First, pair.Second));
        }
    }

    private static void AssertSame(string text, JsonElement json)
    {
        text = XmlOracle.Trim(text);
        (string expected, string? actual) = json.ValueKind switch
        {
            JsonValueKind.Number => (XmlConvert.ToDouble(text).ToString(CultureInfo.InvariantCulture),
                json.GetDouble().ToString(CultureInfo.InvariantCulture)),
            JsonValueKind.True or JsonValueKind.False => (XmlConvert.ToBoolean(text).ToString(), json.GetBoolean().ToString()),
            JsonValueKind.Array => (
                string.Join('|', text.Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries)),
                string.Join('|', json.EnumerateArray())),
            JsonValueKind.String => (text, json.GetString()),
            _ => (text, ""),
        };
        Assert.Equal(expected, actual);
    }
}
