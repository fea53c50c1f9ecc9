using System.Text;
using CsCheck;

namespace JmaFast.Testing;

/// <summary>
/// Writes a tree as XML: as JMA does, except in the freedoms that it is given. This part writes the document and its tags.
/// </summary>
internal sealed partial class Speller(Dice dice, Freedom freedoms, Encoding encoding)
{
    public static readonly Freedom[] Freedoms = Enum.GetValues<Freedom>()[1..];

    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    private static readonly Encoding[] OtherEncodings =
        [
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            CodePagesEncodingProvider.Instance.GetEncoding("shift_jis")!,
            CodePagesEncodingProvider.Instance.GetEncoding("euc-jp")!,
        ];

    private readonly StringBuilder _xml = new();
    private readonly List<(string Prefix, string Uri)> _scope = [("", ""), ("xml", Namespaces.Xml)];
    private readonly string? _indent = (freedoms & Freedom.Indentation) == 0
        ? ""
        : dice.Pick(null, " ", "  ", "\t", new string(' ', 17));

    // With no freedoms, no dice are thrown.
    public static TestTelegram Plain(Element root) => new Speller(new Dice(new PCG(0, 0)), Freedom.None, Utf8).Write(root);

    public static TestTelegram Respell(Element root, Dice dice, int count)
    {
        Freedom freedoms = dice.Shuffle(Freedoms).Take(count).Aggregate(Freedom.None, (all, each) => all | each);
        Encoding encoding = (freedoms & Freedom.Encoding) == 0 ? Utf8 : dice.Pick(OtherEncodings);

        // A name cannot be written with references.
        bool fits = root.SelfAndDescendants()
            .All(each => Fits(each.Name, encoding) && each.Attributes.All(attribute => Fits(attribute.Name, encoding)));
        return new Speller(dice, freedoms, fits ? encoding : Encoding.Unicode).Write(root);
    }

    private static bool Fits(string text, Encoding encoding) =>
        encoding is UTF8Encoding or UnicodeEncoding || encoding.GetString(encoding.GetBytes(text)) == text;

    private bool Takes(Freedom freedom, int oneIn) => (freedoms & freedom) != 0 && dice.OneIn(oneIn);

    private TestTelegram Write(Element root)
    {
        bool isCodePage = encoding is not (UTF8Encoding or UnicodeEncoding);
        _xml.Append(encoding is UnicodeEncoding || (!isCodePage && Takes(Freedom.Declaration, 2)) ? "\uFEFF" : "");
        if (isCodePage || !Takes(Freedom.Declaration, 3))
        {
            string name = encoding is UnicodeEncoding ? "utf-16" : encoding.WebName;
            _xml.Append("<?xml");
            WriteDeclared("version", "1.0");
            string InAnyCase() => Takes(Freedom.Declaration, 2) ? name : name.ToUpperInvariant();
            WriteDeclared("encoding", !isCodePage && Takes(Freedom.Declaration, 3) ? null : InAnyCase());
            WriteDeclared("standalone", Takes(Freedom.Declaration, 3) ? dice.Pick("yes", "no") : null);
            _xml.Append(Blanks()).Append("?>");
            BreakLine(0);
        }

        WriteElement(root, null, 0);
        BreakLine(0);

        // Every line feed so far is markup or stands for itself, and XML reads all three line ends as one.
        _xml.Replace("\n", Takes(Freedom.LineEnds, 1) ? dice.Pick("\r\n", "\r\n", "\r") : "\n");
        return new TestTelegram(encoding.GetBytes(_xml.ToString()), encoding);
    }

    private void WriteDeclared(string name, string? value)
    {
        char quote = Takes(Freedom.Quotes, 2) ? '\'' : '"';
        _xml.Append(value is null ? "" : $" {name}{Blanks()}={Blanks()}{quote}{value}{quote}");
    }

    private void WriteElement(Element element, Element? parent, int depth)
    {
        int mark = _scope.Count;

        // JMA makes each of the three parts' namespaces the default, and declares jmx_eb on the body.
        string name = Qualify(
            element.Uri,
            element.Name,
            asDefault: element.Uri.Length == 0
                || (Takes(Freedom.Prefixes, 1) ? dice.OneIn(3) : depth < 2 || element.Uri == parent?.Uri));
        if (depth == 1 && element.Uri != Namespaces.Report && element.Uri != Namespaces.Head && !Takes(Freedom.Prefixes, 2))
        {
            _ = Qualify(Namespaces.Elements, "", asDefault: false);
        }

        List<(string Name, string Value)> attributes =
            [.. element.Attributes.Select(each =>
                (each.Uri.Length == 0 ? each.Name : Qualify(each.Uri, each.Name, asDefault: false), each.Value))];
        attributes.InsertRange(
            0, _scope.Skip(mark).Select(each => (each.Prefix.Length == 0 ? "xmlns" : "xmlns:" + each.Prefix, each.Uri)));
        _xml.Append('<').Append(name);
        foreach ((string attribute, string value) in Takes(Freedom.AttributeOrder, 1) ? dice.Shuffle(attributes) : attributes)
        {
            _xml.Append(Blanks() is { Length: > 0 } blanks ? blanks : " ")
                .Append(attribute)
                .Append(Blanks())
                .Append('=')
                .Append(Blanks());
            WriteAttributeValue(value);
        }

        _xml.Append(Blanks());
        if (element is { Text: "", Children: [] } && !Takes(Freedom.TagSpaces, 2))
        {
            _xml.Append("/>");
        }
        else
        {
            _xml.Append('>');
            WriteContent(element, depth);
            _xml.Append("</").Append(name).Append(Blanks()).Append('>');
        }

        _scope.RemoveRange(mark, _scope.Count - mark);
    }

    private void WriteContent(Element element, int depth)
    {
        WriteText(element.Text);
        foreach (Element child in element.Children)
        {
            BreakLine(depth + 1);
            WriteElement(child, element, depth + 1);
        }

        if (element.Children.Count > 0)
        {
            BreakLine(depth);
        }
    }

    // Gives a name its prefix, and declares the namespace if it has to.
    private string Qualify(string uri, string name, bool asDefault)
    {
        if (asDefault && uri != Namespaces.Xml)
        {
            _scope.AddRange(UriOf("") == uri ? [] : [("", uri)]);
            return name;
        }

        string? prefix = _scope.FindLast(each => each.Uri == uri && each.Prefix.Length > 0).Prefix;
        if (prefix is null || (uri != Namespaces.Xml && Takes(Freedom.Prefixes, 8)))
        {
            // JMA's prefixes are offered for the wrong namespaces too: a prefix means nothing.
            prefix = Takes(Freedom.Prefixes, 1)
                ? dice.Pick("a", "ns0", "電文", "jmx", "jmx_eb", "jmx_seis", "xsi", "p.q-r")
                : Namespaces.PrefixOf(uri) ?? "ns";
            while (UriOf(prefix) is not null)
            {
                prefix += "1";
            }

            _scope.Add((prefix, uri));
        }

        return $"{prefix}:{name}";
    }

    private string? UriOf(string prefix) => _scope.FindLast(each => each.Prefix == prefix).Uri;

    private string Blanks() => Takes(Freedom.TagSpaces, 4) ? dice.Pick(" ", "\t", "\n", "  \n ") : "";

    private void BreakLine(int depth)
    {
        WriteComment();
        if (_indent is not null)
        {
            _xml.Append('\n').Insert(_xml.Length, _indent, depth);
        }
    }
}
