using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using JmaFast.Parsing;
using JmaFast.Views;

namespace JmaFast.CompilerServices;

/// <summary>An element or attribute of a parsed telegram: the one field of every view. The default value is an absent node.</summary>
/// <remarks>
/// Invariant: while the index has this node's version, the node's row exists and every offset in the index lies inside the
/// document. So each access checks the version, and then needs no bounds check.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Node
{
    private readonly ref byte _document;
    private readonly TelegramIndex? _index;
    private readonly int _row;
    private readonly int _version;

    internal Node(ReadOnlySpan<byte> document, TelegramIndex index)
        : this(ref MemoryMarshal.GetReference(document), index, 0, index.Version)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Node(ref byte document, TelegramIndex? index, int row, int version)
    {
        _document = ref document;
        _index = index;
        _row = row;
        _version = version;
    }

    /// <summary>Whether the node is in the telegram.</summary>
    public bool Exists
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (_index is null)
            {
                return false;
            }

            _index.Check(_version);
            return true;
        }
    }

    /// <summary>The node's member id; 0 when it is absent or unknown.</summary>
    public int Member => Exists ? _index!.RowAt(_row).Member : Schema.UnknownMember;

    /// <summary>The node, untyped.</summary>
    public TelegramElement Element => new(this);

    /// <summary>The text of an attribute, or of an element that holds a value.</summary>
    public Utf8Text Text
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Exists ? new Utf8Text(_index!.TextOf(ref _document, _row), _index, _version) : default;
    }

    /// <summary>The text as a list.</summary>
    public TextList TextList => new(Text);

    /// <summary>The text as a number.</summary>
    public double? Number => _index is null ? null : Numbers.ParseDouble(Value);

    /// <summary>The text as a number whose characters may be full-width.</summary>
    public double? WideNumber => Numbers.ParseWideDouble(Value);

    /// <summary>The text as a whole number.</summary>
    public int? WholeNumber => _index is null ? null : Numbers.ParseInt32(Value);

    /// <summary>The text as a boolean.</summary>
    public bool? Flag => Numbers.ParseBoolean(Value);

    /// <summary>The text as a time.</summary>
    public DateTimeOffset? Time => _index is null ? null : Times.Parse(Value);

    /// <summary>The text as a time whose seconds may be left out.</summary>
    public DateTimeOffset? LooseTime => LooseTimes.Parse(Value);

    /// <summary>The text as a duration.</summary>
    public IsoDuration? Duration => _index is null ? null : IsoDuration.Parse(Value);

    /// <summary>What a debugger shows for the node. It never throws.</summary>
    public string DebuggerText => _index is null ? "(absent)" : _index.Version != _version ? "(expired)" : XmlText.Excerpt(Element.Xml);

    /// <summary>The index of a node that exists.</summary>
    internal TelegramIndex Index => Exists ? _index! : throw new InvalidOperationException("The element is absent.");

    internal int RowNumber => _row;

    /// <summary>The whole telegram, as UTF-8.</summary>
    internal ReadOnlySpan<byte> Document => MemoryMarshal.CreateReadOnlySpan(ref _document, Index.DocumentLength);

    internal RowFlags Flags => Exists ? _index!.RowAt(_row).Flags : RowFlags.None;

    /// <summary>The row after this node's attributes and descendants.</summary>
    internal int EndRow
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Exists ? _row + _index!.RowAt(_row).Size : 0;
    }

    // What a typed value is parsed from: nothing when the element is nil.
    private ReadOnlySpan<byte> Value =>
        Exists && (_index!.RowAt(_row).Flags & RowFlags.Nil) == 0 ? XmlSyntax.Trim(_index.TextOf(ref _document, _row)) : default;

    /// <summary>The first child element that is this member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Node Child(int member) => MayHave(member) ? At(Find(_row + 1, member)) : default;

    /// <summary>The attribute that is this member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Node Attribute(int member) => Exists ? At(Find(_row + 1, member)) : default;

    /// <summary>The child element that fills a choice wildcard: the first that the dictionary has, or else the first foreign one.</summary>
    public Node Choice(int wildcard) => Exists ? At(_index!.FindChoice(ref _document, _row, wildcard)) : default;

    /// <summary>The child elements that are this member, as views.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ViewList<T> Views<T>(int member)
        where T : IView<T>, allows ref struct => new(MayHave(member) ? this : default, member);

    /// <summary>The child elements that are this member, as values.</summary>
    public ValueList<T> Values<T>(int member, Func<Node, T?> read)
        where T : struct => new(Views<TelegramElement>(member), read);

    /// <summary>The node as a view of another assembly.</summary>
    public T As<T>()
        where T : IView<T>, allows ref struct => T.Create(this);

    /// <summary>The node of a row of the same telegram. Row 0, the root, is no child, and so stands for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Node At(int row) => new(ref _document, row == 0 ? null : _index, row, _version);

    /// <summary>The row of the next child that is this member, after the child at <paramref name="row"/> or after this node's own row; 0 for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int FindAfter(int row, int member) =>
        Exists ? Find(row + (row == _row ? 1 : _index!.RowAt(row).Size), member) : 0;

    /// <summary>Bytes of this telegram, or static ones, as text that expires with it.</summary>
    internal Utf8Text Wrap(ReadOnlySpan<byte> bytes) => new(bytes, Index, _version);

    // A negative member is a key of NamedMembers. A schema's views pass constants, so the JIT drops that test from their code.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayHave(int member) => Exists && (member < 0 || (_index!.RowAt(_row).Length & Row.BitOf(member)) != 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int from, int member) =>
        member < 0 ? NamedMembers.Find(_index!, ref _document, _row, from, member) : _index!.Find(ref _document, _row, from, member);
}
