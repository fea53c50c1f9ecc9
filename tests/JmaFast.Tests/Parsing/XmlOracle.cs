using System.Text;
using System.Xml.Linq;

namespace JmaFast.Tests.Parsing;

/// <summary>Holds what the parser reads against what XDocument reads.</summary>
internal static class XmlOracle
{
    static XmlOracle() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static XElement Load(byte[] bytes) => XDocument.Load(new MemoryStream(bytes), LoadOptions.PreserveWhitespace).Root!;

    public static string Trim(string text) => text.Trim(' ', '\t', '\r', '\n');

    public static string OwnText(XElement element) => string.Concat(element.Nodes().OfType<XText>().Select(text => text.Value));

    public static void AssertSame(XElement expected, TelegramElement actual)
    {
        Assert.Equal(expected.Name.LocalName, actual.Name.ToString());
        Assert.Equal(expected.Name.NamespaceName, actual.Namespace.ToString());
        Assert.Equal(Trim(OwnText(expected)), actual.Text.ToString());
        if (!expected.HasElements && actual.Type is not { Content: null })
        {
            Assert.Equal(expected.Value, Encoding.UTF8.GetString(actual.Text.Raw));
        }

        var attributes = new List<(string, string, string)>();
        foreach (TelegramAttribute attribute in actual.Attributes)
        {
            attributes.Add(
                (attribute.Namespace.ToString(), attribute.Name.ToString(), Encoding.UTF8.GetString(attribute.Value.Raw)));
        }

        Assert.Equal(
            expected.Attributes()
                .Where(each => !each.IsNamespaceDeclaration)
                .Select(each => (each.Name.NamespaceName, each.Name.LocalName, each.Value)),
            attributes);
        using IEnumerator<XElement> children = expected.Elements().GetEnumerator();
        foreach (TelegramElement child in actual.Children)
        {
            Assert.True(children.MoveNext());
            AssertSame(children.Current, child);
        }

        Assert.False(children.MoveNext());
    }
}
