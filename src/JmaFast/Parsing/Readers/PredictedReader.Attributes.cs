using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

// The attributes of a predicted start tag. The invariant of PredictedReader.cs holds here too.
internal unsafe partial struct PredictedReader
{
    /// <summary>
    /// Reads from the end of a tag's name to the first byte that is neither whitespace nor part of a predicted attribute.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool TryReadAttributes<TKernel>(byte* document, ref nuint at, Tag* tag, Row* row, ref Row* freeRow)
        where TKernel : IKernel
    {
        int seen = 0;

        // The value stops from at + 1 on, as far as they have been loaded. One load serves several short attributes, so the
        // processor need not wait for a load, or for a name's match, to learn where the next attribute starts.
        ulong stops = 0;
        while (document[at] <= ' ')
        {
            Tag* attribute = tag->ChildSlots[TagTable.SlotOf(document + at + 1)];
            if (!Matches<TKernel>(document + at, attribute)
                && (attribute = MatchPreviousInSlot<TKernel>(document + at, attribute)) == null)
            {
                // More whitespace, the tag's end, or an attribute for the general reader.
                do
                {
                    at++;
                }
                while (document[at] <= ' ' && document[at + 1] <= ' ');
                stops = 0;
                continue;
            }

            if ((seen & attribute->Bit) != 0)
            {
                return false;
            }

            seen |= attribute->Bit;
            freeRow->Start = (int)at + attribute->Length;
            CopyMemberInfo(freeRow, attribute);

            // The first stop is the opening quote, and the second must be the closing one.
            at++;
            stops = WithoutFirst(stops);
            if (stops == 0)
            {
                if (at > LastWideLoad)
                {
                    return false;
                }

                stops = WithoutFirst(TKernel.ValueStops(document + at));
                while (stops == 0)
                {
                    at += BlockScan.BlockSize;
                    if (at > LastWideLoad)
                    {
                        return false;
                    }

                    stops = TKernel.ValueStops(document + at);
                }
            }

            nuint length = (nuint)ulong.TrailingZeroCount(stops);
            stops = stops >> 2 >> (int)length;
            at += length;
            if (document[at] != attribute->Quote)
            {
                return false;
            }

            freeRow->Length = (int)at - freeRow->Start;
            freeRow++;
            at++;
        }

        row->AttributeBits = (byte)seen;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WithoutFirst(ulong stops) => stops & (stops - 1);

    /// <summary>The attribute that matches among those behind one in its slot, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tag* MatchPreviousInSlot<TKernel>(byte* bytes, Tag* attribute)
        where TKernel : IKernel
    {
        while (attribute->PreviousInSlot != 0)
        {
            attribute = (Tag*)((byte*)attribute - attribute->PreviousInSlot);
            if (Matches<TKernel>(bytes, attribute))
            {
                return attribute;
            }
        }

        return null;
    }
}
