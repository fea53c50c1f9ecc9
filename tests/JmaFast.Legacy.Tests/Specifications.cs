using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace JmaFast.Legacy.Tests;

/// <summary>The XML printed in JMA's documents, lifted out of their extracted text.</summary>
internal static partial class Specifications
{
    /// <summary>One of the five whole examples, by the name of the fixture that has the same kind of body.</summary>
    public static string Example(string name) => name switch
    {
        "2003-forecast" => Examples("2003-warning-and-forecast-xml.txt", "府県天気予報の例")[0],
        "2003-warning" => Examples("2003-warning-and-forecast-xml.txt", "府県天気予報の例")[1],
        "draft-0.1-warning" => Examples("2008-format-draft-0.1.txt", "参考1.27")[0],
        "draft-0.1-eew" => Examples("2008-format-draft-0.1.txt", "参考1.27")[1],
        "draft-0.1-tsunami" => Examples("2008-format-draft-0.1.txt", "参考1.27")[2],
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };

    /// <summary>The schemas of draft 0.9 in the order printed. Their lines are wrapped anywhere, so they are joined.</summary>
    public static XElement[] Draft09Schemas() =>
        [.. Schema()
            .Matches(Text("2009-format-draft-0.9.txt", "“jmx1.xsd”").Replace("\n", ""))
            .Select(match => XElement.Parse(match.Value))];

    private static string[] Examples(string file, string heading) =>
        [.. Document().Matches(Text(file, heading)).Select(match => WrappedText().Replace(match.Value, ""))];

    private static string Text(string file, string heading)
    {
        string text = File.ReadAllText(SharedFiles.PathOf($"specs/{file}")).ReplaceLineEndings("\n");
        return PageHeader().Replace(text[text.IndexOf(heading, StringComparison.Ordinal)..], "");
    }

    [GeneratedRegex(@"^気象庁防災情報 XML フォーマット *\nドラフト Ver.*\n(\d+ *\n)?", RegexOptions.Multiline)]
    private static partial Regex PageHeader();

    [GeneratedRegex(@"<\?xml .*?</[Rr]eport>", RegexOptions.Singleline)]
    private static partial Regex Document();

    [GeneratedRegex("<xs:schema .*?</xs:schema>")]
    private static partial Regex Schema();

    // A line break between two Japanese characters is the page's, not the telegram's.
    [GeneratedRegex(@"(?<=\P{IsBasicLatin})\n(?=\P{IsBasicLatin})")]
    private static partial Regex WrappedText();
}
