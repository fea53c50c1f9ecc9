using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>
/// The hot loop. It reads the tags that the dictionary predicts, confirming each with one vector compare. At anything else it
/// stops, having changed nothing for that tag, and the general reader takes that one tag.
/// </summary>
/// <remarks>
/// Take <c>&lt;Area&gt;&lt;Code&gt;681&lt;/Code&gt;&lt;/Area&gt;</c>, whose <c>&lt;</c> the scan has found at 0, 6, 15 and 22:
/// <code>
/// at 0    "Are" picks the tag /Area> among those of the open type. It matches, and is a container: add a row, push a frame.
/// at 6    "Cod" picks /Code> among Area's. It matches, and holds a value, so the next '&lt;' must be its end tag.
/// at 15   The same pattern matches there. Add a row for the bytes 12 to 15, which were never looked at.
/// at 22   An end tag. It matches the frame's pattern: give Area's row its size and its children's bits, and pop.
/// </code>
/// The tag that was picked is remembered as the guess for that place, so the next Area needs the compare alone.
/// It makes no call, so its state stays in registers.
/// Invariant, set up by the caller: the offsets from <see cref="Next"/> on end with one that is a byte before a <c>&lt;</c>,
/// where no tag can match. Each has <see cref="ReadAhead"/> readable bytes, and <see cref="FreeRow"/> has room for every element
/// and attribute among them.
/// </remarks>
internal unsafe partial struct PredictedReader
{
    public const int ReadAhead = Tag.PatternSize + 2;

    /// <summary>The most attributes that it takes on one element: one for each of <see cref="Row.AttributeBits"/>.</summary>
    public const int MaxAttributes = 8;

    public byte* Document;

    /// <summary>The last offset that has 64 readable bytes; 0, where no attribute is, if none has.</summary>
    public nuint LastWideLoad;
    public int* Next;
    public Row* Rows;
    public Row* FreeRow;
    public Frame* Frame;

    /// <summary>It opens no container inside this frame, so that the depth limit needs no check at other tags.</summary>
    public Frame* LastFrame;

    /// <summary><see cref="GrantedBitsIn"/> the namespaces that are in force.</summary>
    public ulong GrantedBits;

    /// <inheritdoc cref="TagTable.NoTag"/>
    public Tag* NoTag;

    /// <summary>The parser's <see cref="Parsing.Guesses"/>.</summary>
    public byte* Guesses;

    /// <summary>The offset there of the guess for the next start tag in <see cref="Frame"/>; 0 for none.</summary>
    public nuint Guess;

    // The shape is for the JIT, which takes a loop's exits to be rare and lays the rest out in a straight line. So the inner loop
    // has only the commonest tags. The processor is held up by the chain of loads from a tag's offset to its pattern, so each
    // offset is loaded one tag early, and the open type's slots stay in a register.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run<TKernel>()
        where TKernel : IKernel
    {
        byte* document = Document;
        int* next = Next;
        Row* row = FreeRow;
        Frame* frame = Frame;
        int children = frame->Children;
        byte* guesses = Guesses;

        // Where it is not known what came before the first tag, the guess is that of NoTag, which is made blank.
        nuint guess = Guess;
        *(uint*)guesses = 0;
        while (true)
        {
            nuint at;
            Tag* tag;
            nuint key;
            ulong mismatched;

            // The common cases: an end tag, and a start tag that is the guessed one and has no attributes.
            while (true)
            {
                at = (uint)*next;
                if (IsStartTag(document + at))
                {
                    key = *(uint*)(guesses + guess);
                    tag = TagAt(key);
                    mismatched = MismatchedBits<TKernel>(document + at, tag, GrantedBits);
                    if (mismatched != 0)
                    {
                        break;
                    }

                    at += tag->Length;
                    row->Start = (int)at;
                    CopyMemberInfo(row, tag);
                    if (HoldsValue(tag))
                    {
                        // A value: the next '<' must be its end tag.
                        nuint second = (uint)next[1];
                        if (!Matches<TKernel>(document + second + 1, tag))
                        {
                            goto Stop;
                        }

                        row->Length = (int)(second - at);
                        row++;
                        children |= tag->Bit;
                        next += 2;
                        guess = key;
                        continue;
                    }

                    // A container.
                    if (frame >= LastFrame)
                    {
                        goto Stop;
                    }

                    Open(ref frame, tag, children, row);
                    frame->Key = (uint)key;
                    guess = key + Parsing.Guesses.FirstChildOffset;
                    row++;
                    children = 0;
                }
                else
                {
                    // The end of the open container.
                    if (!Matches<TKernel>(document + at + 1, frame->Tag))
                    {
                        goto Stop;
                    }

                    CloseRow(frame, children, row);
                    guess = frame->Key;
                    frame--;
                    children = frame->Children;
                }

                next++;
            }

            // The guess was wrong: find the tag among those that the open type allows, and make it the new guess.
            if (!MatchesUpToNameEnd(document + at, tag, mismatched))
            {
                tag = frame->Slots(NoTag)[TagTable.SlotOf(document + at + 1)];
                while (true)
                {
                    mismatched = MismatchedBits<TKernel>(document + at, tag, GrantedBits);
                    if (mismatched == 0 || MatchesUpToNameEnd(document + at, tag, mismatched))
                    {
                        break;
                    }

                    if (tag->PreviousInSlot == 0)
                    {
                        goto Stop;
                    }

                    tag = (Tag*)((byte*)tag - tag->PreviousInSlot);
                }

                key = KeyOf(tag);
                *(uint*)(guesses + guess) = (uint)key;
            }

            at += tag->Length - 1u;
            Row* freeRow = row + 1;
            CopyMemberInfo(row, tag);

            // The name is right, but no '>' follows it: the tag has attributes, or is empty.
            if (mismatched != 0)
            {
                if (!TryReadAttributes<TKernel>(document, ref at, tag, row, ref freeRow))
                {
                    goto Stop;
                }

                row->Extent = (uint)((byte*)freeRow - (byte*)row);
                if (document[at] != '>')
                {
                    if (document[at] != '/' || document[at + 1] != '>')
                    {
                        goto Stop;
                    }

                    // An empty element, such as <Serial/>.
                    row->Start = (int)at + 2;
                    row->Length = 0;
                    children |= tag->Bit;
                    row = freeRow;
                    next++;
                    guess = key;
                    continue;
                }
            }

            // From here on it is a value or a container, as in the common cases.
            row->Start = (int)++at;
            if (HoldsValue(tag))
            {
                nuint end = (uint)next[1];
                if (!Matches<TKernel>(document + end + 1, tag))
                {
                    goto Stop;
                }

                row->Length = (int)(end - at);
                children |= tag->Bit;
                next += 2;
                guess = key;
            }
            else
            {
                if (frame >= LastFrame)
                {
                    goto Stop;
                }

                Open(ref frame, tag, children, row);
                frame->Key = (uint)key;
                guess = key + Parsing.Guesses.FirstChildOffset;
                children = 0;
                next++;
            }

            row = freeRow;
        }

    Stop:
        Guess = guess;
        frame->Children = children;
        Next = next;
        FreeRow = row;
        Frame = frame;
    }

    /// <summary>
    /// The <see cref="Tag.Mask"/> bits that count as matched in any start tag: those of a scope, and bit 0 for the
    /// pattern's '/', which it does not have.
    /// </summary>
    public static ulong GrantedBitsIn(uint scope) => ((ulong)scope << 32) | 1;

    /// <summary>The bits of a tag's mask that a start tag does not meet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong MismatchedBits<TKernel>(byte* bytes, Tag* tag, ulong grantedBits)
        where TKernel : IKernel
    {
        ulong wanted = tag->Mask;
        return wanted & ~(TKernel.Equal(bytes, (byte*)tag, (uint)wanted) | grantedBits);
    }

    /// <summary>
    /// Whether a start tag misses only its <c>&gt;</c>, and has whitespace or <c>/</c> there. Its name is then right.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MatchesUpToNameEnd(byte* bytes, Tag* tag, ulong mismatched) =>
        IsLastBitAlone(mismatched, (uint)tag->Mask) && (bytes[tag->Length - 1u] <= ' ' || bytes[tag->Length - 1u] == '/');

    /// <summary>Whether <paramref name="bits"/> is just the highest bit of a mask that has no holes.</summary>
    /// <remarks>
    /// The mask of <c>/Code&gt;</c> is 111111, with one bit for each byte. If only the <c>&gt;</c> differs, the bits are 100000.
    /// Twice that is 1000000, and one less is the mask. No other bits give it.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsLastBitAlone(ulong bits, uint mask) => bits + bits - 1 == mask;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsStartTag(byte* bytes) => bytes[1] != '/';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HoldsValue(Tag* tag) => tag->Flags == RowFlags.None;

    // A tag starts with its pattern. The cast, unlike the field, costs no null check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Matches<TKernel>(byte* bytes, Tag* tag)
        where TKernel : IKernel
    {
        uint wanted = (uint)tag->Mask;
        return (~TKernel.Equal(bytes, (byte*)tag, wanted) & wanted) == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Tag* TagAt(nuint key) => (Tag*)((byte*)NoTag + (key * 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly nuint KeyOf(Tag* tag) => (nuint)((byte*)tag - (byte*)NoTag) / 8;

    // The second half of a row lies ready in its tag, so one move copies it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyMemberInfo(Row* row, Tag* tag) =>
        Unsafe.WriteUnaligned(&row->Extent, Unsafe.ReadUnaligned<ulong>(&tag->Extent));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Open(ref Frame* frame, Tag* tag, int siblings, Row* row)
    {
        frame->Children = siblings | tag->Bit;
        frame++;
        frame->Tag = tag;
        frame->RowOffset = (nuint)((byte*)row - (byte*)Rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void CloseRow(Frame* frame, int children, Row* freeRow)
    {
        var opened = (Row*)((byte*)Rows + frame->RowOffset);
        opened->Length = children;
        opened->Extent = (uint)((byte*)freeRow - (byte*)opened);
    }
}
