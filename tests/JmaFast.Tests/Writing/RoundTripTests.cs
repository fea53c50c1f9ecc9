using System.Buffers;
using System.Globalization;
using System.Text;
using System.Xml.Linq;
using JmaFast.Tests.Parsing;
using JmaFast.Tests.Validation;

namespace JmaFast.Tests.Writing;

/// <summary>Telegrams go to JSON and back to XML, and XDocument reads the original and the result.</summary>
public sealed class RoundTripTests
{
    [Fact]
    public void The_samples_keep_their_values() =>
        Assert.All(Repository.Samples.Select(File.ReadAllBytes), bytes => AssertSame(bytes, Rewritten(bytes)));

    [SharedFact]
    public void JMAs_telegrams_keep_their_values_and_stay_valid()
    {
        int valid = 0;
        Assert.All(SharedFiles.AllTelegrams(), path =>
        {
            byte[] original = File.ReadAllBytes(path), rewritten = Rewritten(original);
            AssertSame(original, rewritten);
            if (XsdOracle.ErrorIn(original) is null)
            {
                valid++;
                Assert.Null(XsdOracle.ErrorIn(rewritten));
            }
        });
        Assert.InRange(valid, 700, 780);
    }

    [Theory]
    [InlineData("3.0", "3")]
    [InlineData("3e0", "3")]
    [InlineData("3.5", "3.5")]
    public void A_whole_number_is_written_as_one_however_the_JSON_spells_it(string spelling, string expected)
    {
        string json = Telegram.Parse(Repository.Read("samples/eew.xml")).Report.ToJson()
            .Replace("\"rank2\":4", $"\"rank2\":{spelling}", StringComparison.Ordinal);
        var output = new ArrayBufferWriter<byte>();
        TelegramJson.WriteXml(Encoding.UTF8.GetBytes(json), output);

        Assert.Equal(expected, XmlOracle.Load(output.WrittenSpan.ToArray()).Descendants().Attributes("rank2").Single().Value);
    }

    private static byte[] Rewritten(byte[] telegram)
    {
        var output = new ArrayBufferWriter<byte>();
        TelegramJson.WriteXml(Encoding.UTF8.GetBytes(Telegram.Parse(telegram).Report.ToJson()), output);
        return output.WrittenSpan.ToArray();
    }

    private static void AssertSame(byte[] original, byte[] rewritten) => Assert.Equal(ValuesOf(original), ValuesOf(rewritten));

    private static IEnumerable<string> ValuesOf(byte[] telegram) =>
        XmlOracle.Load(telegram).DescendantsAndSelf().Select(element =>
        {
            IEnumerable<string> attributes = element.Attributes()
                .Where(each => !each.IsNamespaceDeclaration && each.Name.LocalName != "schemaLocation")
                .Select(each => $"{each.Name}={Plain(each.Name, each.Value)}");
            string value = element.HasElements ? "" : Plain(element.Name, element.Value);
            return $"{element.Ancestors().Count()} {element.Name} {string.Join(' ', attributes.Order(StringComparer.Ordinal))} "
                + $"{value}";
        });

    // JSON keeps a number's value and a list's items, but not how they were spelled. A code's leading zeros must stay.
    private static string Plain(XName name, string text)
    {
        text = text.Trim(' ', '\t', '\r', '\n');
        if (name.LocalName.Contains("Code", StringComparison.Ordinal)
            || name.LocalName.EndsWith("List", StringComparison.Ordinal))
        {
            return string.Join(' ', text.Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries));
        }

        return double.TryParse(text, CultureInfo.InvariantCulture, out double number)
            ? number.ToString(CultureInfo.InvariantCulture)
            : text;
    }
}
