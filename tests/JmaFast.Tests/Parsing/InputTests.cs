using System.IO.Compression;
using System.Text;
using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Parsing;

/// <summary>Other encodings, gzip and zip.</summary>
public sealed class InputTests : IDisposable
{
    private static readonly string LongText = string.Concat(Enumerable.Repeat("震度５弱a", 2000));

    private readonly TelegramParser _parser = new();

    public void Dispose() => _parser.Dispose();

    [Theory]
    [InlineData("utf-16", "UTF-16", true)]
    [InlineData("utf-16", "UTF-16", false)]
    [InlineData("utf-16BE", "UTF-16", true)]
    [InlineData("utf-16BE", null, false)]
    [InlineData("utf-32", null, true)]
    [InlineData("utf-16", "UTF-8", true)]
    [InlineData("utf-16BE", "UTF-8", true)]
    [InlineData("utf-32", "UTF-8", true)]
    [InlineData("utf-16", "Shift_JIS", true)]
    [InlineData("utf-8", "Shift_JIS", true)]
    [InlineData("utf-8", "UTF-16", true)]
    [InlineData("shift_jis", "Shift_JIS", false)]
    [InlineData("shift_jis", "Windows-31J", false)]
    [InlineData("euc-jp", "EUC-JP", false)]
    [InlineData("iso-2022-jp", "ISO-2022-JP", false)]
    public void Another_encoding_gives_the_same_text_plain_or_compressed(string encoding, string? declared, bool mark)
    {
        byte[] bytes = Encode(encoding, declared, mark);
        Assert.Equal(LongText, _parser.Parse(bytes).Body.Seismology.Text);
        Assert.Equal(LongText, _parser.Parse(Gzip(bytes)).Body.Seismology.Text);
        Assert.Equal(LongText, _parser.Parse(Zip(CompressionLevel.Optimal, bytes)).Body.Seismology.Text);
    }

    [Theory]
    [InlineData("utf-8", "Shift_JIS", false, "The bytes are UTF-8, but the declaration says Shift_JIS")]
    [InlineData("utf-8", "EUC-JP", false, "The bytes are UTF-8, but the declaration says EUC-JP")]
    [InlineData("utf-8", "UTF-16", false, "The declaration says UTF-16")]
    [InlineData("utf-16", "UTF-8", false, "The bytes are UTF-16, but the declaration says UTF-8")]
    [InlineData("shift_jis", "UTF-8", false, "is not UTF-8")]
    [InlineData("shift_jis", null, false, "must name it in its XML declaration")]
    [InlineData("shift_jis", "EUC-JP", false, "in euc-jp")]
    [InlineData("utf-8", "x-none", false, "'x-none' is unknown")]
    public void Bytes_that_contradict_their_declaration_are_refused(string encoding, string? declared, bool mark, string cause) =>
        AssertRefused(Encode(encoding, declared, mark), TelegramErrorKind.BadEncoding, cause);

    [Fact]
    public void A_gzip_may_have_several_members_or_padding()
    {
        byte[] bytes = Encode("utf-8", null, false);
        Assert.Equal(LongText, _parser.Parse([.. Gzip(bytes[..100]), .. Gzip(bytes[100..])]).Body.Seismology.Text);
        Assert.Equal(LongText, _parser.Parse([.. Gzip(bytes), 0, 0, 0, 0, 0, 10]).Body.Seismology.Text);
    }

    [Fact]
    public void A_gzip_that_is_cut_off_or_fails_its_checksum_is_refused()
    {
        byte[] gzip = Gzip(Utf8(WithBody("")));
        for (int length = 2; length < gzip.Length; length++)
        {
            AssertRefused(gzip[..length], TelegramErrorKind.BadCompression, "gzip");
        }

        gzip[^6] ^= 1;
        AssertRefused(gzip, TelegramErrorKind.BadCompression, "gzip");
    }

    [Fact]
    public void A_zip_with_a_changed_digit_or_two_files_is_refused()
    {
        byte[] bytes = Utf8(WithBody("<Text>M5.0</Text>"));
        byte[] zip = Zip(CompressionLevel.NoCompression, bytes);
        zip[zip.AsSpan().IndexOf("M5.0"u8) + 1] = (byte)'9';
        AssertRefused(zip, TelegramErrorKind.BadCompression, "checksum");
        AssertRefused(Zip(CompressionLevel.Optimal, bytes, bytes), TelegramErrorKind.BadCompression, "exactly one file");
    }

    private static byte[] Encode(string name, string? declared, bool mark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string declaration = declared is null ? "" : $"<?xml version=\"1.0\" encoding=\"{declared}\"?>\n";
        return encoding.GetBytes((mark ? "\uFEFF" : "") + declaration + WithBody($"<Text>{LongText}</Text>"));
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var output = new MemoryStream();
        using (var gzip = new GZipStream(output, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return output.ToArray();
    }

    private static byte[] Zip(CompressionLevel level, params byte[][] files)
    {
        using var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create))
        {
            foreach ((int number, byte[] file) in files.Index())
            {
                using Stream entry = zip.CreateEntry($"{number}.xml", level).Open();
                entry.Write(file);
            }
        }

        return output.ToArray();
    }

    private void AssertRefused(byte[] bytes, TelegramErrorKind kind, string cause)
    {
        Assert.False(_parser.TryParse(bytes, out _, out TelegramError error));
        Assert.Equal(kind, error.Kind);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }
}
