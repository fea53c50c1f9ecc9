using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using JmaFast.Parsing;

namespace JmaFast.Writing;

/// <summary>
/// Markup that is written often. It is copied in whole blocks, which costs less than a call that copies its exact length.
/// </summary>
/// <remarks>Invariant: a caller of <see cref="Store"/> has reserved <see cref="Room"/> bytes at the target.</remarks>
internal readonly struct Tag
{
    private const int Block = 16, Head = 2 * Block;

    private readonly Vector128<byte> _first, _second;
    private readonly byte[] _tail;

    public Tag(string text)
    {
        Length = Encoding.UTF8.GetByteCount(text);
        byte[] padded = new byte[Room];
        Encoding.UTF8.GetBytes(text, padded);
        (_first, _second, _tail) =
            (Vector128.Create(padded), Vector128.Create(padded, Block), padded[Head..Math.Max(Head, Length)]);
    }

    public int Length { get; }

    public int Room => Length + Head;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendTo(ref GrowableBuffer<byte> xml)
    {
        xml.Reserve(Room);
        Store(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(xml.Items), (uint)xml.Count));
        xml.Count += Length;
    }

    /// <summary>Gives the place after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte Store(ref byte target)
    {
        _first.StoreUnsafe(ref target);
        _second.StoreUnsafe(ref target, Block);
        if (Length > Head)
        {
            _tail.CopyTo(MemoryMarshal.CreateSpan(ref Unsafe.Add(ref target, Head), _tail.Length));
        }

        return ref Unsafe.Add(ref target, (uint)Length);
    }
}

/// <summary>The tags of an element under one spelling of its name.</summary>
internal readonly struct ElementTags(string name)
{
    /// <summary>The start tag up to its attributes.</summary>
    public readonly Tag Opening = new($"<{name}");

    public readonly Tag Start = new($"<{name}>");

    public readonly Tag End = new($"</{name}>\n");

    /// <summary>
    /// Appends a whole element whose value needs no escaping. False means that the value may, and then nothing is appended.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAppendAround(ReadOnlySpan<char> value, ref GrowableBuffer<byte> xml)
    {
        if (value.Length > PlainText.Longest)
        {
            return false;
        }

        xml.Reserve(Start.Length + PlainText.RoomFor(value.Length) + End.Room);
        ref byte buffer = ref MemoryMarshal.GetArrayDataReference(xml.Items);
        ref byte text = ref Start.Store(ref Unsafe.Add(ref buffer, (uint)xml.Count));
        int length = PlainText.Store(value, isAttribute: false, ref text);
        if (length < 0)
        {
            return false;
        }

        xml.Count = (int)Unsafe.ByteOffset(ref buffer, ref End.Store(ref Unsafe.Add(ref text, (uint)length)));
        return true;
    }
}
