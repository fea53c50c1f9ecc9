using System.Threading.Channels;
using JmaFast.Broadcast;
using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Release.Tests;

/// <summary>The examples of the README and the manual, run as they are printed, from the root of the checkout.</summary>
public sealed class ManualTests : IDisposable
{
    private readonly string _directory = Environment.CurrentDirectory;
    private readonly TextWriter _console = Console.Out;
    private readonly StringWriter _output = new(System.Globalization.CultureInfo.InvariantCulture);

    public ManualTests()
    {
        Environment.CurrentDirectory = Repository.Root;
        Console.SetOut(_output);
    }

    private string[] Lines => _output.ToString().Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

    public void Dispose()
    {
        Console.SetOut(_console);
        Environment.CurrentDirectory = _directory;
        _output.Dispose();
    }

    [Fact]
    public void The_example_finds_an_element_that_the_tables_lack()
    {
        Report report = Telegram.Parse(File.ReadAllBytes("examples/JmaFast.Examples.Addition/mudflow.xml")).Report;

        // <example>
        TelegramElement mudflow = report.Body.Volcanology.AsElement().Child("Mudflow"u8); // an element that JMA has added
        Console.WriteLine($"{mudflow.Child("River"u8).Text} {mudflow.Child("FloodDepth"u8).Number} m");
        // </example>

        Assert.Equal(["試験川 1.5 m"], Lines);
        Assert.Contains("Volcanology.Additions.Mudflow", File.ReadAllText("README.md"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_situation_example_announces_a_tsunami_warning_once()
    {
        // <example>
        // The sample is a drill of 2027. A real receiver needs only new Situation().
        var clock = new FakeTimeProvider(new DateTimeOffset(2027, 9, 1, 1, 4, 0, TimeSpan.Zero));
        var situation = new Situation(clock, new() { Status = Status.Drill });
        using var parser = new TelegramParser();

        foreach (string path in new[] { "samples/tsunami-warning.xml", "samples/tsunami-warning.xml" })
        {
            SituationUpdate update = situation.Judge(parser.Parse(File.ReadAllBytes(path)));
            foreach (CaptionPage page in Captions.Of(update.Changes, new() { Prefectures = Prefecture.Ishikawa }))
            {
                Console.WriteLine(page); // The second copy changes nothing, so it has no page.
            }

            situation.Commit(update);
        }

        foreach (SituationAlert alert in situation.GetSnapshot().ForPrefectures(Prefecture.Ishikawa).Alerts)
        {
            Console.WriteLine($"{alert.AreaName}: {alert.Rank}");
        }
        // </example>

        Assert.Equal(
            ["【訓練】大津波警報　今すぐ逃げて　高台へ避難", "石川県能登　予想される高さ　５ｍ", "ただちに津波来襲と予測", "石川県能登: Emergency"],
            Lines.SelectMany(line => line.Split('\n')));
    }

    [Fact]
    public void The_announcer_example_prints_a_drill_in_English()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2027, 9, 1, 1, 4, 0, TimeSpan.Zero));

        // <example>
        var situation = new LiveSituation(clock);
        var announcer =
            new Announcer(new() { Prefectures = Prefecture.Ishikawa, Statuses = [Status.Drill], Language = Language.English });

        // For each telegram
        announcer.Add(situation.Apply(Telegram.Parse(File.ReadAllBytes("samples/tsunami-warning.xml")).Report).Changes);
        while (announcer.Next(clock.GetUtcNow()) is { } announcement) // Whenever the voice is free
        {
            Console.WriteLine(announcement.Text);
        }
        // </example>

        Assert.StartsWith(
            File.ReadLines("docs/speech.md").Single(line => line.EndsWith('…'))[..^1],
            Assert.Single(Lines),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_rundown_example_drives_a_character_generator()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2027, 9, 1, 1, 4, 0, TimeSpan.Zero));
        var generator = new CharacterGenerator();
        using var stop = new CancellationTokenSource();
        Task running = RunAsync(stop.Token);
        Assert.StartsWith("【訓練】大津波警報", await generator.NextAsync(), StringComparison.Ordinal);
        clock.Advance(TimeSpan.FromSeconds(6));
        Assert.Contains("石川県能登", await generator.NextAsync(), StringComparison.Ordinal);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
        Assert.Equal(AirPageKind.News, AlertJson.ReadAirPage(Assert.Single(Lines)).Kind);

        async Task RunAsync(CancellationToken stopping)
        {
            // <example>
            var situation = new LiveSituation(clock);
            var rundown = new Rundown(new() { Layout = new() { Prefectures = Prefecture.Ishikawa }, Statuses = [Status.Drill] });
            rundown.Aired += (_, page) => Console.WriteLine(page.ToJson()); // The as-run log
            // For each telegram
            rundown.Add(situation.Apply(Telegram.Parse(File.ReadAllBytes("samples/tsunami-warning.xml")).Report).Changes);
            using var frames = new PeriodicTimer(TimeSpan.FromSeconds(1.0 / 30), clock);
            do
            {
                generator.Show(rundown.PageAt(clock.GetUtcNow())?.Lines ?? []); // Your own character generator
            }
            while (await frames.WaitForNextTickAsync(stopping));
            // </example>
        }
    }

    [Fact]
    public void The_early_warning_example_prints_the_drill()
    {
        // <example>
        using var parser = new TelegramParser();
        Report report = parser.Parse(File.ReadAllBytes("samples/eew.xml"));
        if (Eew.TryRead(report, out var eew) && !eew.IsCancellation)
        {
            Console.WriteLine($"[{eew.Status}] {eew.Quake.Name} M{eew.Quake.Magnitude.Value:0.0}"); // only Status.Normal is real
            foreach (var area in eew.Areas)
            {
                Console.WriteLine($"{area.Name}: {area.Intensity.Highest.Text} {area.ArrivalTime:HH:mm:ss}");
            }
        }
        // </example>

        Assert.Equal(["[Drill] 能登半島沖 M7.1", "石川県能登: 6+ ", "富山県西部: 5- ", "石川県加賀: 5- 10:00:41"], Lines);
    }

    [Fact]
    public void The_views_example_reads_members_by_their_dictionary_names()
    {
        // <example>
        using var parser = new TelegramParser();
        Report report = parser.Parse(File.ReadAllBytes("samples/earthquake.xml"));

        if (report.Control.Title == "震源・震度に関する情報"u8)
        {
            DateTimeOffset? issued = report.Head.ReportDateTime;
            foreach (var quake in report.Body.Seismology.Earthquake)
            {
                Utf8Text name = quake.Hypocenter.Area.Name; // no null checks on the way
                double? magnitude = quake.Magnitude.FirstOrDefault().Value;
                Console.WriteLine($"{issued:HH:mm} {name} {magnitude}");
            }
        }
        // </example>

        Assert.Equal(["10:05 能登半島沖 7.4"], Lines);
    }

    [Fact]
    public void The_error_example_names_the_place_and_the_cause()
    {
        using var parser = new TelegramParser();
        byte[] bytes = [.. "<Report xmlns=\"http://xml.kishou.go.jp/jmaxml1/\">\n<Control></Head>"u8];

        // <example>
        if (!parser.TryParse(bytes, out Report report, out TelegramError error))
        {
            // 2:10: The end tag </Head> does not match the start tag <Control>. (in /Report/Control)
            Console.WriteLine(error);
        }
        // </example>

        Assert.False(report.Exists);
        Assert.Equal(["2:10: The end tag </Head> does not match the start tag <Control>. (in /Report/Control)"], Lines);
    }

    [Fact]
    public void Warmup_hands_the_handler_only_drills_and_early_warnings_are_among_them()
    {
        var seen = new HashSet<(Status, TelegramFamily)>();
        void Handle(Report report) => seen.Add((report.Control.Status, report.Family));

        TelegramParser.Warmup(Handle);

        Assert.All(seen, each => Assert.Equal(Status.Drill, each.Item1));
        Assert.Contains((Status.Drill, TelegramFamily.Eew), seen);
        Assert.Contains((Status.Drill, TelegramFamily.Tsunami), seen);
    }

    [Fact]
    public void The_warm_up_example_runs_the_branch_that_goes_on_air_and_puts_nothing_there()
    {
        TextWriter onAir = _output;

        // <example>
        var tracker = new TelegramTracker();

        void Handle(Report report)
        {
            if (tracker.Judge(report).ShouldDeliver
                && Eew.TryRead(report, out var eew)
                && (eew.Bulletin.IsReal || report.IsWarmup))
            {
                TextWriter output = eew.Bulletin.IsReal ? onAir : TextWriter.Null;
                output.WriteLine($"緊急地震速報 {eew.Quake.Name}{(eew.IsCancellation ? "取消" : "")}");
            }

            tracker.Commit(report);
        }

        TelegramParser.Warmup(Handle);
        // </example>

        Assert.Equal(("", 0), (_output.ToString(), tracker.GetUnits().Count));
        using var parser = new TelegramParser();
        Handle(
            parser.Parse(
                System.Text.Encoding.UTF8.GetBytes(
                    File.ReadAllText("samples/eew.xml").Replace(">訓練<", ">通常<", StringComparison.Ordinal))));
        Assert.Equal(["緊急地震速報 能登半島沖"], Lines);
    }

    private sealed class CharacterGenerator
    {
        private readonly Channel<string> _frames = Channel.CreateUnbounded<string>();

        public void Show(IReadOnlyList<string> lines) => _frames.Writer.TryWrite(string.Join('\n', lines));

        public Task<string> NextAsync() => _frames.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));
    }
}
