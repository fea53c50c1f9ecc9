using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;

namespace JmaFast.Writing;

/// <summary>
/// Writes one document at a time, of any dictionary set, and holds it to the dictionary's order and occurrences.
/// </summary>
/// <remarks>Writing to an open element closes all that are open inside it.</remarks>
internal sealed partial class DocumentWriter
{
    private const int NoDocument = -1;

    private readonly OpenElement[] _open = new OpenElement[TelegramParserOptions.Default.MaxDepth];

    // The schemas of the jmx_add tables that it has written with. A program has only as many as it was compiled with.
    private readonly List<Schema> _additions = [];
    private XmlBuilder _builder = new();

    // The members of the document's own schema. Finding one here need not wait for its parent to be found.
    private MemberPlan[] _members = [];
    private Schema? _schema;
    private int _depth = NoDocument;
    private int _lastSerial;

    private enum Content : byte
    {
        /// <summary>The start tag is still open for attributes.</summary>
        Awaited,
        Value,
        Children,
        Nil,
    }

    public WriterCursor Start(MemberPlan root)
    {
        if (_schema != root.Schema)
        {
            (_schema, _members) = (root.Schema, TypePlan.MembersById(root.Schema));
        }

        _builder.Start();
        _depth = NoDocument;
        return Open(root, ordinal: 1);
    }

    /// <summary>Closes the open elements, and gives the document. Its bytes last until the next start.</summary>
    public ReadOnlySpan<byte> Finish()
    {
        if (_depth == NoDocument)
        {
            throw new InvalidOperationException(
                "No telegram is being written. None was started, or it has been finished, or writing it failed.");
        }

        while (_depth > NoDocument)
        {
            Close();
        }

        CheckSize();
        return _builder.Xml.Written;
    }

    public void Release()
    {
        _depth = NoDocument;
        _builder.Xml.Release();
    }

    public int NumberOfAddition(Schema schema)
    {
        if (!_additions.Contains(schema))
        {
            _additions.Add(schema);
        }

        return _additions.IndexOf(schema) + 1;
    }

    /// <summary>One of the members that the cursor of an open element can write.</summary>
    public MemberPlan MemberOf(WriterCursor at, int id) =>
        (at.Addition > 0 ? TypePlan.Of(_additions[at.Addition - 1], Schema.GlobalsType) : _open[at.Depth].Type).MemberOf(id);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public WriterCursor Child(WriterCursor at, int id)
    {
        ref OpenElement parent = ref Resume(at);
        if (at.Addition != WriterCursor.Usual)
        {
            return OpenInAddition(at, MemberOf(at, id));
        }

        MemberPlan member = _members[id];
        int ordinal = TakePlace(ref parent, member, member.Name);
        bool isPlain = ReferenceEquals(member.Uri, parent.DefaultUri);
        if (_depth < 1 || _depth + 1 == _open.Length || !(isPlain || _builder.HasDeclared(member.Namespace)))
        {
            return Open(member, ordinal);
        }

        // This is the usual case, in which there is no namespace to declare.
        int nameStart = _builder.Xml.Count + 1;
        (isPlain ? ref member.Tags : ref member.PrefixedTags).Opening.AppendTo(ref _builder.Xml);
        return Push(member, parent.DefaultUri, nameStart, ordinal, !isPlain);
    }

    /// <summary>Writes a whole element that holds a simple value.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Element(WriterCursor at, int id, scoped in TelegramValue value)
    {
        ref OpenElement parent = ref Resume(at);
        MemberPlan member = at.Addition == WriterCursor.Usual ? _members[id] : MemberOf(at, id);
        if (value.Form == ValueForm.None || at.Addition != WriterCursor.Usual || !ReferenceEquals(member.Uri, parent.DefaultUri))
        {
            WriteUnusualElement(at, id, value);
            return;
        }

        int ordinal = TakePlace(ref parent, member, member.Name);
        if (value.Form != ValueForm.Utf16 || !member.Tags.TryAppendAround(value.Utf16, ref _builder.Xml))
        {
            AppendElement(member, value, ordinal);
        }
    }

    public void Value(WriterCursor at, scoped in TelegramValue value)
    {
        ref OpenElement element = ref Resume(at);
        if (value.Form == ValueForm.None)
        {
            return;
        }

        if (element.Content != Content.Awaited)
        {
            Fail("The element already has its content. A value is written once, after the attributes and before any child.");
        }

        EndStartTag(ref element, Content.Value, ">"u8);
        if (!ValueText.TryAppend(value, isAttribute: false, ref _builder.Xml))
        {
            Fail(ValueText.Refusal);
        }
    }

    public void Nil(WriterCursor at)
    {
        ref OpenElement element = ref Resume(at);
        if (element.Content != Content.Awaited || element.Member is { IsNillable: false })
        {
            Fail(
                element.Content == Content.Awaited
                    ? "The dictionary does not let this element be nil."
                    : "The element already has its content.");
        }

        EndStartTag(ref element, Content.Nil, " xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:nil=\"true\"/>\n"u8);
    }

    /// <summary>Closes an element now, so that an error in it comes before anything else is tried.</summary>
    public void Close(WriterCursor at)
    {
        Resume(at);
        if (at.Depth > 0)
        {
            Close();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AppendElement(MemberPlan member, scoped in TelegramValue value, int ordinal)
    {
        member.Tags.Start.AppendTo(ref _builder.Xml);
        if (!ValueText.TryAppend(value, isAttribute: false, ref _builder.Xml))
        {
            Fail(ValueText.Refusal, Step(member.Name, ordinal));
        }

        member.Tags.End.AppendTo(ref _builder.Xml);
    }

    // A null leaves a member out. One that must be there is written in the way that the dictionary has for saying
    // nothing, if it has one.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteUnusualElement(WriterCursor at, int id, scoped in TelegramValue value)
    {
        MemberPlan member = MemberOf(at, id);
        if (value.Form != ValueForm.None)
        {
            Value(Child(at, id), value);
            Close();
        }
        else if (member.MinOccurs > 0 && member.IsNillable)
        {
            Nil(Child(at, id));
        }
        else if (member.MinOccurs > 0 && member.Value is { MayBeEmptyNumber: true })
        {
            Element(at, id, ""u8);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref OpenElement Resume(WriterCursor at)
    {
        ref OpenElement element = ref _open[at.Depth];
        if (at.Depth > _depth || element.Serial != at.Serial)
        {
            FailAsClosed();
        }

        while (_depth > at.Depth)
        {
            Close();
        }

        return ref element;
    }

    // An addition's element is not among its parent's members, and stands where a wildcard admits it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private WriterCursor OpenInAddition(WriterCursor at, MemberPlan member)
    {
        ref OpenElement parent = ref _open[at.Depth];
        MemberPlan? place = at.Addition == WriterCursor.Inside
            ? member
            : parent.Type.FindWildcard(_builder.Encode(member.Uri), parent.Place);
        WriterCursor opened = Open(member, TakeWildcardsPlace(ref parent, place, member.Name));
        return new(this, opened.Depth, opened.Serial, WriterCursor.Inside);
    }

    // A child that no wildcard admits may stand anywhere.
    private int TakeWildcardsPlace(ref OpenElement parent, MemberPlan? wildcard, string name)
    {
        StartChild(ref parent);
        return wildcard is null ? 1 : TakePlace(ref parent, wildcard, name);
    }

    /// <summary>Readies an element for its next child, and says which occurrence that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakePlace(ref OpenElement parent, MemberPlan member, string name)
    {
        StartChild(ref parent);
        if (member.Place != parent.Place)
        {
            if (member.Place < parent.Place)
            {
                FailAsOutOfOrder(ref parent, member, name);
            }

            RequireAllBefore(member.Place, ref parent);
            parent.Place = member.Place;
            parent.Count = 0;
            parent.LeastCount = member.MinOccurs;
            parent.NextRequired = member.NextRequired;
        }

        if (++parent.Count > member.MaxOccurs)
        {
            FailAsTooMany(member, name, parent.Count);
        }

        return parent.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartChild(ref OpenElement parent)
    {
        CheckSize();
        if (parent.Content == Content.Awaited)
        {
            EndStartTag(ref parent, Content.Children, ">\n"u8);
        }
        else if (parent.Content == Content.Nil)
        {
            Fail("The element is nil, and so cannot have children.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RequireAllBefore(int place, ref OpenElement parent)
    {
        if (parent.Count < parent.LeastCount || parent.NextRequired < place)
        {
            FailAsMissing(ref parent, place);
        }
    }
}
