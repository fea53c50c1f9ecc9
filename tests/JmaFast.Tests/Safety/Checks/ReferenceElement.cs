using System.Globalization;
using System.Text;
using System.Xml;

namespace JmaFast.Checks;

/// <summary>An element as XmlReader reads it.</summary>
internal sealed record ReferenceElement(string Namespace, string Name, int AttributeCount)
{
    private const string Xmlns = "http://www.w3.org/2000/xmlns/";

    private readonly List<(string Namespace, string Name, string Value)> _attributes = [];
    private readonly StringBuilder _text = new();

    public List<ReferenceElement> Children { get; } = [];

    public int Depth => 1 + Children.Select(child => child.Depth).DefaultIfEmpty().Max();

    public int MostAttributes => Children.Select(child => child.MostAttributes).Append(AttributeCount).Max();

    /// <summary>The root element, or null where the text is not well formed.</summary>
    public static ReferenceElement? Read(string text)
    {
        var open = new Stack<ReferenceElement>([new ReferenceElement("", "", 0)]);
        try
        {
            using var reader =
                XmlReader.Create(new StringReader(text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
            while (reader.Read())
            {
                switch (reader.NodeType)
                {
                    case XmlNodeType.Element:
                        var element = new ReferenceElement(reader.NamespaceURI, reader.LocalName, reader.AttributeCount);
                        open.Peek().Children.Add(element);
                        if (!reader.IsEmptyElement)
                        {
                            open.Push(element);
                        }

                        element.ReadAttributes(reader);
                        break;
                    case XmlNodeType.EndElement:
                        open.Pop();
                        break;
                    case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace:
                        open.Peek()._text.Append(reader.Value);
                        break;
                }
            }

            return open.Single().Children.Single();
        }
        catch (XmlException)
        {
            return null;
        }
    }

    /// <summary>
    /// Whether the text is well formed apart from two rules that only XmlReader has: the names of XML's fourth edition, and the
    /// values of xml:space. Each character that only the fifth edition allows becomes a distinct run that
    /// both allow in its place.
    /// </summary>
    public static bool IsWellFormedInFifthEdition(string text) =>
        Read(
            string.Concat(
                text.Replace("xml:space", "xml:ゑspace", StringComparison.Ordinal)
                    .EnumerateRunes()
                    .Select(rune => rune.Value switch
                    {
                        (>= 0xC0 and <= 0xD6) or (>= 0xD8 and <= 0xF6) or (>= 0xF8 and <= 0x2FF) or (>= 0x370 and <= 0x37D)
                            or (>= 0x37F and <= 0x1FFF)
                            or (>= 0x200C and <= 0x200D) or (>= 0x2070 and <= 0x218F) or (>= 0x2C00 and <= 0x2FEF)
                            or (>= 0x3001 and <= 0xD7FF)
                            or (>= 0xF900 and <= 0xFDCF) or (>= 0xFDF0 and <= 0xFFFD) or (>= 0x10000 and <= 0xEFFFF) =>
                                "ゑ" + rune.Value.ToString("X5", CultureInfo.InvariantCulture),
                        (>= 0x300 and <= 0x36F) or 0x203F or 0x2040 =>
                            "·" + rune.Value.ToString("X5", CultureInfo.InvariantCulture),
                        _ => rune.ToString(),
                    }))) is not null;

    /// <summary>The trimmed value of an attribute without a prefix, or null.</summary>
    public string? Attribute(string name) =>
        _attributes.Find(each => each.Name == name && each.Namespace == "").Value?.Trim(' ', '\t', '\r', '\n');

    /// <summary>Requires the parser to have read the same names, attributes and text, here and below.</summary>
    public void RequireSame(TelegramElement actual)
    {
        // In the older formats a member may have several spellings and namespaces, and gives the first of each.
        bool mayBeRespelled = actual.IsKnown && actual.Node.Index.Schema != GeneratedSchema.Instance;
        Claim.That(mayBeRespelled || (actual.Name == Name && Encoding.UTF8.GetString(actual.Namespace.Raw) == Namespace), Name);
        string text = _text.ToString();
        if (actual.Type is not { Content: null } || !actual.Text.IsEmpty || text.AsSpan().ContainsAnyExcept(" \t\r\n"))
        {
            Claim.Same(text, Encoding.UTF8.GetString(actual.Text.Raw));
        }

        Claim.Same((_attributes.Count, Children.Count), (actual.Attributes.Count, actual.Children.Count));
        int next = 0;
        foreach (TelegramAttribute attribute in actual.Attributes)
        {
            Claim.Same(
                _attributes[next++],
                (Encoding.UTF8.GetString(attribute.Namespace.Raw), attribute.Name.ToString(),
                    Encoding.UTF8.GetString(attribute.Value.Raw)));
        }

        next = 0;
        foreach (TelegramElement child in actual.Children)
        {
            Children[next++].RequireSame(child);
        }
    }

    private void ReadAttributes(XmlReader reader)
    {
        // Namespaces in XML forbids these, and XmlReader lets them by.
        bool isReserved = reader.NamespaceURI == Xmlns;
        while (reader.MoveToNextAttribute())
        {
            isReserved |= reader.Name == "xmlns" && reader.Value is Xmlns or "http://www.w3.org/XML/1998/namespace";
            if (reader.NamespaceURI != Xmlns)
            {
                _attributes.Add((reader.NamespaceURI, reader.LocalName, reader.Value));
            }
        }

        if (isReserved)
        {
            throw new XmlException("A reserved namespace is in use.");
        }
    }
}
