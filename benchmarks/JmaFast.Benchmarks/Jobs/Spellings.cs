using System.Text;
using System.Xml.Linq;

namespace JmaFast.Benchmarks;

/// <summary>One telegram as other XML tools would write it.</summary>
internal static class Spellings
{
    public static Input[] Of(string name)
    {
        return
        [
            Respelled("CRLF", text => text.ReplaceLineEndings("\r\n")),
            Respelled(
                "Wrapped attributes",
                text => text.Replace("\" ", "\"\n      ", StringComparison.Ordinal)
                    .Replace(" type=", "\n      type=", StringComparison.Ordinal)),
            Respelled("Single quotes", text => text.Replace('"', '\'')),
            Respelled("One `&amp;`", text => text.Insert(text.IndexOf("</Text>", StringComparison.Ordinal), "&amp;")),
            Respelled("Other prefixes", WithNumberedPrefixes),
        ];

        Input Respelled(string spelling, Func<string, string> respell) =>
            new(spelling, () => [Encoding.UTF8.GetBytes(respell(Encoding.UTF8.GetString(BenchmarkSet.Read(name))))]);
    }

    /// <summary>JmaFast on the telegram as JMA spelled it, whatever the input.</summary>
    public static Side Plain(string name) =>
        new("JmaFast on the plain file", _ => Parsers.JmaFast.Prepare([BenchmarkSet.Read(name)]));

    // As Python's ElementTree writes it: ns0, ns1 and so on, all declared on the root.
    private static string WithNumberedPrefixes(string text)
    {
        XElement root = XElement.Parse(text, LoadOptions.PreserveWhitespace);
        root.DescendantsAndSelf().Attributes().Where(attribute => attribute.IsNamespaceDeclaration).Remove();
        root.Add(
        [
            .. root.DescendantsAndSelf()
                .Select(element => element.Name.NamespaceName)
                .Distinct()
                .Select((uri, n) => new XAttribute(XNamespace.Xmlns + $"ns{n}", uri)),
        ]);
        return root.ToString(SaveOptions.DisableFormatting);
    }
}
