using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using JmaFast.CompilerServices;

namespace JmaFast.Legacy.Tests;

/// <summary>Compares whole documents with what System.Xml reads in them.</summary>
public sealed class EveryValueTests
{
    [SharedTheory]
    [MemberData(nameof(Documents.Examples), MemberType = typeof(Documents))]
    public void An_example_gives_every_value_with_no_unknown_element(string name) =>
        AssertReadsWhole(Specifications.Example(name));

    [Theory]
    [MemberData(nameof(Documents.Fixtures), MemberType = typeof(Documents))]
    public void A_fixture_gives_every_value_with_no_unknown_element(string name) => AssertReadsWhole(Documents.Fixture(name));

    private static void AssertReadsWhole(string xml)
    {
        using var parser = new LegacyParser();
        XElement expected = XElement.Parse(xml);
        foreach (byte[] bytes in Documents.EveryForm(xml))
        {
            TelegramElement root = parser.Parse(bytes).AsElement();
            AssertSame(expected, root, JsonNode.Parse(root.ToJson()));
        }
    }

    private static void AssertSame(XElement expected, TelegramElement actual, JsonNode? json)
    {
        Assert.True(actual.IsKnown, $"Unknown element {expected.Name}");
        string text = string.Concat(expected.Nodes().OfType<XText>().Select(node => node.Value)).Trim(' ', '\n');
        Assert.Equal(text, actual.Text.ToString());
        if (!expected.HasElements && (json is not JsonObject || text.Length > 0))
        {
            AssertSame(text, json is JsonObject ? json["value"] : json);
        }

        // JSON writes a time as text, so the typed reading is checked apart.
        if (text is ['2', '0', _, _, '-', ..])
        {
            Assert.Equal(
                DateTimeOffset.Parse(text, CultureInfo.InvariantCulture),
                actual.Node.Index.Schema.MemberOf(actual.Node.Member).Value!.Kind switch
                {
                    ValueKind.Time => actual.Node.Time,
                    ValueKind.LooseTime => actual.Node.LooseTime,
                    _ => null,
                });
        }

        foreach (TelegramAttribute attribute in actual.Attributes)
        {
            Assert.True(attribute.IsKnown, $"Unknown attribute {attribute.ToString()}");
        }

        foreach (XAttribute attribute in expected.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            AssertSame(attribute.Value, json![attribute.Name.LocalName]);
        }

        Assert.Null((json as JsonObject)?["extensions"]);
        Assert.Equal(expected.Elements().Count(), actual.Children.Count);
        NodeList<TelegramElement>.Enumerator children = actual.Children.GetEnumerator();
        foreach (XElement child in expected.Elements())
        {
            children.MoveNext();
            string key = children.Current.Name.ToString();
            Assert.StartsWith(key, child.Name.LocalName, StringComparison.OrdinalIgnoreCase);
            AssertSame(
                child,
                children.Current,
                json![key] is JsonArray items ? items[child.ElementsBeforeSelf(child.Name).Count()] : json[key]);
        }
    }

    private static void AssertSame(string expected, JsonNode? json)
    {
        if (json is JsonValue value && value.TryGetValue(out double number))
        {
            Assert.Equal(double.Parse(expected.Select(Narrow).ToArray(), CultureInfo.InvariantCulture), number);
        }
        else
        {
            Assert.Equal(expected, json is JsonArray words ? string.Join(' ', words) : json?.ToString() ?? "");
        }
    }

    private static char Narrow(char c) => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c;
}
