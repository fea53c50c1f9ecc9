using System.Text;
using System.Text.Unicode;

namespace JmaFast.Broadcast;

/// <summary>Reads a file that a spreadsheet or an editor may have saved in UTF-8, UTF-16 or Shift_JIS.</summary>
internal static class TextFile
{
    private const int MostBytes = 32 << 20, ShiftJis = 932;

    /// <exception cref="InvalidDataException">It is too large, or is in none of those encodings.</exception>
    public static string Read(string path)
    {
        if (new FileInfo(path).Length > MostBytes)
        {
            throw new InvalidDataException("It is over 32 MiB, and no file of JMA's names has a tenth of that.");
        }

        byte[] bytes = File.ReadAllBytes(path);
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(
                ShiftJis, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)!,
        };
        try
        {
            return encoding.GetString(bytes).TrimStart('\uFEFF');
        }
        catch (DecoderFallbackException fault)
        {
            throw new InvalidDataException("It is not text in UTF-8, UTF-16 or Shift_JIS.", fault);
        }
    }
}
