using System.Numerics;
using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>
/// The hot loop. It reads the tags that the dictionary predicts, confirming each with one vector compare. At anything else it stops,
/// having changed nothing for that tag, and the general reader takes that one tag.
/// </summary>
/// <remarks>
/// Take <c>&lt;Area&gt;&lt;Code&gt;681&lt;/Code&gt;&lt;/Area&gt;</c>, whose <c>&lt;</c> the scan has found at 0, 6, 15 and 22:
/// <code>
/// at 0    "Are" picks the tag /Area> among those of the open type. It matches, and is a container: add a row, push a frame.
/// at 6    "Cod" picks /Code> among Area's. It matches, and holds a value, so the next '&lt;' must be its end tag.
/// at 15   The same pattern matches there. Add a row for the bytes 12 to 15, which were never looked at.
/// at 22   An end tag. It matches the frame's pattern: give Area's row its size and its children's bits, and pop.
/// </code>
/// It makes no call, so its state stays in registers.
/// Invariant, set up by the caller: the offsets from <see cref="Next"/> on end with one that is a byte before a <c>&lt;</c>, where no
/// tag can match. Each has <see cref="Reach"/> readable bytes, and <see cref="FreeRow"/> has room for every element and attribute among them.
/// </remarks>
internal unsafe partial struct PredictedReader
{
    public const int Reach = Tag.PatternSize + 2;

    /// <summary>The most attributes that it takes on one element: one for each of <see cref="Row.AttributeBits"/>.</summary>
    public const int MaxAttributes = 8;

    public byte* Document;
    public int* Next;
    public Row* Rows;
    public Row* FreeRow;
    public Frame* Frame;

    /// <summary>It opens no container inside this frame, so that the depth limit needs no check at other tags.</summary>
    public Frame* LastFrame;
    public uint Scope;

    // The layout is for the JIT: conditions are plain nested branches, because it turns && and || of patterns into flags in
    // registers, and the commonest case, a value without attributes, runs straight through.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run<TKernel>()
        where TKernel : IKernel
    {
        byte* document = Document;
        int* next = Next;
        Row* row = FreeRow;
        Frame* frame = Frame;
        int children = frame->Children;

        // Bit 0 stands for the pattern's '/', which a start tag does not have.
        ulong given = ((ulong)Scope << 32) | 1;
        while (true)
        {
            nuint at = (uint)*next;
            if (document[at + 1] != '/')
            {
                Tag* tag = frame->Inside[TagTable.SlotOf(document + at + 1)];
                Row* free;
            Compare:
                ulong misses = tag->Mask;
                misses &= ~(TKernel.Equal(document + at, (byte*)tag, (uint)misses) | given);
                if (misses == 0)
                {
                    at += tag->Length;
                    row->Start = (int)at;
                    Label(row, tag);
                    if (tag->Flags == RowFlags.None)
                    {
                        nuint end = (uint)next[1];
                        if (!Matches<TKernel>(document + end + 1, tag))
                        {
                            break;
                        }

                        row->Length = (int)(end - at);
                        row++;
                        children |= tag->Bit;
                        next += 2;
                        continue;
                    }

                    free = row + 1;
                    goto Open;
                }

                // Where only the '>' is missing and whitespace or '/' stands there, the name is right.
                nuint nameEnd = at + tag->Length - 1;
                if (misses + misses - 1 != (uint)tag->Mask || (document[nameEnd] > ' ' && document[nameEnd] != '/'))
                {
                    if (tag->Back == 0)
                    {
                        break;
                    }

                    tag = (Tag*)((byte*)tag - tag->Back);
                    goto Compare;
                }

                at = nameEnd;
                free = row + 1;
                Label(row, tag);
                if (!TryReadAttributes<TKernel>(document, ref at, tag, row, ref free))
                {
                    break;
                }

                if (document[at] == '>')
                {
                    row->Start = (int)++at;
                    if (tag->Flags != RowFlags.None)
                    {
                        goto Open;
                    }

                    nuint end = (uint)next[1];
                    if (!Matches<TKernel>(document + end + 1, tag))
                    {
                        break;
                    }

                    row->Length = (int)(end - at);
                    next += 2;
                }
                else if (document[at] == '/' && document[at + 1] == '>')
                {
                    row->Start = (int)at + 2;
                    row->Length = 0;
                    next++;
                }
                else
                {
                    break;
                }

                row->Extent = (uint)((byte*)free - (byte*)row);
                children |= tag->Bit;
                row = free;
                continue;

            Open:
                if (frame >= LastFrame)
                {
                    break;
                }

                frame->Children = children | tag->Bit;
                children = 0;
                frame++;
                frame->Tag = tag;
                frame->Inside = tag->Inside;
                frame->RowOffset = (nuint)((byte*)row - (byte*)Rows);
                row = free;
                next++;
            }
            else
            {
                if (!Matches<TKernel>(document + at + 1, frame->Tag))
                {
                    break;
                }

                CloseRow(frame, children, row);
                frame--;
                children = frame->Children;
                next++;
            }
        }

        frame->Children = children;
        Next = next;
        FreeRow = row;
        Frame = frame;
    }

    /// <summary>Reads from the end of a tag's name to the first byte that is neither whitespace nor part of a predicted attribute.</summary>
    /// <remarks>A <c>&lt;</c> stops the search for a value's end, so the next tag bounds every read of this one.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadAttributes<TKernel>(byte* document, ref nuint at, Tag* tag, Row* row, ref Row* free)
        where TKernel : IKernel
    {
        int seen = 0;
        while (document[at] <= ' ')
        {
            if (document[at + 1] <= ' ')
            {
                at++;
                continue;
            }

            Tag* attribute = tag->Inside[TagTable.SlotOf(document + at + 1)];
            while (!Matches<TKernel>(document + at, attribute))
            {
                if (attribute->Back == 0)
                {
                    at++;
                    goto EndOfTag;
                }

                attribute = (Tag*)((byte*)attribute - attribute->Back);
            }

            if ((seen & attribute->Bit) != 0)
            {
                return false;
            }

            seen |= attribute->Bit;
            free->Start = (int)at + attribute->Length;
            Label(free, attribute);

            // The first stop is the opening quote. Searching from the name, the processor need not wait for the match above
            // to learn where the next attribute starts.
            uint stops = TKernel.ValueStops(document + ++at);
            for (stops &= stops - 1; stops == 0; stops = TKernel.ValueStops(document + at))
            {
                at += Tag.PatternSize;
            }

            at += (uint)BitOperations.TrailingZeroCount(stops);
            if (document[at] != attribute->Quote)
            {
                return false;
            }

            free->Length = (int)at++ - free->Start;
            free++;
        }

    EndOfTag:
        row->AttributeBits = (byte)seen;
        return true;
    }

    // A tag starts with its pattern. The cast, unlike the field, costs no null check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Matches<TKernel>(byte* bytes, Tag* tag)
        where TKernel : IKernel
    {
        uint wanted = (uint)tag->Mask;
        return (~TKernel.Equal(bytes, (byte*)tag, wanted) & wanted) == 0;
    }

    // The second half of a row lies ready in its tag, so one move copies it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Label(Row* row, Tag* tag) => Unsafe.WriteUnaligned(&row->Extent, Unsafe.ReadUnaligned<ulong>(&tag->Extent));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void CloseRow(Frame* frame, int children, Row* free)
    {
        var opened = (Row*)((byte*)Rows + frame->RowOffset);
        opened->Length = children;
        opened->Extent = (uint)((byte*)free - (byte*)opened);
    }
}
