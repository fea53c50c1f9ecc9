using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;
using JmaFast.CompilerServices;
using JmaFast.Elements;
using JmaFast.Parsing;
using JmaFast.Views;

namespace JmaFast;

/// <summary>
/// An element without its dictionary type. This is how <c>jmx_add</c> and other unknown elements are read.
/// Like every view, it is valid until its parser's next parse.
/// </summary>
[DebuggerDisplay("{Node.DebuggerText,nq}")]
public readonly ref struct TelegramElement : IView<TelegramElement>
{
    internal TelegramElement(Node node) => Node = node;

    /// <summary>Whether the element is in the telegram. An absent element has no name, text, attributes or children.</summary>
    public bool Exists => Node.Exists;

    /// <summary>Whether the dictionary has this element in this place.</summary>
    public bool IsKnown => Node.Member != Schema.UnknownMember;

    /// <summary>Whether it has <c>xsi:nil="true"</c>.</summary>
    public bool IsNil => (Node.Flags & RowFlags.Nil) != 0;

    /// <summary>The local name, without any prefix.</summary>
    public Utf8Text Name =>
        !Exists
            ? default
            : Node.Wrap(
                IsKnown
                    ? Node.Index.Schema.NameOf(Node.Member)
                    : Node.Index.UnknownNameOf(ref Unsafe.AsRef(in Node.Document[0]), Node.RowNumber));

    /// <summary>The namespace URI; empty for none.</summary>
    public Utf8Text Namespace => Exists ? Node.Wrap(Node.Index.NamespaceOf(Node.RowNumber)) : default;

    /// <summary>The element's own text, without that of its children.</summary>
    public Utf8Text Text =>
        (Node.Flags & RowFlags.Container) == 0
            ? Node.Text
            : Node.Wrap(ElementContent.StrayTextOf(Node.Index, Node.Document, Node.RowNumber));

    /// <summary>The text as a number; null when it is absent or is no number.</summary>
    public double? Number => Numbers.ParseDouble(Text.Span);

    /// <summary>The text as a time with its offset, with or without seconds; null when it is absent or is no such time.</summary>
    public DateTimeOffset? Time => LooseTimes.Parse(Text.Span);

    /// <summary>
    /// The text as the ISO 6709 points of a position, line or polygon, in the datum that its <c>datum</c> attribute names.
    /// </summary>
    public GeoPath Points => new(Text, Coordinate.DatumOf(Attribute("datum"u8)));

    /// <summary>The attributes in the telegram's order, without namespace declarations.</summary>
    public NodeList<TelegramAttribute> Attributes => Exists ? new(Node, Node.RowNumber + 1, FirstChildRow) : default;

    /// <summary>The child elements in the telegram's order.</summary>
    public NodeList<TelegramElement> Children => Exists ? new(Node, FirstChildRow, Node.EndRow) : default;

    internal Node Node { get; }

    /// <summary>The dictionary type, or null when the element is unknown or has a simple value.</summary>
    internal SchemaType? Type =>
        Exists && Node.Index.Schema.MemberEntries[Node.Member].Type is var type and not Schema.NoType
            ? Node.Index.Schema.TypeOf(type)
            : null;

    /// <summary>The offset of its <c>&lt;</c> in the document.</summary>
    internal int Offset => ElementContent.StartOf(Node.Index, Node.Document, Node.RowNumber);

    /// <summary>Its XML as written.</summary>
    internal ReadOnlySpan<byte> Xml =>
        Exists ? Node.Document[Offset..ElementContent.EndOf(Node.Index, Node.Document, Node.RowNumber)] : default;

    private int FirstChildRow => ElementContent.FirstChildOf(Node.Index, Node.RowNumber);

    /// <summary>The first child with this local name, in any namespace; an absent element when there is none.</summary>
    public TelegramElement Child(scoped ReadOnlySpan<byte> name)
    {
        foreach (TelegramElement child in Children)
        {
            if (child.Name == name)
            {
                return child;
            }
        }

        return default;
    }

    /// <summary>The value of the attribute with this name and no prefix; absent text when there is none.</summary>
    public Utf8Text Attribute(scoped ReadOnlySpan<byte> name)
    {
        foreach (TelegramAttribute attribute in Attributes)
        {
            if (attribute.Name == name && attribute.Namespace.IsEmpty)
            {
                return attribute.Value;
            }
        }

        return default;
    }

    /// <summary>
    /// The element's XML as written, with line feeds for line ends; empty when it is absent. Its prefixes may be
    /// declared outside it.
    /// </summary>
    public override string ToString() =>
        Encoding.UTF8.GetString(Xml).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    static TelegramElement IView<TelegramElement>.Create(Node node) => new(node);
}
