using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JmaFast.Parsing;

/// <summary>
/// One element or attribute in the index. Rows are in document order: an element, its attributes, then its descendants.
/// </summary>
/// <remarks>
/// <code>
///               0              4              8        12       14      15              16
///               | Start        | Length       | Extent | Member | Flags | AttributeBits |
/// a value       | text offset  | text length  |
/// Container     | after its >  | child bits   |
/// HasDetail     | detail index | all bits set |
/// </code>
/// The child bits are <see cref="BitOf"/> each child that is present, so most lookups of an absent member touch no other row.
/// </remarks>
[StructLayout(LayoutKind.Sequential)]
internal struct Row
{
    public const int AllBits = -1;
    public const uint Bytes = 16;

    public int Start;
    public int Length;

    /// <summary>The bytes that it and the rows inside it take: the distance to its next sibling.</summary>
    public uint Extent;
    public ushort Member;
    public RowFlags Flags;

    /// <summary>The <see cref="AttributeBitOf"/> each attribute that is present. An unknown attribute sets them all.</summary>
    public byte AttributeBits;

    /// <summary>The <see cref="Extent"/> in rows.</summary>
    public int Size
    {
        readonly get => (int)(Extent / Bytes);
        set => Extent = (uint)value * Bytes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BitOf(int member) => 1 << member;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte AttributeBitOf(int member) => (byte)(1 << (member & 7));

    /// <summary>The row after a row and all that is inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Row After(ref Row row) => ref Unsafe.AddByteOffset(ref row, row.Extent);
}

[Flags]
internal enum RowFlags : byte
{
    None = 0,
    Attribute = 1,

    /// <summary>An element of a dictionary type that holds only child elements.</summary>
    Container = 2,

    /// <summary>Unknown, or its text is not one plain run of the document.</summary>
    HasDetail = 4,
    Nil = 8,
}

/// <summary>What a row cannot hold.</summary>
internal struct RowDetail
{
    /// <summary>Where the content or attribute value starts in the document.</summary>
    public int ContentStart;

    /// <summary>An offset in the document, or the complement of one in <see cref="TelegramIndex.Text"/>.</summary>
    public int TextStart;
    public int TextLength;

    /// <summary>The rest is set for unknown rows only. The local name is in the document.</summary>
    public int NameStart;
    public int NameLength;

    /// <summary>
    /// An id of <see cref="KnownNames"/>, or the complement of a counted string's offset in <see cref="TelegramIndex.Text"/>.
    /// </summary>
    public int Namespace;

    /// <summary>The offset after the element's end tag.</summary>
    public int End;
}
