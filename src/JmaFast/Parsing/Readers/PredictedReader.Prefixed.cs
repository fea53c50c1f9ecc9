using System.Numerics;
using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

// The same loop for a telegram that has prefixes of its own, such as ns0:. A tag is split at its colon: the local name is matched with
// the dictionary's pattern, and the prefix with the one that is bound to that name's table. An end tag is matched with its start tag.
internal unsafe partial struct PredictedReader
{
    /// <summary>What <see cref="Reach"/> is for <see cref="RunPrefixed"/>: a prefix and a name may each fill a pattern.</summary>
    public const int PrefixedReach = Reach + Tag.PatternSize;

    private static ReadOnlySpan<byte> Colons => "::::::::::::::::::::::::::::::::"u8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void RunPrefixed<TKernel>(NamespaceScope scope, Tag* never)
        where TKernel : IKernel
    {
        byte* document = Document;
        int* next = Next;
        Row* row = FreeRow;
        Frame* frame = Frame;
        fixed (PrefixPattern* prefixes = scope.Prefixes)
        fixed (byte* colons = Colons)
        {
            while (true)
            {
                nuint start = (uint)*next;
                if (document[start + 1] == '/')
                {
                    if (frame->Tag != never ? !Matches<TKernel>(document + start + 1, frame->Tag)
                        : frame->ScopeMark != Parsing.Frame.NoDeclarations || !Closes<TKernel>(document + start, document + frame->NameStart, (uint)frame->NameLength))
                    {
                        break;
                    }

                    CloseRow(frame, frame->Children, row);
                    frame--;
                    next++;
                    continue;
                }

                // The first colon may as well lie in the text after a name without one. Then no prefix matches.
                nuint at = start + (uint)BitOperations.TrailingZeroCount(TKernel.Equal(document + start, colons, uint.MaxValue));
                Tag* tag = Find<TKernel>(document + at, frame, GivenIn(scope.TablesWithPrefix));
                if (tag == null || !HasPrefix<TKernel>(document + start, prefixes + BitOperations.TrailingZeroCount(tag->Mask >> 32)))
                {
                    at = start;
                    if ((tag = Find<TKernel>(document + at, frame, Given)) == null)
                    {
                        break;
                    }
                }

                at += tag->Length - 1u;
                nuint nameLength = at - start - 1;
                Row* free = row + 1;
                Label(row, tag);
                if (document[at] != '>' && !TryReadAttributes<TKernel>(document, ref at, tag, row, ref free))
                {
                    break;
                }

                bool isEmpty = document[at] == '/';
                at += isEmpty ? 1u : 0;
                if (document[at] != '>')
                {
                    break;
                }

                row->Start = (int)++at;
                row->Length = 0;
                row->Extent = (uint)((byte*)free - (byte*)row);
                if (isEmpty)
                {
                    frame->Children |= tag->Bit;
                }
                else if (tag->Flags == RowFlags.None)
                {
                    nuint end = (uint)next[1];
                    if (document[end + 1] != '/' || !Closes<TKernel>(document + end, document + start + 1, nameLength))
                    {
                        break;
                    }

                    row->Length = (int)(end - at);
                    frame->Children |= tag->Bit;
                    next++;
                }
                else
                {
                    if (frame >= LastFrame)
                    {
                        break;
                    }

                    frame->Children |= tag->Bit;
                    frame++;
                    frame->Tag = never;
                    frame->Inside = tag->Inside;
                    frame->RowOffset = (nuint)((byte*)row - (byte*)Rows);
                    frame->Children = 0;
                    frame->NameStart = (int)start + 1;
                    frame->NameLength = (int)nameLength;
                    frame->ScopeMark = Parsing.Frame.NoDeclarations;
                }

                row = free;
                next++;
            }
        }

        Next = next;
        FreeRow = row;
        Frame = frame;
    }

    /// <summary>The tag whose name follows the byte at <paramref name="before"/>, and whose spelling is valid in a scope; or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tag* Find<TKernel>(byte* before, Frame* frame, ulong given)
        where TKernel : IKernel
    {
        for (Tag* tag = frame->Inside[TagTable.SlotOf(before + 1)]; ; tag = (Tag*)((byte*)tag - tag->Back))
        {
            ulong misses = Misses<TKernel>(before, tag, given);
            if (misses == 0 || OnlyGoesOn(before, tag, misses))
            {
                return tag;
            }

            if (tag->Back == 0)
            {
                return null;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasPrefix<TKernel>(byte* tag, PrefixPattern* prefix)
        where TKernel : IKernel => (~TKernel.Equal(tag, (byte*)prefix, prefix->Mask) & prefix->Mask) == 0;

    /// <summary>Whether an end tag has a name of fewer than 64 bytes that stands earlier in the document, and then <c>&gt;</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Closes<TKernel>(byte* endTag, byte* name, nuint length)
        where TKernel : IKernel
    {
        ulong equal = TKernel.Equal(endTag + 2, name, uint.MaxValue);
        if (length > Tag.PatternSize)
        {
            equal |= (ulong)TKernel.Equal(endTag + 2 + Tag.PatternSize, name + Tag.PatternSize, uint.MaxValue) << 32;
        }

        return (uint)BitOperations.TrailingZeroCount(~equal) >= length && endTag[2 + length] == '>';
    }
}
