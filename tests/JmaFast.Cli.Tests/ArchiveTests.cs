using System.Text;
using System.Text.Json.Nodes;
using JmaFast.Information;
using JmaFast.Testing;
using Microsoft.VisualBasic.FileIO;

namespace JmaFast.Cli.Tests;

/// <summary>Sorting and searching an archive, and CSV. The CSV is read back with the framework's own parser.</summary>
public sealed class ArchiveTests : IDisposable
{
    private const string Noto = "石川県能登/390";

    private static readonly TelegramBuilder March = At(3, 15, 12, 0);

    private readonly TemporaryFolder _folder = new();
    private int _files;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Changes_of_files_out_of_order_give_one_warning_and_sorting_brings_back_what_was_missing()
    {
        Add(Later(60).Tsunami(("石川県能登/360", TsunamiLevel.Lifted)));
        Add(Later(30).Tsunami(("石川県能登/360", TsunamiLevel.MajorWarning)));
        Add(March.Tsunami(("石川県能登/360", TsunamiLevel.Warning)));

        Tool unsorted = await RunAsync("situation", "--status", "test", "--changes");
        Assert.Matches("001.xml: warning: .* --sort", Assert.Single(unsorted.ErrorLines));
        Assert.Equal(0, unsorted.Status);

        Tool sorted = await RunAsync("situation", "--status", "test", "--changes", "--sort");
        Assert.Equal((0, ""), (sorted.Status, sorted.Error));
        Assert.Equal(["issued", "raised", "lifted"], ValuesOf(sorted, "change"));
        Assert.Empty((await RunAsync("situation", "--status", "test")).Error);
    }

    [Fact]
    public async Task Within_one_second_sorting_follows_the_series_and_it_loses_no_large_undated_or_neighbouring_telegram()
    {
        Add((March with { InfoType = InfoType.Cancellation }).EewWarning());
        Add((March with { Serial = 10 }).EewWarning((Noto, SeismicIntensity.Seven)));
        _folder.Write(
            "002.xml", [.. (March with { Serial = 9 }).EewWarning((Noto, SeismicIntensity.Seven)).Bytes, .. "<Report"u8]);
        _folder.Write("003.xml", Sample.With("震源に関する情報", $"<Text>{new string('あ', 20_000)}</Text>", "seismology"));

        Tool run = await RunAsync("track", "--sort");
        Assert.Equal(["new", "update", "cancellation"], ValuesOf(run, "verdict").TakeLast(3));
        Assert.Equal((1, 4), (run.Status, run.Lines.Length));
        Assert.Contains("002.xml", Assert.Single(run.ErrorLines), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--since 2027-03 --until 2027-03", "03-01T00:00 03-15T12:00 03-31T23:59")]
    [InlineData("--since 2027-03-15 --until 2027-03-31", "03-15T12:00 03-31T23:59")]
    [InlineData("--until 2027-03-01T00:00", "02-28T23:59 03-01T00:00")]
    [InlineData("--since 2027-03-31T15:00Z", "04-01T00:00")]
    [InlineData("--min-intensity 5-", "02-28T23:59 03-01T00:00 03-31T23:59 04-01T00:00")]
    [InlineData("--min-intensity 5強 --until 2027-03", "02-28T23:59 03-31T23:59")]
    public async Task Times_are_those_of_Japan_and_a_day_or_a_month_counts_whole(string options, string expected)
    {
        Add(At(2, 28, 23, 59).Earthquake((Noto, SeismicIntensity.Seven)));
        Add(At(3, 1, 0, 0).Earthquake((Noto, SeismicIntensity.FiveLower)));
        Add(March.Earthquake((Noto, SeismicIntensity.Four)));
        Add(At(3, 31, 23, 59).Earthquake((Noto, SeismicIntensity.FiveUpper)));
        Add(At(4, 1, 0, 0).EewWarning((Noto, SeismicIntensity.FiveLower)));
        Tool run = await RunAsync(["decode", .. options.Split(' ')]);
        Assert.Equal(expected.Split(' '), ValuesOf(run, "issuedAt").Select(time => time[5..16]));
    }

    [Theory]
    [InlineData("--min-intensity 5")]
    [InlineData("--min-intensity over")]
    [InlineData("--since March")]
    [InlineData("--until 9999-12")]
    [InlineData("--since 2027-04 --until 2027-03")]
    public async Task A_value_that_could_be_misread_is_a_wrong_call(string options)
    {
        Tool run = await RunAsync(["show", .. options.Split(' ')]);
        Assert.Equal(2, run.Status);
        Assert.Contains(options.Split(' ')[0], run.ErrorLines[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Every_strong_quake_of_March_is_one_row_with_its_latest_values()
    {
        TelegramBuilder mistaken = At(3, 20, 9, 0), corrected = At(3, 21, 9, 0), lastMinute = At(4, 1, 0, 0);
        Add((Later(9) with { Serial = 2, Magnitude = 7.4 }).Earthquake(
            (Noto, SeismicIntensity.SixLower), ("富山県西部/381", SeismicIntensity.Three)));
        Add(Later(5).Earthquake((Noto, SeismicIntensity.FiveUpper)), March.IntensityFlash((Noto, SeismicIntensity.FiveLower)));
        Add(
            mistaken.Earthquake((Noto, SeismicIntensity.Seven)),
            (mistaken with { InfoType = InfoType.Cancellation }).Earthquake());
        Add(
            corrected.Earthquake((Noto, SeismicIntensity.Seven)),
            (corrected with { Serial = 2 }).Earthquake((Noto, SeismicIntensity.Four)));
        Add(lastMinute.Earthquake((Noto, SeismicIntensity.FiveLower)), At(5, 1, 0, 0).Earthquake((Noto, SeismicIntensity.Seven)));
        string[] call = ["quakes", "--status", "test", "--since", "2027-03", "--until", "2027-03", "--min-intensity", "5-"];

        // The builder's quakes are detected nine seconds before its time, and an EventID is the time of detection.
        Assert.Equal(
            ["2027-03-15 能登半島沖 7.4 6弱 富山県 石川県 '20270315115951", "2027-03-31 能登半島沖 7 5弱 石川県 '20270331235951"],
            RowsOf(await RunAsync(call)).Select(row =>
                $"{row["quakeTime"][..10]} {row["epicentre"]} {row["magnitude"]} {row["maxIntensity"]} {row["prefectures"]} "
                + $"{row["eventId"]}"));
        Assert.Empty(RowsOf(await RunAsync([.. call, "--prefecture", "Toyama"])));
    }

    [Theory]
    [InlineData("強い揺れ, \"注意\"", "強い揺れ, \"注意\"")]
    [InlineData("一行目\n=1+1", "一行目 =1+1")]
    [InlineData("=HYPERLINK(\"x\")", "'=HYPERLINK(\"x\")")]
    [InlineData("\u3000@SUM(A1)", "'@SUM(A1)")]
    [InlineData("＝1+1", "'＝1+1")]
    [InlineData("-cmd", "'-cmd")]
    [InlineData("011", "'011")]
    [InlineData("３月１日", "'３月１日")]
    [InlineData("true", "'true")]
    public async Task Text_stays_text_in_a_spreadsheet(string headline, string expected)
    {
        _folder.Write(
            "quake.xml",
            new TelegramEditor(Telegram.Parse(Sample.Of("earthquake")).Report).Set("Head/Headline/Text", headline).ToArray());
        Dictionary<string, string> row = Assert.Single(RowsOf(await RunAsync("decode", "--output", "csv")));
        Assert.Equal(expected, row["headline"]);
        Assert.Equal(("2027-09-01 10:05:00", "drill", "7.4"), (row["issuedAt"], row["status"], row["magnitude"]));
    }

    [SharedFact]
    public async Task Every_telegram_of_JMA_is_one_whole_row() => Assert.Equal(
        SharedFiles.AllTelegrams().Length,
        RowsOf(await Tool.RunAsync(["decode", "--output", "csv", "--sort", .. SharedFiles.AllTelegrams()])).Count);

    [Fact]
    public async Task A_summary_of_the_situation_says_when_each_alert_and_quake_was_issued()
    {
        Add(March.Tsunami(("石川県能登/360", TsunamiLevel.Warning)), Later(5).Earthquake((Noto, SeismicIntensity.Seven)));
        Tool run = await RunAsync("situation", "--status", "test", "--output", "show");
        Assert.Matches("(?s)津波警報.*3月15日12:00発表.*石川県能登.*震度7.*3月15日12:05発表", run.Output);
    }

    private static TelegramBuilder At(int month, int day, int hour, int minute) =>
        new(new(2027, month, day, hour, minute, 0, TimeSpan.FromHours(9)));

    private static TelegramBuilder Later(int minutes) => March with { Time = March.Time.AddMinutes(minutes) };

    private static IEnumerable<string> ValuesOf(Tool run, string key) =>
        run.Lines.Select(line => (string)JsonNode.Parse(line)![key]!);

    private static List<Dictionary<string, string>> RowsOf(Tool run)
    {
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches("^\uFEFF([^\r\n\uFEFF]*\r\n)+$", run.Output);
        using var csv = new TextFieldParser(new MemoryStream(Encoding.UTF8.GetBytes(run.Output))) { Delimiters = [","] };
        string[] names = csv.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (csv.ReadFields() is { } cells)
        {
            Assert.Equal(names.Length, cells.Length);
            rows.Add(names.Zip(cells).ToDictionary());
        }

        return rows;
    }

    private void Add(params TestTelegram[] telegrams) =>
        Array.ForEach(telegrams, each => _folder.Write($"{_files++:000}.xml", each.Bytes));

    private Task<Tool> RunAsync(params string[] args) => Tool.RunAsync([args[0], _folder.Path, .. args[1..]]);
}
