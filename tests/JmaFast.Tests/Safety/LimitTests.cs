using System.Buffers.Binary;
using System.Text;
using static JmaFast.Tests.Parsing.Fixture;
using static JmaFast.Tests.Safety.Hostile;

namespace JmaFast.Tests.Safety;

/// <summary>Input far past a limit. That a refusal is quick is shown by where it stops and by how little it allocates.</summary>
public sealed class LimitTests : IDisposable
{
    private const int MaxSize = 8 << 20;

    private readonly TelegramParser _parser = new(new() { MaxSize = MaxSize });

    public void Dispose() => _parser.Dispose();

    [Fact]
    public void A_gzip_that_expands_to_gigabytes_stops_at_the_size_limit() => AssertTooLarge(GzipBomb());

    [Fact]
    public void A_zip_that_expands_past_the_size_limit_stops_there() => AssertTooLarge(Zip(files: 1, megabytesEach: 64));

    [Fact]
    public void Text_that_grows_past_the_size_limit_as_UTF8_stops_there() =>
        AssertTooLarge(
            [.. "<?xml version='1.0' encoding='Shift_JIS'?><Report>"u8, .. Enumerable.Repeat((byte)0xB1, MaxSize / 2)]);

    [Fact]
    public void A_zip_that_understates_its_size_is_refused()
    {
        byte[] zip = Zip(files: 1, megabytesEach: 64);
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24), 100);
        Assert.Equal(TelegramErrorKind.BadCompression, Refuse(zip, mostAllocated: 1 << 20).Kind);
    }

    [Fact]
    public void A_zip_of_many_files_is_refused_without_listing_them() =>
        Assert.Contains(
            "exactly one file",
            Refuse(Zip(files: 10_000, megabytesEach: 0), mostAllocated: 1 << 20).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("<a>", "", TelegramErrorKind.TooDeep, "64 (MaxDepth)")]
    [InlineData(" a#=''", "<a", TelegramErrorKind.TooManyAttributes, "64 (MaxAttributes)")]
    [InlineData(" xmlns:a#='u'", "<a", TelegramErrorKind.TooManyAttributes, "64 (MaxAttributes)")]
    public void Endless_markup_stops_at_the_limit_that_it_passes(string piece, string start, TelegramErrorKind kind, string limit)
    {
        var body = new StringBuilder(start).AppendJoin(
            "", Enumerable.Range(0, 100_000).Select(number => piece.Replace("#", $"{number}", StringComparison.Ordinal)));
        TelegramError error = Refuse(Utf8(WithBody(body.ToString())), mostAllocated: 1 << 20);
        Assert.Equal(kind, error.Kind);
        Assert.Contains(limit, error.Message, StringComparison.Ordinal);
        Assert.InRange(error.Offset, 0, 2000);
    }

    // A heap limit would bind every test of the process, so here the input's own memory runs out.
    [Fact]
    public void Running_out_of_memory_is_a_refusal_and_leaves_the_parser_as_new()
    {
        Assert.False(_parser.TryParse(Utf8(WithBody("<p:a xmlns:p='u'>")), out _, out _));
        using var exhausted = new ExhaustedMemory();
        Assert.False(_parser.TryParse(exhausted.AsSequence(), out _, out TelegramError error));
        Assert.Equal(TelegramErrorKind.TooLarge, error.Kind);
        Assert.Contains("more memory", error.Message, StringComparison.Ordinal);
        Assert.Equal("震度速報", _parser.Parse(Utf8(WithBody(""))).Control.Title);
        Assert.False(_parser.TryParse(Utf8(WithBody("<p:a/>")), out _, out _));
    }

    private void AssertTooLarge(byte[] input)
    {
        TelegramError error = Refuse(input, mostAllocated: 5 * MaxSize);
        Assert.Equal(TelegramErrorKind.TooLarge, error.Kind);
        Assert.Contains($"{MaxSize} bytes (MaxSize)", error.Message, StringComparison.Ordinal);
    }

    private TelegramError Refuse(byte[] input, long mostAllocated)
    {
        TelegramError error = default;
        Assert.InRange(Allocations.Of(() => Assert.False(_parser.TryParse(input, out _, out error))), 0, mostAllocated);
        Assert.Equal("震度速報", _parser.Parse(Utf8(WithBody(""))).Control.Title);
        return error;
    }
}
