using JmaFast.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>
/// Finds what the index leaves out because typed views never need it: where a row's markup lies, and the text
/// between its children.
/// </summary>
internal static class ElementContent
{
    /// <summary>The offset of an element's <c>&lt;</c>, or of an attribute's name.</summary>
    public static int StartOf(TelegramIndex index, ReadOnlySpan<byte> document, int row)
    {
        ReadOnlySpan<byte> before = document[..index.ContentStartOf(row)];
        if ((index.RowAt(row).Flags & RowFlags.Attribute) == 0)
        {
            return before.LastIndexOf((byte)'<');
        }

        return XmlSyntax.TrimEnd(before[..before.LastIndexOf((byte)'=')]).LastIndexOfAny(XmlSyntax.Spaces) + 1;
    }

    /// <summary>A row's name as written, with its prefix.</summary>
    public static ReadOnlySpan<byte> QualifiedNameOf(TelegramIndex index, ReadOnlySpan<byte> document, int row) =>
        XmlSyntax.NameAt(document, StartOf(index, document, row) + ((index.RowAt(row).Flags & RowFlags.Attribute) == 0 ? 1 : 0));

    /// <summary>The offset after an element's end tag.</summary>
    public static int EndOf(TelegramIndex index, ReadOnlySpan<byte> document, int row)
    {
        if (index.RowAt(row).Member == Schema.UnknownMember)
        {
            return index.DetailOf(row).End;
        }

        int at = index.ContentStartOf(row);
        if (IsEmptyTag(document, at))
        {
            return at;
        }

        int last = 0;
        for (int child = FirstChildOf(
            index, row), end = row + index.RowAt(row).Size; child < end; child += index.RowAt(child).Size)
        {
            last = child;
        }

        at = last == 0 ? at : EndOf(index, document, last);
        while (XmlText.NextPiece(document, ref at, out _, out _))
        {
        }

        // After a parse that stopped early, the root has no end tag.
        return at + document[at..].IndexOf((byte)'>') + 1;
    }

    /// <summary>Appends an element's own text, resolved: all that lies outside its children.</summary>
    public static void AppendText(TelegramIndex index, ReadOnlySpan<byte> document, int row, ref GrowableBuffer<byte> text)
    {
        for (var pieces = new Pieces(index, document, row); pieces.Next(out ReadOnlySpan<byte> piece, out TextContext context);)
        {
            XmlText.AppendResolved(piece, context, ref text);
        }
    }

    /// <summary>
    /// The text of a container, which should have none. Whitespace alone counts as none, and other text is allocated.
    /// </summary>
    public static ReadOnlySpan<byte> StrayTextOf(TelegramIndex index, ReadOnlySpan<byte> document, int row)
    {
        for (var pieces = new Pieces(index, document, row); pieces.Next(out ReadOnlySpan<byte> piece, out _);)
        {
            if (!XmlSyntax.Trim(piece).IsEmpty)
            {
                var text = new GrowableBuffer<byte>();
                AppendText(index, document, row, ref text);
                byte[] copy = text.Written.ToArray();
                text.Release();
                return copy;
            }
        }

        return default;
    }

    public static int FirstChildOf(TelegramIndex index, int row)
    {
        int child = row + 1;
        for (int end = row + index.RowAt(row).Size; child < end && (index.RowAt(child).Flags & RowFlags.Attribute) != 0;)
        {
            child++;
        }

        return child;
    }

    private static bool IsEmptyTag(ReadOnlySpan<byte> document, int contentStart) => document[contentStart - 2] == '/';

    private ref struct Pieces(TelegramIndex index, ReadOnlySpan<byte> document, int row)
    {
        private readonly ReadOnlySpan<byte> _document = IsEmptyTag(document, index.ContentStartOf(row)) ? default : document;
        private readonly int _end = row + index.RowAt(row).Size;
        private int _child = FirstChildOf(index, row);
        private int _at = index.ContentStartOf(row);

        public bool Next(out ReadOnlySpan<byte> piece, out TextContext context)
        {
            while (!XmlText.NextPiece(_document, ref _at, out piece, out context))
            {
                if (_child == _end)
                {
                    return false;
                }

                _at = EndOf(index, _document, _child);
                _child += index.RowAt(_child).Size;
            }

            return true;
        }
    }
}
