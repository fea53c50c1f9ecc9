using System.Text;

namespace JmaFast.Views;

/// <summary>The strings that short texts were last converted to, so that converting a name again does not allocate.</summary>
/// <remarks>
/// An interpolated string cannot take a ref struct, so <c>$"{text}"</c> always goes through the conversion to string, even in
/// <c>TryWrite</c>. Threads may overwrite each other's entries; that costs an allocation and nothing else.
/// </remarks>
internal static class RecentStrings
{
    private const int LongestBytes = 128;
    private const int Buckets = 1024;
    private const int BucketSize = 4;

    private static readonly string?[] Strings = new string?[Buckets * BucketSize];

    public static string Of(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length is 0 or > LongestBytes)
        {
            return Encoding.UTF8.GetString(utf8);
        }

        Span<char> buffer = stackalloc char[LongestBytes];
        ReadOnlySpan<char> text = buffer[..Encoding.UTF8.GetChars(utf8, buffer)];
        Span<string?> bucket = Strings.AsSpan((string.GetHashCode(text) & (Buckets - 1)) * BucketSize, BucketSize);
        foreach (string? known in bucket)
        {
            if (known is not null && text.SequenceEqual(known))
            {
                return known;
            }
        }

        // The oldest entry goes.
        string created = text.ToString();
        bucket[..^1].CopyTo(bucket[1..]);
        bucket[0] = created;
        return created;
    }
}
