using System.Numerics;
using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

// The same loop for a telegram that has prefixes of its own, such as ns0:. A start tag is matched in two parts: its prefix with
// those that the general reader has met, and the rest with the dictionary's pattern for that prefix's table. An end tag is
// matched with its start tag.
internal unsafe partial struct PredictedReader
{
    /// <summary>
    /// What <see cref="ReadAhead"/> is for <see cref="RunPrefixed"/>: a prefix and a name may each fill a pattern.
    /// </summary>
    public const int PrefixedReach = ReadAhead + Tag.PatternSize;

    /// <summary>
    /// Reads on while the tags have the prefixes that a scope expects, or are spelled as for <see cref="Run"/>.
    /// </summary>
    public void RunPrefixed<TKernel>(NamespaceScope scope)
        where TKernel : IKernel
    {
        fixed (PrefixPattern* prefixes = scope.Prefixes)
        {
            PrefixPattern* prefix = prefixes + BitOperations.TrailingZeroCount(scope.TablesWithPrefix);
            do
            {
                // Each of the two loops may stop at a tag that the other takes.
                for (int* from = null; from != Next;)
                {
                    RunWith<TKernel>(prefix);
                    from = Next;
                    if (!scope.IsAllPrefixed)
                    {
                        TKernel.Read(ref this);
                    }
                }
            }
            while (TryReadStartTag<TKernel>(prefixes, scope.TablesWithPrefix, ref prefix));
        }
    }

    /// <summary>
    /// Reads end tags, and the commonest start tags: short ones with one prefix and no attributes, that are as guessed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void RunWith<TKernel>(PrefixPattern* prefix)
        where TKernel : IKernel
    {
        byte* document = Document;
        int* next = Next;
        Row* row = FreeRow;
        Frame* frame = Frame;
        nuint colon = prefix->Colon, guess = Guess;
        byte* guesses = Guesses;
        *(uint*)guesses = 0;
        while (true)
        {
            byte* start = document + (uint)*next;
            if (start[1] != '/')
            {
                nuint key = *(uint*)(guesses + guess);
                Tag* tag = TagAt(key);
                nuint length = colon + tag->Length;
                if ((MismatchedBits<TKernel>(start + colon, tag, prefix->GrantedBits) | PrefixMisses<TKernel>(start, prefix)) != 0
                    || length > Tag.PatternSize)
                {
                    break;
                }

                row->Start = *next + (int)length;
                CopyMemberInfo(row, tag);
                if (tag->Flags == RowFlags.None)
                {
                    // The end tag has the start tag's bytes, with a '/' for its '<'.
                    byte* end = document + (uint)next[1];
                    if (end[1] != '/'
                        || (uint)BitOperations.TrailingZeroCount(~(TKernel.Equal(end + 1, start, uint.MaxValue) | 1)) < length)
                    {
                        break;
                    }

                    row->Length = (int)((nuint)(end - start) - length);
                    row++;
                    frame->Children |= tag->Bit;
                    next += 2;
                    guess = key;
                    continue;
                }

                if (frame >= LastFrame)
                {
                    break;
                }

                OpenNamed(ref frame, tag, row, *next + 1, (int)length - 2, Parsing.Frame.NoDeclarations);
                frame->Key = (uint)key;
                guess = key + Parsing.Guesses.FirstChildOffset;
                row++;
            }
            else
            {
                if (frame->Tag != NoTag
                    || frame->ScopeMark != Parsing.Frame.NoDeclarations
                    || !ClosesShort<TKernel>(start, frame))
                {
                    break;
                }

                CloseRow(frame, frame->Children, row);
                guess = frame->Key;
                frame--;
            }

            next++;
        }

        Guess = guess;
        Next = next;
        FreeRow = row;
        Frame = frame;
    }

    /// <summary>
    /// Reads one start tag with any expected prefix or none, and notes the prefix that is likely to come next.
    /// Otherwise it changes nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool TryReadStartTag<TKernel>(PrefixPattern* prefixes, uint tables, ref PrefixPattern* last)
        where TKernel : IKernel
    {
        byte* document = Document;
        nuint start = (uint)*Next, at = start;
        ulong grantedBits = GrantedBits;
        PrefixPattern* found = last;
        for (; tables != 0; tables &= tables - 1)
        {
            PrefixPattern* prefix = prefixes + BitOperations.TrailingZeroCount(tables);
            if (PrefixMisses<TKernel>(document + start, prefix) == 0)
            {
                at += prefix->Colon;
                grantedBits = prefix->GrantedBits;
                found = prefix;
                break;
            }
        }

        Tag* tag = Find<TKernel>(document + at, Frame->Slots(NoTag), grantedBits);
        if (tag == null)
        {
            return false;
        }

        at += tag->Length - 1u;
        nuint nameLength = at - start - 1;
        Row* row = FreeRow, freeRow = row + 1;
        CopyMemberInfo(row, tag);
        if (!TryReadAttributes<TKernel>(document, ref at, tag, row, ref freeRow))
        {
            return false;
        }

        bool isEmpty = document[at] == '/';
        at += isEmpty ? 2u : 1u;
        if (document[at - 1] != '>'
            || (!isEmpty
                && (tag->Flags == RowFlags.None
                    ? !Closes<TKernel>(document + (uint)Next[1], document + start + 1, nameLength)
                    : Frame >= LastFrame)))
        {
            return false;
        }

        Guess = *(uint*)(Guesses + Guess) = (uint)KeyOf(tag);
        row->Start = (int)at;
        row->Extent = (uint)((byte*)freeRow - (byte*)row);
        if (isEmpty || tag->Flags == RowFlags.None)
        {
            row->Length = isEmpty ? 0 : *++Next - (int)at;
            Frame->Children |= tag->Bit;
        }
        else
        {
            OpenNamed(ref Frame, tag, row, (int)start + 1, (int)nameLength, Parsing.Frame.NoDeclarations);
            Frame->Key = (uint)Guess;
            Guess += Parsing.Guesses.FirstChildOffset;
        }

        // A value with attributes is most often a quantity of jmx_eb, between tags of another prefix.
        last = freeRow == row + 1 ? found : last;
        FreeRow = freeRow;
        Next++;
        return true;
    }

    /// <summary>
    /// The tag whose name follows the byte at <paramref name="before"/>, and whose spelling is valid in a scope; or null.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tag* Find<TKernel>(byte* before, Tag** childSlots, ulong grantedBits)
        where TKernel : IKernel
    {
        for (Tag* tag = childSlots[TagTable.SlotOf(before + 1)]; ; tag = (Tag*)((byte*)tag - tag->PreviousInSlot))
        {
            ulong mismatched = MismatchedBits<TKernel>(before, tag, grantedBits);
            if (mismatched == 0 || MatchesUpToNameEnd(before, tag, mismatched))
            {
                return tag;
            }

            if (tag->PreviousInSlot == 0)
            {
                return null;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint PrefixMisses<TKernel>(byte* tag, PrefixPattern* prefix)
        where TKernel : IKernel => ~TKernel.Equal(tag, (byte*)prefix, prefix->Mask) & prefix->Mask;

    /// <summary>Whether a tag is the end tag of a name of fewer than 64 bytes that stands earlier in the document.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Closes<TKernel>(byte* tag, byte* name, nuint length)
        where TKernel : IKernel
    {
        ulong equal = TKernel.Equal(tag + 2, name, uint.MaxValue)
            | ((ulong)TKernel.Equal(tag + 2 + Tag.PatternSize, name + Tag.PatternSize, uint.MaxValue) << 32);
        return tag[1] == '/' && (uint)BitOperations.TrailingZeroCount(~equal) >= length && tag[2 + length] == '>';
    }

    /// <summary>Whether an end tag has the name that is kept in a frame, and that name has fewer than 32 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool ClosesShort<TKernel>(byte* endTag, Frame* frame)
        where TKernel : IKernel =>
        BitOperations.TrailingZeroCount(~TKernel.Equal(endTag + 2, Document + (uint)frame->NameStart, uint.MaxValue) | (1u << 31))
            >= frame->NameLength
        && endTag[2 + frame->NameLength] == '>';

    /// <summary>Opens a container whose end tag is not its tag's pattern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void OpenNamed(ref Frame* frame, Tag* tag, Row* row, int nameStart, int nameLength, int scopeMark)
    {
        Open(ref frame, tag, frame->Children, row);
        frame->Tag = NoTag;
        frame->ChildSlots = tag->ChildSlots;
        frame->Children = 0;
        frame->NameStart = nameStart;
        frame->NameLength = nameLength;
        frame->ScopeMark = scopeMark;
    }
}
