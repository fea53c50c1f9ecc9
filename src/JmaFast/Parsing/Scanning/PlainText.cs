using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace JmaFast.Parsing;

/// <summary>The second look at bytes that the scan did not find plain.</summary>
/// <remarks>
/// Plain bytes are what JMA writes: ASCII without <c>&amp;</c>, <c>]</c> or controls other than tab and line ends, and whole
/// three-byte characters that start with E1-EC, EE or EF (but not those with both EF and BF). All plain text is valid UTF-8 and
/// legal in XML, and proving bytes plain takes half the work of validating arbitrary UTF-8.
/// </remarks>
internal static class PlainText
{
    /// <summary>
    /// A table of sixteen bytes that has each of <see cref="IKernel.ValueStops"/> at the place of its low nibble, so that a byte
    /// is one of them exactly when it looks itself up.
    /// </summary>
    public const ulong StopsByNibbleLow = 0x2726_0000_0022_0001, StopsByNibbleHigh = 0x0000_0D3C_000A_0900;

    private static readonly SearchValues<byte> ForbiddenControls = SearchValues.Create(
        [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31]);

    public static bool IsContinuation(byte b) => (b & 0xC0) == 0x80;

    /// <summary>
    /// The bytes from <paramref name="start"/> to <paramref name="end"/>, widened to the characters that touch them.
    /// </summary>
    public static Range Widen(ReadOnlySpan<byte> document, int start, int end)
    {
        int first = Math.Max(start - 1, 0);
        while (first > 0 && first > start - 4 && IsContinuation(document[first]))
        {
            first--;
        }

        int last = end;
        while (last < document.Length && last < end + 4 && IsContinuation(document[last]))
        {
            last++;
        }

        return first..last;
    }

    /// <summary>The offset of the first byte that is not UTF-8 or not a character of XML, or -1.</summary>
    /// <param name="bytes">The bytes to check.</param>
    /// <param name="endsDocument">Whether a cut-off last character is left for the parser to report as truncation.</param>
    public static int IndexOfFault(ReadOnlySpan<byte> bytes, bool endsDocument)
    {
        int fault = Utf8.IsValid(bytes) ? -1 : IndexOfInvalidUtf8(bytes, endsDocument);
        fault = Earlier(fault, bytes.IndexOfAny(ForbiddenControls));
        fault = Earlier(fault, bytes.IndexOf("\uFFFE"u8));
        return Earlier(fault, bytes.IndexOf("\uFFFF"u8));
    }

    public static TelegramError DescribeFault(ReadOnlySpan<byte> document, int at)
    {
        Span<byte> hex = stackalloc byte[8];
        bool isCharacter = Rune.DecodeFromUtf8(document[at..], out Rune rune, out _) == OperationStatus.Done;
        (isCharacter ? rune.Value : document[at]).TryFormat(hex, out int length, isCharacter ? "X4" : "X2", provider: null);
        return isCharacter
            ? new TelegramError(TelegramErrorKind.MalformedXml, "The character U+{0} is not allowed in XML.", at, hex[..length])
            : new TelegramError(
                TelegramErrorKind.BadEncoding,
                "The byte 0x{0} is not UTF-8. A telegram in another encoding must name it in its XML declaration.",
                at,
                hex[..length]);
    }

    private static int Earlier(int a, int b) => (int)Math.Min((uint)a, (uint)b);

    private static int IndexOfInvalidUtf8(ReadOnlySpan<byte> bytes, bool endsDocument)
    {
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            OperationStatus status = Rune.DecodeFromUtf8(bytes[at..], out _, out length);
            if (status != OperationStatus.Done)
            {
                return status == OperationStatus.NeedMoreData && endsDocument ? -1 : at;
            }
        }

        return -1;
    }
}
