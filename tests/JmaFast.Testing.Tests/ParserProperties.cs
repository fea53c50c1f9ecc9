using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using JmaFast.CompilerServices;
using JmaFast.Parsing;
using JmaFast.Tests.Parsing;

namespace JmaFast.Testing.Tests;

public sealed class ParserProperties : IDisposable
{
    private readonly TelegramParser _parser = new();

    public void Dispose() => _parser.Dispose();

    [Fact]
    public void Names_and_text_equal_XmlReaders() =>
        Gen.OneOf(Seeded.AnyTelegram, Seeded.AnyTelegram.Respelled(), Seeded.AnyTelegram.Departed().Respelled())
            .Holds(600, telegram => XmlOracle.AssertSame(telegram.Load(), _parser.Parse(telegram.Bytes).AsElement()));

    [Fact]
    public void Numbers_and_times_equal_XmlConverts() =>
        TelegramGen.Valid()
            .Respelled()
            .Holds(300, telegram => AssertValues(telegram.Load(), _parser.Parse(telegram.Bytes).AsElement()));

    [Fact]
    public void All_kernels_agree()
    {
        TelegramParser[] parsers =
            [.. Enum.GetValues<KernelKind>().Select(kernel => new TelegramParser(new() { Kernel = kernel }))];
        Gen.OneOf(Seeded.AnyTelegram, Seeded.AnyTelegram.Departed().Respelled(), Seeded.AnyTelegram.Damaged())
            .Holds(600, telegram =>
                Assert.Single(
                    parsers.Select(
                        parser => Outcome(
                            parser.TryParse(telegram.Bytes, out Report report, out TelegramError error),
                            report,
                            error)).Distinct()));
        Array.ForEach(parsers, parser => parser.Dispose());
    }

    [Fact]
    public void Respellings_read_alike() =>
        Gen.OneOf(Seeded.AnyTelegram, Seeded.AnyTelegram.Departed())
            .SelectMany(original => TelegramGen.Respelling(original.Bytes), (original, respelled) => (original, respelled))
            .Holds(500, pair =>
            {
                Assert.Equal(Outline(pair.original.Load()), Outline(pair.respelled.Load()));
                Assert.True(JsonNode.DeepEquals(ValuesOf(pair.original), ValuesOf(pair.respelled)));
                Assert.Equal(Findings(pair.original), Findings(pair.respelled));
            });

    [Fact]
    public void A_sequence_of_segments_reads_as_the_whole() =>
        Gen.OneOf(Seeded.AnyTelegram.Respelled(), Seeded.AnyTelegram.Damaged())
            .SelectMany(each => TelegramGen.Segmentation(each.Bytes), (whole, cut) => (whole, cut))
            .Holds(300, pair => Assert.Equal(
                Outcome(_parser.TryParse(pair.whole.Bytes, out Report report, out TelegramError error), report, error),
                Outcome(_parser.TryParse(pair.cut.Sequence, out report, out error), report, error)));

    internal static string Outcome(bool parsed, Report report, TelegramError error) =>
        parsed ? report.ToJson() : $"{error.Kind} {error}";

    private static string Outline(XElement element) =>
        $"<{element.Name} {string.Join(' ', element.Attributes()
            .Where(each => !each.IsNamespaceDeclaration)
            .Select(each => $"{each.Name}={each.Value}")
            .Order(StringComparer.Ordinal))}>"
        + $"{(element.HasElements ? XmlOracle.Trim(XmlOracle.OwnText(element)) : element.Value)}"
        + $"{string.Concat(element.Elements().Select(Outline))}</>";

    private static void AssertValues(XElement expected, TelegramElement actual)
    {
        if (actual.IsKnown && (actual.Type?.Content ?? actual.Node.Index.Schema.MemberOf(actual.Node.Member).Value) is { } rule)
        {
            AssertValue(expected.Value, actual.Node, rule.Kind);
        }

        foreach (TelegramAttribute attribute in actual.Attributes)
        {
            if (attribute.IsKnown)
            {
                AssertValue(
                    expected.Attribute(attribute.Name.ToString())!.Value,
                    attribute.Node,
                    attribute.Node.Index.Schema.MemberOf(attribute.Node.Member).Value!.Kind);
            }
        }

        var children = new Queue<XElement>(expected.Elements());
        foreach (TelegramElement child in actual.Children)
        {
            AssertValues(children.Dequeue(), child);
        }
    }

    private static void AssertValue(string text, Node node, ValueKind kind)
    {
        // XmlConvert takes a year as 365 days and any other month as 30.
        (Func<string, object> Convert, object? Actual) value = kind switch
        {
            ValueKind.Number => (each => XmlConvert.ToDouble(each), node.Number),
            ValueKind.WholeNumber => (each => XmlConvert.ToInt32(each), node.WholeNumber),
            ValueKind.Flag => (each => XmlConvert.ToBoolean(each), node.Flag),
            ValueKind.Time => (
                each => XmlConvert.ToDateTimeOffset(each).ToString("O", CultureInfo.InvariantCulture),
                node.Time?.ToString("O", CultureInfo.InvariantCulture)),
            ValueKind.Duration => (
                each => XmlConvert.ToTimeSpan(each),
                node.Duration is { } span
                    ? span.Time + TimeSpan.FromDays((span.Months / 12 * 365) + (span.Months % 12 * 30))
                    : null),
            _ => (each => each, node.Text.IsEmpty ? null : node.Text.ToString()),
        };
        Assert.Equal(text.Length == 0 ? null : value.Convert(text), value.Actual);
    }

    // JSON gives extensions as they are spelled, and a clashing attribute under its prefix.
    private static JsonNode? WithoutSpelling(JsonNode? node) => node switch
    {
        JsonObject members => new JsonObject(members.Where(each => each.Key[0] != '@').Select(each =>
            KeyValuePair.Create(each.Key, each.Key == "extensions" ? each.Value!.AsArray().Count : WithoutSpelling(each.Value)))),
        JsonArray items => new JsonArray([.. items.Select(WithoutSpelling)]),
        _ => node?.DeepClone(),
    };

    private JsonNode? ValuesOf(TestTelegram telegram) => WithoutSpelling(JsonNode.Parse(_parser.Parse(telegram.Bytes).ToJson()));

    private string[] Findings(TestTelegram telegram) =>
        [.. _parser.Parse(telegram.Bytes).Validate().Select(each => $"{each.Path} {each.Message}").Order(StringComparer.Ordinal)];
}
