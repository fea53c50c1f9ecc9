using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>
/// Resolves the element values that hold a reference or a carriage return. It visits only the rows near the places
/// where the scan saw one.
/// </summary>
/// <remarks>
/// An attribute with either is resolved when it is read, and so is a value with a comment or CDATA section in it.
/// </remarks>
internal static class TextRewriter
{
    public static void Rewrite(
        TelegramIndex index, ReadOnlySpan<byte> document, ReadOnlySpan<int> specials, ReadOnlySpan<Range> carriageReturns)
    {
        int row = 0;
        foreach (int at in specials)
        {
            row = ElementAt(index, at, row);
            if (at < document.Length
                && document[at] == '&'
                && IsAsWritten(index, row, out int start, out int length)
                && (uint)(at - start) < (uint)length)
            {
                Resolve(index, row, document.Slice(start, length));
            }
        }

        // Each row is looked at once, even if its text spans many of the ranges.
        int unseen = 0;
        foreach (Range range in carriageReturns)
        {
            unseen = RewriteLineEnds(index, document, Math.Max(unseen, ElementAt(index, range.Start.Value, 0)), range.End.Value);
        }
    }

    /// <summary>
    /// Goes from a row to the first value that starts at <paramref name="end"/> or later, and gives that one's row.
    /// </summary>
    private static int RewriteLineEnds(TelegramIndex index, ReadOnlySpan<byte> document, int row, int end)
    {
        for (; row < index.Rows.Count; row++)
        {
            if (!IsAsWritten(index, row, out int start, out int length))
            {
                continue;
            }

            if (start >= end)
            {
                break;
            }

            if (ShortText.Contains(document, start, length, (byte)'\r'))
            {
                Resolve(index, row, document.Slice(start, length));
            }
        }

        return row;
    }

    /// <summary>
    /// The last element whose content starts at an offset or before it, found from an earlier one; the root if there is none.
    /// </summary>
    private static int ElementAt(TelegramIndex index, int offset, int low)
    {
        // The steps grow until one goes too far, so that a near element is found in few.
        for (int high = index.Rows.Count - 1, step = 1; low < high; step = Math.Min(2 * step, high - low))
        {
            int middle = Math.Min(low + step, (low + high + 1) >>> 1);
            (low, high) = index.ContentStartOf(OwnerOf(index, middle)) <= offset ? (middle, high) : (low, middle - 1);
        }

        return OwnerOf(index, low);
    }

    private static int OwnerOf(TelegramIndex index, int row)
    {
        while ((index.RowAt(row).Flags & RowFlags.Attribute) != 0)
        {
            row--;
        }

        return row;
    }

    /// <summary>Whether a row is an element whose value is still a run of the document.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAsWritten(TelegramIndex index, int row, out int start, out int length)
    {
        Row found = index.RowAt(row);
        (start, length) = (found.Start, found.Length);
        if ((found.Flags & (RowFlags.Container | RowFlags.Attribute)) != 0)
        {
            return false;
        }

        if ((found.Flags & RowFlags.HasDetail) != 0)
        {
            (start, length) = (index.DetailOf(row).TextStart, index.DetailOf(row).TextLength);
        }

        return start >= 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Resolve(TelegramIndex index, int row, ReadOnlySpan<byte> text)
    {
        int start = index.Text.Count;
        XmlText.AppendResolved(text, TextContext.Content, ref index.Text);
        index.SetRewrittenText(row, start, index.Text.Count - start);
    }
}
