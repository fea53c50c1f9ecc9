using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using static JmaFast.Cli.Tests.ManyTelegramsTests;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.Cli.Tests;

/// <summary>Telegrams as people save, pack and date them.</summary>
public sealed class OrdinaryFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public async Task A_telegram_saved_as_UTF_16_that_still_declares_UTF_8_is_read(string encoding)
    {
        string text = Encoding.UTF8.GetString(Telegram("訓練1")).ReplaceLineEndings("\r\n") + "\r\n";
        Tool run = await Tool.RunAsync(
            "json", _folder.Write("saved", Encoding.GetEncoding(encoding).GetBytes("\uFEFF" + text)), _folder.Path);

        Assert.Equal(["訓練1", "訓練1"], run.Lines.Select(IdOf));
    }

    [Theory]
    [InlineData(CompressionLevel.Optimal, false)]
    [InlineData(CompressionLevel.NoCompression, false)]
    [InlineData(CompressionLevel.Optimal, true)]
    public async Task A_zip_of_many_telegrams_is_read_as_its_folder_is(CompressionLevel level, bool isPiped)
    {
        (string Name, byte[] Content)[] files =
        [
            ("b.xml", [.. Telegram("3"), .. Telegram("4")]), ("a/2.XML.gz", Gzip(Telegram("2"))), ("a/1", Telegram("1")),
            ("a.b/x.zip", Zip(Telegram("2.5"))),
            ("notes.txt", Bytes("memo")),
            ("a/._1.xml", [0, 5]),
            (".git/x.xml", Telegram("hidden")),
            ("c.xml", Telegram("bad", "<a>")),
            ("d.xml", Telegram("5")),
        ];
        Array.ForEach(files, file => _folder.Write($"folder/{file.Name}", file.Content));
        byte[] zip = ZipOf(level, [("a/", []), ("__MACOSX/b.xml", [0, 5]), .. files]);
        string path = isPiped ? "-" : _folder.Write("many.zip", zip);

        Tool run = await Tool.PipeAsync(zip, "json", path);

        Assert.Equal(["1", "2", "2.5", "3", "4", "5"], run.Lines.Select(IdOf));
        Assert.Equal((await Tool.RunAsync("json", Path.Combine(_folder.Path, "folder"))).Output, run.Output);
        Assert.StartsWith($"{path}/c.xml:4:", Assert.Single(run.ErrorLines), StringComparison.Ordinal);
        Assert.Equal(1, run.Status);
    }

    [Fact]
    public async Task A_damaged_file_in_a_zip_costs_no_other()
    {
        byte[] zip = ZipOf(CompressionLevel.NoCompression, ("1.xml", Telegram("7")), ("2.xml", Telegram("2")));
        zip[zip.AsSpan().IndexOf(">7<"u8) + 1] = (byte)'8';

        Tool run = await Tool.RunAsync("json", _folder.Write("many.zip", zip));

        Assert.Equal(["2"], run.Lines.Select(IdOf));
        Assert.EndsWith("many.zip/1.xml: The zip data is damaged: its checksum is wrong.\n", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Zips_that_lie_back_to_back_and_a_zip_of_one_file_of_many_telegrams_are_read_whole()
    {
        byte[] Pair(string first, string second) =>
            ZipOf(CompressionLevel.NoCompression, ("a.xml", Telegram(first)), ("b.xml", Telegram(second)));
        _folder.Write("1.zip", [.. Pair("1", "2"), .. Pair("3", "4")]);
        _folder.Write("2.zip", Zip([.. Telegram("5"), .. Telegram("6")]));

        Assert.Equal(["1", "2", "3", "4", "5", "6"], (await Tool.RunAsync("json", _folder.Path)).Lines.Select(IdOf));
    }

    [Fact]
    public async Task A_zip_without_telegrams_and_a_zip_of_many_inside_another_are_named()
    {
        byte[] inner = ZipOf(CompressionLevel.Optimal, ("1.xml", Telegram("1")), ("2.xml", Telegram("2")));
        _folder.Write("nested.zip", ZipOf(CompressionLevel.Optimal, ("inner.zip", inner), ("z.xml", Telegram("3"))));
        _folder.Write("notes.zip", ZipOf(CompressionLevel.Optimal, ("a.txt", [1]), ("b.txt", [2])));

        Tool run = await Tool.RunAsync("json", _folder.Path);

        Assert.Equal(["3"], run.Lines.Select(IdOf));
        Assert.Collection(
            run.ErrorLines,
            line => Assert.Matches("nested.zip/inner.zip.*exactly one file", line),
            line => Assert.Matches("notes.zip: The zip holds no telegram", line));
    }

    [Fact]
    public async Task Track_flags_a_telegram_that_is_dated_far_ahead_and_goes_on_with_its_unit()
    {
        byte[] Dated(string time) => Sample.Of("eew", "2027-09-01T01:00:21Z", time);

        Tool run = await Tool.PipeAsync(
            [.. Dated("2020-01-01T00:00:01Z"), .. Dated("2999-01-01T00:00:00Z"), .. Dated("2020-01-01T00:00:02Z")], "track", "-");

        Assert.Equal(
            ["new ", "update true", "update "],
            run.Lines.Select(line => JsonNode.Parse(line)!).Select(json => $"{json["verdict"]} {json["futureDated"]}"));
    }

    [Fact]
    public async Task A_delivery_test_marked_as_real_is_a_test_to_decode_and_to_the_filter()
    {
        byte[] test =
            Bytes(Encoding.UTF8.GetString(Telegram("1", title: "緊急地震速報配信テスト")).Replace(">訓練<", ">通常<", StringComparison.Ordinal));

        Assert.Empty((await Tool.PipeAsync(test, "decode", "-", "--status", "normal")).Lines);
        Assert.Equal(
            "test", (string?)JsonNode.Parse((await Tool.PipeAsync(test, "decode", "-", "--status", "test")).Output)!["status"]);
    }

    private static byte[] ZipOf(CompressionLevel level, params (string Name, byte[] Content)[] files)
    {
        using var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in files)
            {
                using Stream entry = zip.CreateEntry(name, level).Open();
                entry.Write(content);
            }
        }

        return output.ToArray();
    }
}
