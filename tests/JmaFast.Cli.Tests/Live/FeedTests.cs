using static JmaFast.Cli.Tests.ManyTelegramsTests;

namespace JmaFast.Cli.Tests;

public sealed class FeedTests : IDisposable
{
    private readonly FeedServer _server = new();
    private readonly TemporaryFolder _folder = new();

    public void Dispose()
    {
        _server.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task With_a_state_file_each_run_fetches_and_prints_only_what_is_new()
    {
        string state = Path.Combine(_folder.Path, "new folder", "feed.json");
        _server.PublishItems("eqvol", [new(2), new(3)]);
        Assert.Equal(["2", "3"], (await RunOnceAsync("--state", state)).Lines.Select(IdOf));
        _server.TakeLog();

        _server.PublishItems("eqvol", [new(2), new(3), new(1)]);
        Tool second = await RunOnceAsync("--state", state);

        Assert.Equal((0, "1"), (second.Status, IdOf(Assert.Single(second.Lines))));
        Assert.Equal(["1.xml 200", "eqvol.xml 200"], _server.TakeLog());
        Assert.Equal([state], Directory.GetFiles(Path.GetDirectoryName(state)!));
    }

    [Fact]
    public async Task A_damaged_state_file_is_named_and_left_alone()
    {
        string state = _folder.Write("feed.json", "{"u8);
        Tool run = await RunOnceAsync("--state", state);

        Assert.Equal(
            (1, $"{state}: The feed's state is damaged, or is some other file.\n", "{"),
            (run.Status, run.Error, File.ReadAllText(state)));
    }

    [Fact]
    public async Task A_telegram_that_could_not_be_written_is_printed_by_the_next_run()
    {
        string state = Path.Combine(_folder.Path, "feed.json");
        _server.Publish("eqvol", 1, 2);
        Tool failed = await Tool.OnAsync(terminal => terminal with { Output = new FullDisk() }, [], [.. Call, "--state", state]);

        Assert.Equal((1, "jmafast: Cannot write the output: No space.\n"), (failed.Status, failed.Error));
        Assert.Equal(["1", "2"], (await RunOnceAsync("--state", state)).Lines.Select(IdOf));
    }

    [Theory]
    [InlineData("tsunami")]
    [InlineData("VTSE41")]
    public async Task Other_kinds_are_not_fetched_but_one_that_cannot_be_told_is(string kind)
    {
        FeedItem namedByCode = new(4, "新しい標題") { Link = "../data/20270901_0_VXKO72_010000.xml" };
        _server.PublishItems("eqvol", [new(1, "降灰予報（定時）"), new(2, "津波警報・注意報・予報a"), new(3, "新しい標題"), namedByCode]);

        Assert.Equal(["2"], (await RunOnceAsync("--kind", kind)).Lines.Select(IdOf));
        Assert.Equal(["2.xml 200", "3.xml 200", "eqvol.xml 200"], _server.TakeLog());
    }

    [Fact]
    public async Task Track_drops_a_telegram_that_is_listed_under_two_links()
    {
        _server.Publish("eqvol", 1, 2, 3);
        _server.Serve("2.xml", Wire.Telegram("1"));

        Assert.Equal(["1", "3"], (await RunOnceAsync("--track")).Lines.Select(IdOf));
    }

    [Fact]
    public async Task A_stalled_feed_and_a_gap_that_is_still_open_are_named_but_are_no_failure()
    {
        FeedItem old = new(1) { Updated = new DateTimeOffset(2020, 1, 1, 1, 0, 0, TimeSpan.Zero) };
        _server.PublishItems("eqvol", [old]);
        _server.PublishItems("eqvol_l", [old with { Id = 2, Link = "../data/2.xml", Updated = old.Updated.AddHours(-2) }]);

        Tool run = await RunOnceAsync("--since", "2020-01-01T00:00:00Z");

        Assert.Equal((0, "1"), (run.Status, IdOf(Assert.Single(run.Lines))));
        Assert.Collection(
            run.ErrorLines,
            line =>
                Assert.EndsWith("eqvol.xml: The feed has not moved since 2020-01-01T01:00:00Z.", line, StringComparison.Ordinal),
            line => Assert.Contains(
                "from 2020-01-01T00:00:00Z to 2020-01-01T01:00:00Z may be missing", line, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_mirror_may_be_polled_at_any_interval()
    {
        _server.Publish("eqvol", 1);
        await using var feed = new RunningTool(
            "feed", "eqvol", "--interval", "0.01", "--output", "json", "--base-address", _server.Address.ToString());
        Assert.Equal("1", IdOf(await feed.ReadLineAsync()));
        _server.Publish("eqvol", 1, 2);

        Assert.Equal("2", IdOf(await feed.ReadLineAsync()));
        Assert.Equal(0, await feed.StopAsync());
    }

    private string[] Call => ["feed", "eqvol", "--once", "--output", "json", "--base-address", _server.Address.ToString()];

    private Task<Tool> RunOnceAsync(params string[] options) => Tool.RunAsync([.. Call, .. options]);

    private sealed class FullDisk : MemoryStream
    {
        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
            throw new IOException("No space.");
    }
}
