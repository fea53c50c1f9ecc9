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

    /// <summary>The most attributes that it takes on one element.</summary>
    public const int MaxAttributes = 32;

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Run<TKernel>()
        where TKernel : IKernel
    {
        byte* document = Document;
        int* next = Next;
        Row* row = FreeRow;
        Frame* frame = Frame;

        // Bit 0 stands for the pattern's '/', which a start tag does not have.
        ulong given = ((ulong)Scope << 32) | 1;
        while (next < Last)
        {
            byte* at = document + (uint)*next;
            if (at[1] == '/')
            {
                if ((~TKernel.Equal(at + 1, frame->Tag->Pattern) & (uint)frame->Tag->Mask) != 0)
                {
                    break;
                }

                Row* opened = Rows + (uint)frame->Row;
                opened->Length = frame->Children;
                opened->Size = (int)((nuint)((byte*)row - (byte*)opened) / (nuint)sizeof(Row));
                frame--;
                next++;
                continue;
            }

            Tag* tag = frame->Inside[TagTable.SlotOf(Unsafe.ReadUnaligned<uint>(at))];
            Row* free = row + 1;
        Compare:
            ulong misses = ~(TKernel.Equal(at, tag->Pattern) | given) & tag->Mask;
            if (misses == 0 && (tag->Flags & RowFlags.Attribute) == 0)
            {
                at += (uint)tag->Length;
            }
            else if (misses == 1ul << (tag->Length - 1) && at[tag->Length - 1] is (byte)' ' or (byte)'/' && (tag->Flags & RowFlags.Attribute) == 0)
            {
                // No '<' may stand inside a tag, so the next one bounds every read of this one.
                byte* limit = document + (uint)next[1];
                int seen = 0;
                for (at += tag->Length - 1; *at == ' '; at++)
                {
                    if (at[1] == '/')
                    {
                        at++;
                        break;
                    }

                    Tag* attribute = tag->Inside[TagTable.SlotOf(Unsafe.ReadUnaligned<uint>(at))];
                    while ((~TKernel.Equal(at, attribute->Pattern) & (uint)attribute->Mask) != 0)
                    {
                        if ((attribute = attribute->Next) == null)
                        {
                            goto Stop;
                        }
                    }

                    if ((seen & Row.BitOf(attribute->Member)) != 0)
                    {
                        goto Stop;
                    }

                    seen |= Row.BitOf(attribute->Member);
                    at += (uint)attribute->Length;
                    free->Start = (int)(at - document);
                    uint stops;
                    while ((stops = TKernel.ValueStops(at)) == 0)
                    {
                        if ((at += Tag.PatternSize) >= limit)
                        {
                            goto Stop;
                        }
                    }

                    at += (uint)BitOperations.TrailingZeroCount(stops);
                    if (at >= limit || *at != '"')
                    {
                        goto Stop;
                    }

                    free->Length = (int)(at - document) - free->Start;
                    free->Size = 1;
                    Label(free++, attribute);
                }

                if (*at == '/' && at[1] == '>')
                {
                    row->Start = (int)(at + 2 - document);
                    row->Length = 0;
                    next++;
                    goto Closed;
                }

                if (*at++ != '>')
                {
                    break;
                }
            }
            else if ((tag = tag->Next) != null)
            {
                goto Compare;
            }
            else
            {
                break;
            }

            int start = (int)(at - document);
            row->Start = start;
            if ((tag->Flags & RowFlags.Container) != 0)
            {
                if (frame >= LastFrame)
                {
                    break;
                }

                Label(row, tag);
                frame->Children |= Row.BitOf(tag->Member);
                frame++;
                frame->Tag = tag;
                frame->Inside = tag->Inside;
                frame->Row = (int)((nuint)((byte*)row - (byte*)Rows) / (nuint)sizeof(Row));
                frame->Children = 0;
                row = free;
                next++;
                continue;
            }

            int end = next[1];
            if ((~TKernel.Equal(document + (uint)end + 1, tag->Pattern) & (uint)tag->Mask) != 0)
            {
                break;
            }

            row->Length = end - start;
            next += 2;
        Closed:
            row->Size = (int)((nuint)((byte*)free - (byte*)row) / (nuint)sizeof(Row));
            Label(row, tag);
            frame->Children |= Row.BitOf(tag->Member);
            row = free;
        }

    Stop:
        Next = next;
        FreeRow = row;
        Frame = frame;
    }

    // Member and Flags lie side by side in both, so one move copies them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Label(Row* row, Tag* tag) => *(uint*)&row->Member = *(uint*)&tag->Member;
}
