using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using JmaFast.Parsing;
using JmaFast.Views;

namespace JmaFast.CompilerServices;

/// <summary>
/// An element or attribute of a parsed telegram: the one field of every view. The default value is an absent node.
/// </summary>
/// <remarks>
/// Invariant: while the index has this node's version, its row is one of that index and every offset in the index lies inside
/// the document. So each access checks the version, and then needs no bounds check.
/// <para>
/// The accessors repeat their tests rather than share helpers: every inlined call costs the JIT locals, and once a user's method
/// has too many, it inlines nothing more. A negative member is a key of <see cref="NamedMembers"/>; a schema's views pass
/// constants, so that test folds away.
/// </para>
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Node
{
    // Only the row differs between a present and an absent child, which leaves the JIT one value to merge.
    private readonly ref Row _row;
    private readonly ref byte _document;
    private readonly TelegramIndex _index;
    private readonly int _version;

    internal Node(ReadOnlySpan<byte> document, TelegramIndex index)
        : this(ref index.RowAt(0), ref MemoryMarshal.GetReference(document), index, index.Version)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Node(ref Row row, ref byte document, TelegramIndex index, int version)
    {
        _row = ref row;
        _document = ref document;
        _index = index;
        _version = version;
    }

    /// <summary>Whether the node is in the telegram.</summary>
    public bool Exists
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (Unsafe.IsNullRef(ref _row))
            {
                return false;
            }

            _index.Check(_version);
            return true;
        }
    }

    /// <summary>The node's member id; 0 when it is absent or unknown.</summary>
    public int Member => Exists ? _row.Member : Schema.UnknownMember;

    /// <summary>The node, untyped.</summary>
    public TelegramElement Element => new(this);

    /// <summary>The text of an attribute, or of an element that holds a value.</summary>
    public Utf8Text Text
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Exists ? _index.TextOf(ref _document, ref _row) : default, _index, _version);
    }

    /// <summary>The text as a list.</summary>
    public TextList TextList => new(Text);

    /// <summary>The text as a number.</summary>
    public double? Number => Unsafe.IsNullRef(ref _row) ? null : Numbers.ParseDouble(Value);

    /// <summary>The text as a number whose characters may be full-width.</summary>
    public double? WideNumber => Numbers.ParseWideDouble(Value);

    /// <summary>The text as a whole number.</summary>
    public int? WholeNumber => Unsafe.IsNullRef(ref _row) ? null : Numbers.ParseInt32(Value);

    /// <summary>The text as a boolean.</summary>
    public bool? Flag => Numbers.ParseBoolean(Value);

    /// <summary>The text as a time.</summary>
    public DateTimeOffset? Time => Unsafe.IsNullRef(ref _row) ? null : Times.Parse(Value);

    /// <summary>The text as a time whose seconds may be left out.</summary>
    public DateTimeOffset? LooseTime => LooseTimes.Parse(Value);

    /// <summary>The text as a duration.</summary>
    public IsoDuration? Duration => Unsafe.IsNullRef(ref _row) ? null : IsoDuration.Parse(Value);

    /// <summary>What a debugger shows for the node. It never throws.</summary>
    public string DebuggerText
    {
        get
        {
            if (Unsafe.IsNullRef(ref _row))
            {
                return "(absent)";
            }

            return _index.Version != _version ? "(expired)" : XmlText.Excerpt(Element.Xml);
        }
    }

    /// <summary>The index of a node that exists.</summary>
    internal TelegramIndex Index => Exists ? _index : throw new InvalidOperationException("The element is absent.");

    internal int RowNumber => Exists ? _index.NumberOf(ref _row) : 0;

    /// <summary>The whole telegram, as UTF-8.</summary>
    internal ReadOnlySpan<byte> Document => MemoryMarshal.CreateReadOnlySpan(ref _document, Index.DocumentLength);

    internal RowFlags Flags => Exists ? _row.Flags : RowFlags.None;

    /// <summary>The row after this node's attributes and descendants.</summary>
    internal int EndRow => Exists ? RowNumber + _row.Size : 0;

    // What a typed value is parsed from: nothing when the element is nil.
    private ReadOnlySpan<byte> Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Exists ? ValueOf(ref _row, _index, ref _document) : default;
    }

    /// <summary>The first child element that is this member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Node Child(int member)
    {
        ref Row found = ref Unsafe.NullRef<Row>();
        if (!Unsafe.IsNullRef(ref _row))
        {
            _index.Check(_version);
            if (member < 0 || (_row.Length & (1 << member)) != 0)
            {
                found = ref MemberLookup.Find(ref _row, member, _index, ref _document);
            }
        }

        return new Node(ref found, ref _document, _index, _version);
    }

    /// <summary>The text of the first child element that is this member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Utf8Text ChildText(int member)
    {
        ReadOnlySpan<byte> text = default;
        if (!Unsafe.IsNullRef(ref _row))
        {
            _index.Check(_version);
            if (member < 0 || (_row.Length & (1 << member)) != 0)
            {
                text = MemberLookup.FindText(ref _row, member, _index, ref _document);
            }
        }

        return new Utf8Text(text, _index, _version);
    }

    /// <summary>The attribute that is this member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Node Attribute(int member)
    {
        ref Row found = ref Unsafe.NullRef<Row>();
        if (!Unsafe.IsNullRef(ref _row))
        {
            _index.Check(_version);
            if (member < 0 || (_row.AttributeBits & (1 << (member & 7))) != 0)
            {
                found = ref MemberLookup.Find(ref _row, member, _index, ref _document);
            }
        }

        return new Node(ref found, ref _document, _index, _version);
    }

    /// <summary>The text of the attribute that is this member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Utf8Text AttributeText(int member)
    {
        ReadOnlySpan<byte> text = default;
        if (!Unsafe.IsNullRef(ref _row))
        {
            _index.Check(_version);
            if (member < 0 || (_row.AttributeBits & (1 << (member & 7))) != 0)
            {
                text = MemberLookup.FindText(ref _row, member, _index, ref _document);
            }
        }

        return new Utf8Text(text, _index, _version);
    }

    /// <summary>
    /// The child element that fills a choice wildcard: the first that the dictionary has, or else the first foreign one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Node Choice(int wildcard) =>
        new(
            ref Exists ? ref MemberLookup.FindChoice(ref _row, wildcard, _index, ref _document) : ref Unsafe.NullRef<Row>(),
            ref _document,
            _index,
            _version);

    /// <summary>The child elements that are this member, as views.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ViewList<T> Views<T>(int member)
        where T : IView<T>, allows ref struct
    {
        ref Row first = ref Unsafe.NullRef<Row>();
        ref Row end = ref Unsafe.NullRef<Row>();
        if (!Unsafe.IsNullRef(ref _row))
        {
            _index.Check(_version);
            if (member < 0 || (_row.Length & (1 << member)) != 0)
            {
                first = ref Unsafe.Add(ref _row, 1);
                end = ref Row.After(ref _row);
            }
        }

        return new ViewList<T>(new Siblings(ref first, ref end, ref _document, _index, _version, member));
    }

    /// <summary>The child elements that are this member, as values.</summary>
    public ValueList<T> Values<T>(int member, Func<Node, T?> read)
        where T : struct => new(Views<TelegramElement>(member), read);

    /// <summary>The node as a view of another assembly.</summary>
    public T As<T>()
        where T : IView<T>, allows ref struct => T.Create(this);

    /// <summary>The node of a row of the same telegram. Row 0, the root, is no child, and so stands for none.</summary>
    internal Node At(int row) => row == 0 ? default : new(ref Index.RowAt(row), ref _document, _index, _version);

    /// <summary>The node of any row of the same telegram, the root included.</summary>
    internal Node InDocumentAt(int row) => new(ref Index.RowAt(row), ref _document, _index, _version);

    /// <summary>Bytes of this telegram, or static ones, as text that expires with it.</summary>
    internal Utf8Text Wrap(ReadOnlySpan<byte> bytes) => new(bytes.IsEmpty ? ""u8 : bytes, Index, _version);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ReadOnlySpan<byte> ValueOf(ref Row row, TelegramIndex index, ref byte document) =>
        (row.Flags & RowFlags.Nil) == 0 ? XmlSyntax.TrimChecked(index.TextOf(ref document, ref row)) : default;

    /// <summary>Walks the rows of one member among a run of siblings. The default value has none.</summary>
    internal ref struct Siblings
    {
        private readonly ref Row _end;
        private readonly ref byte _document;
        private readonly TelegramIndex _index;
        private readonly int _version;
        private readonly int _member;
        private ref Row _next;
        private ref Row _current;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Siblings(ref Row first, ref Row end, ref byte document, TelegramIndex index, int version, int member)
        {
            _next = ref first;
            _end = ref end;
            _document = ref document;
            _index = index;
            _version = version;
            _member = member;
        }

        public readonly Node Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => new(ref _current, ref _document, _index, _version);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (Unsafe.IsAddressLessThan(ref _next, ref _end))
            {
                _index.Check(_version);
                ref Row row = ref _next;
                _next = ref Row.After(ref row);
                if (row.Member == _member
                    || ((row.Member == Schema.UnknownMember || _member < 0)
                        && MemberLookup.HasName(ref row, _member, _index, ref _document)))
                {
                    _current = ref row;
                    return true;
                }
            }

            return false;
        }
    }
}
