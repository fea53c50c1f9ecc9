using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using JmaFast.Parsing;

namespace JmaFast.Json;

/// <summary>
/// Escapes only what JSON requires and what a terminal could take as a command. The framework's most relaxed encoder still
/// escapes U+3000 and the kanji beyond U+FFFF, and telegrams have both.
/// </summary>
/// <remarks>Invariant: the base class passes pointers with their true lengths.</remarks>
internal sealed class ReadableEncoder : JavaScriptEncoder
{
    // The ASCII bytes to escape, and the lead bytes of the other characters to escape.
    private static readonly SearchValues<byte> Suspects = SearchValues.Create(
        [
            0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
            (byte)'"',
            (byte)'\\', 0x7F, 0xC2, 0xD8, 0xE2,
        ]);

    public static ReadableEncoder Instance { get; } = new();

    public override int MaxOutputCharactersPerInputCharacter => 6;

    /// <summary>Appends valid UTF-8, escaped. The runs between the characters that may need it are copied whole.</summary>
    public static void AppendEscaped(ReadOnlySpan<byte> text, ref GrowableBuffer<byte> json)
    {
        for (int at; (at = text.IndexOfAny(Suspects)) >= 0;)
        {
            Rune.DecodeFromUtf8(text[at..], out _, out int length);
            json.Add(text[..at]);
            Instance.EncodeUtf8(
                text.Slice(at, length), json.Free(Instance.MaxOutputCharactersPerInputCharacter), out _, out int written);
            json.Count += written;
            text = text[(at + length)..];
        }

        json.Add(text);
    }

    public override bool WillEncode(int unicodeScalar) =>
        unicodeScalar is < 0x20 or '"' or '\\' or (>= 0x7F and <= 0x9F) or 0x061C or 0x200E or 0x200F or (>= 0x2028 and <= 0x202E)
            or (>= 0x2066 and <= 0x2069);

    public override int FindFirstCharacterToEncodeUtf8(ReadOnlySpan<byte> utf8Text) =>
        utf8Text.ContainsAny(Suspects) || !System.Text.Unicode.Utf8.IsValid(utf8Text)
            ? base.FindFirstCharacterToEncodeUtf8(utf8Text)
            : -1;

    public override unsafe int FindFirstCharacterToEncode(char* text, int textLength)
    {
        for (int i = 0; i < textLength; i++)
        {
            if (WillEncode(text[i]) || char.IsSurrogate(text[i]))
            {
                return i;
            }
        }

        return -1;
    }

    public override unsafe bool TryEncodeUnicodeScalar(
        int unicodeScalar, char* buffer, int bufferLength, out int numberOfCharactersWritten)
    {
        var output = new Span<char>(buffer, bufferLength);
        char shortForm = unicodeScalar switch { '"' => '"', '\\' => '\\', '\n' => 'n', '\r' => 'r', '\t' => 't', _ => default };
        if (shortForm != default)
        {
            return output.TryWrite(CultureInfo.InvariantCulture, $"\\{shortForm}", out numberOfCharactersWritten);
        }

        return WillEncode(unicodeScalar)
            ? output.TryWrite(CultureInfo.InvariantCulture, $"\\u{unicodeScalar:X4}", out numberOfCharactersWritten)
            : new Rune(unicodeScalar).TryEncodeToUtf16(output, out numberOfCharactersWritten);
    }
}
