using System.Buffers;
using System.Text.Unicode;

namespace JmaFast;

// Searching a text. Every comparison is ordinal, and none allocates.
public readonly ref partial struct Utf8Text
{
    private const int LongestOnStack = 256;

    /// <summary>Whether the trimmed text starts with these UTF-8 bytes.</summary>
    public bool StartsWith(scoped ReadOnlySpan<byte> value) => Span.StartsWith(value);

    /// <summary>Whether the trimmed text starts with this string. The comparison is ordinal, and does not allocate.</summary>
    public bool StartsWith(string value) => Search(value, static (text, bytes) => text.StartsWith(bytes));

    /// <summary>Whether the trimmed text ends with these UTF-8 bytes.</summary>
    public bool EndsWith(scoped ReadOnlySpan<byte> value) => Span.EndsWith(value);

    /// <summary>Whether the trimmed text ends with this string. The comparison is ordinal, and does not allocate.</summary>
    public bool EndsWith(string value) => Search(value, static (text, bytes) => text.EndsWith(bytes));

    /// <summary>Whether these UTF-8 bytes occur in the trimmed text.</summary>
    public bool Contains(scoped ReadOnlySpan<byte> value) => Span.IndexOf(value) >= 0;

    /// <summary>Whether this string occurs in the trimmed text. The comparison is ordinal, and does not allocate.</summary>
    public bool Contains(string value) => Search(value, static (text, bytes) => text.IndexOf(bytes) >= 0);

    private bool Search(string value, Func<ReadOnlySpan<byte>, ReadOnlySpan<byte>, bool> matches)
    {
        ArgumentNullException.ThrowIfNull(value);
        ReadOnlySpan<byte> text = Span;

        // A value that does not fit in the text's own length cannot be in it.
        int room = (int)Math.Min(text.Length, value.Length * 3L);
        byte[]? rented = room > LongestOnStack ? ArrayPool<byte>.Shared.Rent(room) : null;
        Span<byte> buffer = rented is null ? stackalloc byte[LongestOnStack] : rented;
        bool found = Utf8.FromUtf16(value, buffer[..room], out _, out int length, replaceInvalidSequences: false)
            == OperationStatus.Done
            && matches(text, buffer[..length]);
        if (rented is not null)
        {
            ArrayPool<byte>.Shared.Return(rented);
        }

        return found;
    }
}
