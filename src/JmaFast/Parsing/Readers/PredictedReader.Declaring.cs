using System.Numerics;
using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

// The tags of a container that declares the dictionary's own namespaces, as Report, Head and Body do. The loop stops at them,
// because they change the scope. In an early warning of 2 KB they would take the general reader as long as all the rest.
internal unsafe partial struct PredictedReader
{
    private static ReadOnlySpan<byte> Blanks => "                                "u8;

    /// <summary>
    /// Reads the start tag at <see cref="Next"/> if it has known declarations and nothing else. Otherwise it changes nothing.
    /// </summary>
    /// <param name="document">The document.</param>
    /// <param name="childSlots">The tags that can come here.</param>
    /// <param name="scope">Gets the declarations.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryOpenDeclaring<TKernel>(ReadOnlySpan<byte> document, Tag** childSlots, NamespaceScope scope)
        where TKernel : IKernel
    {
        int start = *Next;
        int nameEnd = start
            + BitOperations.TrailingZeroCount(
                TKernel.Equal(Document + start, (byte*)Unsafe.AsPointer(in Blanks[0]), uint.MaxValue));
        int mark = scope.Mark;
        int end = scope.DeclareKnown(document, nameEnd, MaxAttributes);
        Tag* tag = end == nameEnd || document[end..] is not [(byte)'>', ..]
            ? null
            : Find<TKernel>(Document + start, childSlots, GrantedBitsIn(scope.Bits));
        if (tag == null || start + tag->Length - 1 != nameEnd || tag->Flags != RowFlags.Container || Frame >= LastFrame)
        {
            scope.Restore(mark);
            return false;
        }

        FreeRow->Start = end + 1;
        CopyMemberInfo(FreeRow, tag);
        OpenNamed(ref Frame, tag, FreeRow++, start + 1, nameEnd - start - 1, mark);
        Guess = KeyOf(tag) + Parsing.Guesses.FirstChildOffset;
        Next++;
        GrantedBits = GrantedBitsIn(scope.Bits);
        return true;
    }

    /// <summary>
    /// Reads the end tag at <see cref="Next"/> if it closes a container whose name is kept in its frame.
    /// Otherwise it changes nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCloseDeclaring<TKernel>(NamespaceScope scope)
        where TKernel : IKernel
    {
        if (Frame->Tag != NoTag || (((Row*)((byte*)Rows + Frame->RowOffset))->Flags & RowFlags.Container) == 0
            || !ClosesShort<TKernel>(Document + *Next, Frame))
        {
            return false;
        }

        scope.Restore(Frame->ScopeMark);
        CloseRow(Frame, Frame->Children, FreeRow);
        Frame--;
        Guess = 0;
        Next++;
        GrantedBits = GrantedBitsIn(scope.Bits);
        return true;
    }
}
