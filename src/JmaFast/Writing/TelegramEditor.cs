using System.Buffers;
using JmaFast.CompilerServices;
using JmaFast.Parsing;
using JmaFast.Validation;
using JmaFast.Writing;

namespace JmaFast;

/// <summary>
/// Makes a copy of a telegram with some values changed. All the rest is written byte for byte, unknown elements and comments too.
/// </summary>
/// <remarks>
/// Like a view, the editor is valid until its parser's next parse. A new value is not checked against its type, and the last one
/// for a member wins. The copy is plain UTF-8, whatever the original's encoding or compression. Editing allocates.
/// </remarks>
public readonly ref struct TelegramEditor
{
    private readonly Node _root;
    private readonly Splices _splices = new();

    /// <summary>Starts a copy of a telegram.</summary>
    /// <exception cref="ArgumentException">Only the telegram's header was parsed.</exception>
    /// <exception cref="InvalidOperationException">The report is absent or has expired.</exception>
    public TelegramEditor(Report report)
        : this(report.AsElement())
    {
    }

    /// <summary>Starts a copy of the whole document that an element is in. It may be of any dictionary set.</summary>
    /// <inheritdoc cref="TelegramEditor(Report)" path="/exception"/>
    public TelegramEditor(TelegramElement element)
    {
        _root = new Node(element.Node.Document, element.Node.Index);
        if (Index.IsHeaderOnly)
        {
            throw new ArgumentException("Only the header was parsed, so a copy would lack the body.", nameof(element));
        }

        if (XmlDeclaration.EndOfOtherEncoding(Document) is > 0 and var end)
        {
            _splices.Replace(0, end, XmlBuilder.Declaration.ToArray());
        }
    }

    private TelegramIndex Index => _root.Index;

    private ReadOnlySpan<byte> Document => _root.Document;

    /// <summary>
    /// Changes the value at a path, such as <c>Head/Serial</c> or <c>Body/Earthquake[2]/Magnitude/@description</c>.
    /// </summary>
    /// <param name="path">
    /// Names without prefixes, from the root's child on. The path of a finding, which starts with a slash and
    /// the root, also works.
    /// </param>
    /// <param name="value">The new value. Null empties the member.</param>
    /// <exception cref="ArgumentException">
    /// The telegram has no such member, it is an element with children, or XML cannot hold the value.
    /// </exception>
    public TelegramEditor Set(string path, scoped TelegramValue value) => Set(MemberPaths.Find(_root.Element, path), value);

    /// <summary>Changes a text that a view of this telegram gave, such as <c>report.Head.Title</c>.</summary>
    /// <exception cref="ArgumentException">
    /// The text is absent or not a whole value of this telegram, or XML cannot hold the value.
    /// </exception>
    public TelegramEditor Set(scoped Utf8Text text, scoped TelegramValue value) => Set(Own(text), value);

    /// <summary>Changes the value of an element of this telegram.</summary>
    /// <exception cref="ArgumentException">
    /// The element is absent, of another telegram or has children, or XML cannot hold the value.
    /// </exception>
    public TelegramEditor Set(scoped TelegramElement element, scoped TelegramValue value) => Set(Own(element), value);

    /// <summary>Leaves out the element or attribute at a path.</summary>
    /// <exception cref="ArgumentException">The telegram has no such member.</exception>
    public TelegramEditor Remove(string path) => Remove(MemberPaths.Find(_root.Element, path));

    /// <summary>Leaves out an element of this telegram, with all that is inside it.</summary>
    /// <exception cref="ArgumentException">The element is absent, is of another telegram, or is the root.</exception>
    public TelegramEditor Remove(scoped TelegramElement element) => Remove(Own(element));

    /// <summary>Leaves out the element or attribute whose text a view of this telegram gave.</summary>
    /// <exception cref="ArgumentException">The text is absent, or is not a whole value of this telegram.</exception>
    public TelegramEditor Remove(scoped Utf8Text text) => Remove(Own(text));

    /// <summary>Writes the changed telegram. The editor can then be changed further, and written again.</summary>
    public void WriteTo(IBufferWriter<byte> output)
    {
        ArgumentNullException.ThrowIfNull(output);
        _splices.Apply(Document, output);
    }

    /// <summary>The changed telegram in a new array.</summary>
    public byte[] ToArray()
    {
        var output = new ArrayBufferWriter<byte>(Document.Length);
        WriteTo(output);
        return output.WrittenSpan.ToArray();
    }

    /// <summary>Makes the copy start with the usual declaration, whatever the original starts with.</summary>
    internal void Redeclare()
    {
        XmlDeclaration.TryRead(Document, out int end, out _);
        _splices.Replace(0, end, XmlBuilder.Declaration.ToArray());
    }

    private static bool IsAttribute(Node node) => (node.Flags & RowFlags.Attribute) != 0;

    private static ArgumentException Refusal(Node node, string cause) => new($"{Ancestry.PathFromRoot(node)}: {cause}");

    private Node Own(scoped TelegramElement element) => element.Exists && element.Node.Index == Index
        ? _root.InDocumentAt(element.Node.RowNumber)
        : throw new ArgumentException(
            element.Exists ? "The element is of another telegram." : "The element is not in the telegram.", nameof(element));

    // A text knows only where its bytes lie. Edits tend to come in the telegram's order, so the search goes on from the last one.
    private Node Own(scoped Utf8Text text)
    {
        int count = text.Exists ? Index.Rows.Count : 0;
        for (int tried = 0; tried < count; tried++)
        {
            Node node = _root.InDocumentAt((_splices.LastRow + tried) % count);
            if ((node.Flags & RowFlags.Container) == 0 && node.Text.Raw == text.Raw)
            {
                _splices.LastRow = node.RowNumber;
                return node;
            }
        }

        throw new ArgumentException(
            text.Exists ? "The text is not a whole value of this telegram." : "The member is not in the telegram.", nameof(text));
    }

    private TelegramEditor Set(scoped Node node, scoped TelegramValue value)
    {
        if (!IsAttribute(node) && node.Element.Children.FirstOrDefault().Exists)
        {
            throw Refusal(node, "The element has children, and so has no value to change.");
        }

        var text = new GrowableBuffer<byte>();
        bool isText = ValueText.TryAppend(value, IsAttribute(node), ref text);
        byte[] escaped = text.Written.ToArray();
        text.Release();
        if (!isText)
        {
            throw Refusal(node, ValueText.Refusal);
        }

        int start = Index.ContentStartOf(node.RowNumber);
        if (IsAttribute(node))
        {
            _splices.Replace(start, EndOfAttribute(node) - 1, escaped);
            return this;
        }

        foreach (TelegramAttribute attribute in node.Element.Attributes)
        {
            if (attribute.IsXsi && attribute.Name == "nil"u8)
            {
                Remove(attribute.Node);
            }
        }

        int end = ElementContent.EndOf(Index, Document, node.RowNumber);
        if (end == start)
        {
            ReadOnlySpan<byte> name = ElementContent.QualifiedNameOf(Index, Document, node.RowNumber);
            _splices.Replace(start - "/>"u8.Length, end, [(byte)'>', .. escaped, .. "</"u8, .. name, (byte)'>']);
        }
        else
        {
            _splices.Replace(start, Document[..end].LastIndexOf((byte)'<'), escaped);
        }

        return this;
    }

    private TelegramEditor Remove(scoped Node node)
    {
        if (node.RowNumber == 0)
        {
            throw Refusal(node, "The root cannot be removed.");
        }

        // An attribute takes the space before it along.
        int start = node.Element.Offset;
        _splices.Replace(
            IsAttribute(node) ? start - 1 : start,
            IsAttribute(node) ? EndOfAttribute(node) : start + node.Element.Xml.Length,
            []);
        return this;
    }

    // The offset after the closing quote, which is of the same kind as the opening one.
    private int EndOfAttribute(Node attribute)
    {
        int start = Index.ContentStartOf(attribute.RowNumber);
        return start + Document[start..].IndexOf(Document[start - 1]) + 1;
    }
}
