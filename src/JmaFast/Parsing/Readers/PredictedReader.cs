using System.Numerics;
using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>
/// The hot loop. It reads the tags that the dictionary predicts, spelled as JMA spells them, confirming each with one vector
/// compare. At anything else it stops, having changed nothing for that tag, and the general reader takes that one tag.
/// </summary>
/// <remarks>
/// It makes no call, so its state stays in registers, and it never looks at text: the scan has checked that.
/// Invariant, set up by the caller: every offset from <see cref="Next"/> through <see cref="Last"/> has <see cref="Reach"/>
/// readable bytes, and <see cref="FreeRow"/> has room for every element and attribute between them.
/// </remarks>
internal unsafe struct PredictedReader
{
    public const int Reach = Tag.PatternSize + 2;

    /// <summary>The most attributes that it takes on one element: one for each of <see cref="Row.AttributeBits"/>.</summary>
    public const int MaxAttributes = 8;

    public byte* Document;
    public int* Next;

    /// <summary>It reads no start tag from here on, since an element that holds a value needs the offset after its own.</summary>
    public int* Last;
    public Row* Rows;
    public Row* FreeRow;
    public Frame* Frame;

    /// <summary>It opens no container inside this frame, so that the depth limit needs no check at other tags.</summary>
    public Frame* LastFrame;
    public uint Scope;

    // The layout is for the JIT: conditions are plain nested branches, because it turns && and || of patterns into flags in
    // registers, and the commonest case, a value without attributes, runs straight through.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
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
        while (next < Last)
        {
            nuint at = (uint)*next;
            if (document[at + 1] != '/')
            {
                Tag* tag = frame->Inside[TagTable.SlotOf(Unsafe.ReadUnaligned<uint>(document + at))];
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

                // Where only the '>' is missing and a space or '/' stands there, the name is right.
                nuint nameEnd = tag->Length - 1u;
                if (misses != 1ul << (int)nameEnd || (document[at + nameEnd] != ' ' && document[at + nameEnd] != '/'))
                {
                    if (tag->Back == 0)
                    {
                        break;
                    }

                    tag = (Tag*)((byte*)tag - tag->Back);
                    goto Compare;
                }

                // No '<' may stand inside a tag, so the next one bounds every read of this one.
                free = row + 1;
                int seen = 0;
                for (at += nameEnd; document[at] == ' '; at++)
                {
                    Tag* attribute = tag->Inside[TagTable.SlotOf(Unsafe.ReadUnaligned<uint>(document + at))];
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
                        goto Stop;
                    }

                    seen |= attribute->Bit;
                    free->Start = (int)at + attribute->Length;
                    Label(free, attribute);

                    // The first stop is the opening quote. Searching from before the name, the processor need not wait for the
                    // match above to learn where the next attribute starts.
                    uint stops = TKernel.ValueStops(document + at);
                    for (stops &= stops - 1; stops == 0; stops = TKernel.ValueStops(document + at))
                    {
                        if ((at += Tag.PatternSize) >= (uint)next[1])
                        {
                            goto Stop;
                        }
                    }

                    at += (uint)BitOperations.TrailingZeroCount(stops);
                    if (at >= (uint)next[1] || document[at] != '"')
                    {
                        goto Stop;
                    }

                    free->Length = (int)at - free->Start;
                    free++;
                }

            EndOfTag:
                Label(row, tag);
                row->AttributeBits = (byte)seen;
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

                var opened = (Row*)((byte*)Rows + frame->RowOffset);
                opened->Length = children;
                opened->Extent = (uint)((byte*)row - (byte*)opened);
                frame--;
                children = frame->Children;
                next++;
            }
        }

    Stop:
        frame->Children = children;
        Next = next;
        FreeRow = row;
        Frame = frame;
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
}
