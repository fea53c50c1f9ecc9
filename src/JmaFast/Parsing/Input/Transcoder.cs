using System.Text;
using System.Text.Unicode;

namespace JmaFast.Parsing;

/// <summary>Converts UTF-16, UTF-32 and code pages to UTF-8, and refuses bytes that contradict their declaration.</summary>
internal static class Transcoder
{
    private const int CharsPerRound = 1024;

    // Bad bytes decode to a character that XML forbids, which finds their place without an exception.
    private const string Undecodable = "\u0001";

    /// <summary>UTF-16 or UTF-32, told by the byte-order mark or by the zeros beside the first character.</summary>
    public static Encoding? DetectWide(ReadOnlySpan<byte> input) => input switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [(byte)'<', 0, 0, 0, ..] => Find("utf-32"),
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, (byte)'<', ..] => Find("utf-32BE"),
        [0xFF, 0xFE, ..] or [(byte)'<' or (byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n', 0, not 0, ..] => Find("utf-16"),
        [0xFE, 0xFF, ..] or [0, (byte)'<' or (byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n', 0, ..] => Find("utf-16BE"),
        _ => null,
    };

    /// <summary>Gives the declared code page, or null where <paramref name="wide"/> has already done the conversion.</summary>
    public static bool TryChoose(
        ReadOnlySpan<byte> document, ReadOnlySpan<byte> declared, Encoding? wide, out Encoding? codePage, ref TelegramError error)
    {
        document.Overlaps(declared, out int at);
        at = Math.Max(at, 0);
        codePage = XmlDeclaration.NamesUtf8(declared)
            ? Encoding.UTF8
            : Find(Encoding.ASCII.GetString(declared[..Math.Min(declared.Length, 64)]));
        string? cause = codePage switch
        {
            null => "The declared encoding '{0}' is unknown.",
            _ when wide is not null =>
                wide.GetType() == codePage.GetType() ? null : "The bytes are {1}, but the declaration says {0}.",
            UnicodeEncoding or UTF32Encoding => "The declaration says {0}, but the bytes are not in that encoding.",

            // Japanese in UTF-8 often passes as Shift_JIS, and would be read as the wrong characters. The reverse
            // all but never happens.
            _ when Utf8.IsValid(document) && !Ascii.IsValid(document) => "The bytes are UTF-8, but the declaration says {0}.",
            _ when !codePage.GetChars(document[..(at + declared.Length)].ToArray())
                .AsSpan()
                .EndsWith(Encoding.ASCII.GetString(declared)) =>
                "The declaration says {0}, but the bytes are not in that encoding.",
            _ => null,
        };
        if (cause is not null)
        {
            error = new TelegramError(
                TelegramErrorKind.BadEncoding, cause, at, declared, wide is UTF32Encoding ? "UTF-32"u8 : "UTF-16"u8);
        }

        codePage = wide is null ? codePage : null;
        return cause is null;
    }

    public static bool TryConvert(
        ReadOnlySpan<byte> input, Encoding encoding, int maxSize, ref GrowableBuffer<byte> output, ref TelegramError error)
    {
        Decoder decoder = encoding.GetDecoder();
        Encoder encoder = Encoding.UTF8.GetEncoder();
        Span<char> chars = stackalloc char[CharsPerRound];
        for (bool done = false; !done;)
        {
            decoder.Convert(input, chars, flush: true, out int used, out int count, out done);
            input = input[used..];
            int bad = chars[..count].IndexOf(Undecodable[0]);
            int written = encoder.GetBytes(chars[..(bad < 0 ? count : bad)], output.Free(3 * (CharsPerRound + 1)), flush: false);
            output.Count += written;
            if (output.Count > maxSize)
            {
                error = TelegramError.TooLarge(maxSize);
                return false;
            }

            if (bad >= 0)
            {
                error = new TelegramError(
                    TelegramErrorKind.BadEncoding,
                    "The bytes here are no character of XML in {0}.",
                    output.Count,
                    Encoding.ASCII.GetBytes(encoding.WebName))
                    .LocatedIn(output.Written);
                return false;
            }
        }

        return true;
    }

    private static Encoding? Find(string name)
    {
        name = name.ToUpperInvariant() is "CP932" or "WINDOWS-31J" or "MS932" or "SJIS" ? "shift_jis" : name;
        var fallback = new DecoderReplacementFallback(Undecodable);
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ReplacementFallback, fallback)
                ?? Encoding.GetEncoding(name, EncoderFallback.ReplacementFallback, fallback);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
