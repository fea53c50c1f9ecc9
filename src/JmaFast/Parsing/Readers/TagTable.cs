using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using JmaFast.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>One spelling of one member, as <see cref="PredictedReader"/> confirms it. It fills one cache line.</summary>
[StructLayout(LayoutKind.Sequential, Size = 64)]
internal unsafe struct Tag
{
    public const int PatternSize = 32;

    /// <summary>
    /// For an element <c>/name&gt;</c>, which serves both its tags. For an attribute <c>␣name="</c> or <c>␣name='</c>,
    /// where the space stands for any whitespace.
    /// </summary>
    public fixed byte Pattern[PatternSize];

    /// <summary>
    /// The low half has a bit for each pattern byte; the high half has the <see cref="NamespaceScope.Bits"/> that the spelling
    /// needs. An attribute needs one that is never set, so it cannot pass for an element.
    /// </summary>
    public ulong Mask;

    /// <summary>The tags that can come inside this one.</summary>
    public Tag** ChildSlots;

    /// <summary>These four are the second half of its <see cref="Row"/>, when it has no attributes or children.</summary>
    public uint Extent;
    public ushort Member;
    public RowFlags Flags;
    public byte NoAttributeBits;

    /// <summary>The <see cref="Row.BitOf"/> or <see cref="Row.AttributeBitOf"/> its member.</summary>
    public int Bit;

    /// <summary>How many bytes back the next tag with the same first letters lies; 0 for none.</summary>
    public ushort PreviousInSlot;
    public byte Length;

    /// <summary>For an attribute, the quote that ends its value.</summary>
    public byte Quote;
}

/// <summary>
/// A schema's readers, laid out for <see cref="PredictedReader"/>: for each type, its members' tags by their first letters.
/// </summary>
/// <remarks>Invariant: the table is pinned, never changes once built, and points only into itself.</remarks>
internal sealed unsafe class TagTable
{
    private const int SlotBits = 5;
    private const int Slots = 1 << SlotBits;

    private readonly Schema _schema;
    private readonly byte[] _memory;
    private readonly Tag** _slots;
    private Tag* _nextFreeTag;

    public TagTable(Schema schema)
    {
        _schema = schema;
        int tagBytes = 2 * schema.MemberEntries.Length * sizeof(Tag);
        int slotCount = (schema.TypeCount + 1) * Slots;
        _memory = GC.AllocateArray<byte>(sizeof(Tag) + tagBytes + (slotCount * sizeof(Tag*)), pinned: true);
        NoTag = (Tag*)(((nint)Unsafe.AsPointer(ref _memory[0]) + sizeof(Tag) - 1) & -sizeof(Tag));
        NoTag->Mask = ulong.MaxValue;
        _nextFreeTag = NoTag + 1;
        _slots = (Tag**)((byte*)NoTag + tagBytes);
        for (int slot = 0; slot < slotCount; slot++)
        {
            _slots[slot] = NoTag;
        }

        // JMA writes a child without a prefix if it is of the same table as the element around it.
        int[] tableAround = new int[schema.TypeCount];
        foreach (MemberEntry member in schema.MemberEntries)
        {
            if (member.Type != Schema.NoType)
            {
                tableAround[member.Type] = member.Table;
            }
        }

        // The last tag added to a slot is tried first, so the usual spellings, in the table's order, go in last.
        for (int type = 0; type < schema.TypeCount; type++)
        {
            AddMembers(type, tableAround[type], usual: false);
            AddMembers(type, tableAround[type], usual: true);
        }
    }

    /// <summary>
    /// A tag that matches nothing: it needs every scope at once, has a zero where an end tag has <c>/</c>, and has no quote.
    /// </summary>
    public Tag* NoTag { get; }

    /// <summary>How many tags there are, from <see cref="NoTag"/> on.</summary>
    public int Count => (int)(_nextFreeTag - NoTag);

    /// <summary>
    /// Picks a slot by the first three bytes of a name. A fourth is read, and the multiplier's low zeros push it out.
    /// </summary>
    /// <remarks>
    /// Any odd multiplier is correct. A random search found this one to put the fewest members of one type of JMA's
    /// dictionary in one slot.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint SlotOf(byte* name) => (Unsafe.ReadUnaligned<uint>(name) * 0xAFA49F_00u) >> (32 - SlotBits);

    /// <summary>The slots of a type; for <see cref="Schema.NoType"/>, empty ones.</summary>
    public Tag** ChildSlots(int type) => _slots + ((type + 1) * Slots);

    private void AddMembers(int type, int tableAround, bool usual)
    {
        TypeEntry entry = _schema.TypeEntries[type];
        for (int member = entry.EndMember - 1; member >= entry.FirstMember; member--)
        {
            MemberEntry each = _schema.MemberEntries[member];
            if (each.Kind == MemberKind.Element)
            {
                bool isBare = usual == (each.Table == tableAround);
                Add(
                    type,
                    member,
                    isBare ? default : _schema.KnownNames.PrefixOfTable(each.Table),
                    isBare ? NamespaceScope.DefaultBit(each.Table) : NamespaceScope.PrefixBit(each.Table));
            }
            else if (each.Kind == MemberKind.Attribute)
            {
                Add(type, member, default, NamespaceScope.NeverSet, usual ? (byte)'"' : (byte)'\'');
            }
        }
    }

    // A tag that is left out (too long, too short to pick a slot, or in a table beyond the scope's bits) takes a slower reader.
    private void Add(int type, int member, ReadOnlySpan<byte> prefix, uint scope, byte quote = 0)
    {
        MemberEntry entry = _schema.MemberEntries[member];
        ReadOnlySpan<byte> name = _schema.NameOf(member);
        bool isAttribute = entry.Kind == MemberKind.Attribute;
        int nameStart = prefix.IsEmpty ? 1 : prefix.Length + 2;
        int length = nameStart + name.Length + (isAttribute ? 2 : 1);
        if (length is > Tag.PatternSize or < 4 || scope == 0)
        {
            return;
        }

        Tag* tag = _nextFreeTag++;
        var pattern = new Span<byte>(tag->Pattern, length);
        prefix.CopyTo(pattern[1..]);
        pattern[nameStart - 1] = (byte)':';
        name.CopyTo(pattern[nameStart..]);
        pattern[0] = isAttribute ? (byte)' ' : (byte)'/';
        pattern[nameStart + name.Length] = (byte)'=';
        pattern[^1] = isAttribute ? quote : (byte)'>';
        Tag** slot = ChildSlots(type) + SlotOf(tag->Pattern + 1);

        tag->Mask = ((ulong)scope << 32) | ((1ul << length) - (isAttribute ? 2ul : 1ul));
        tag->Quote = quote;
        tag->ChildSlots = ChildSlots(entry.Type);
        tag->PreviousInSlot = *slot == NoTag || tag - *slot > ushort.MaxValue / sizeof(Tag)
            ? default
            : (ushort)((byte*)tag - (byte*)*slot);
        tag->Extent = Row.Bytes;
        tag->Bit = isAttribute ? Row.AttributeBitOf(member) : Row.BitOf(member);
        tag->Member = (ushort)member;
        bool isContainer = entry.Type != Schema.NoType && _schema.TypeEntries[entry.Type].IsContainer;
        RowFlags elementFlags = isContainer ? RowFlags.Container : RowFlags.None;
        tag->Flags = isAttribute ? RowFlags.Attribute : elementFlags;
        tag->Length = (byte)length;
        *slot = tag;
    }
}
