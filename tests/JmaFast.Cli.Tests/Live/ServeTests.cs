using System.Text.Json.Nodes;
using JmaFast.Broadcast;

namespace JmaFast.Cli.Tests;

public sealed class ServeTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "Give a source")]
    [InlineData("--listen 0 --listen-bind 192.0.2.1", "--allow")]
    [InlineData("--listen 0 --bind 192.0.2.1", "JMAFAST_TOKEN")]
    [InlineData("--demo --publish nats://127.0.0.1:1", "--demo uses no network")]
    [InlineData("--dmdata eew.warning --dmdata-address http://127.0.0.1:1", "DMDATA_API_KEY")]
    [InlineData("--nats nats://127.0.0.1:1", "--consumer")]
    [InlineData("--connect 127.0.0.1", "host:port")]
    [InlineData("--listen 0 --allow-origin *", "An allowed origin")]
    public async Task Options_that_are_unsafe_or_incomplete_are_a_wrong_call(string options, string expected)
    {
        await using var serve = new RunningTool(
            terminal => terminal with { Variables = _ => null },
            ["serve", "--port", "0", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Contains(expected, await serve.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.Equal(2, await serve.Status);
    }

    [Theory]
    [InlineData("""{ "listn": 0 }""", "'listn' is no option of serve")]
    [InlineData("""{ "listen": "any" }""", "--listen takes a whole number")]
    [InlineData("""{ "listen": { "port": 0 } }""", "'listen' takes a string")]
    [InlineData("[]", "one JSON object")]
    [InlineData("{", "LineNumber")]
    [InlineData("""{ "listen": 0, "state": "\ud800.db" }""", "half of a surrogate pair")]
    [InlineData("""{ "\ud800": 0 }""", "half of a surrogate pair")]
    [InlineData("""{ "listen": 0, "state": "a\u0000.db" }""", "'state' has a null")]
    public async Task A_wrong_configuration_file_is_a_wrong_call(string json, string expected)
    {
        Tool run = await Tool.RunAsync("serve", "--config", _folder.Write("jmafast.json", Wire.Bytes(json)));

        Assert.Equal(2, run.Status);
        Assert.Contains(expected, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_configuration_file_in_Shift_JIS_is_refused_and_makes_no_store()
    {
        string config = _folder.Write(
            "jmafast.json", [.. "{ \"port\": 0, \"listen\": 0, \"state\": \""u8, 0x93, 0x64, 0x95, 0xB6, .. ".db\" }"u8]);
        await using var serve = new RunningTool("serve", "--config", config);

        Assert.Contains("If it is in Shift_JIS, save it as UTF-8", await serve.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.Equal(2, await serve.Status);
        Assert.Equal([config], Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public async Task A_watched_folder_is_read_once_across_a_restart_and_may_be_named_in_a_file_of_UTF_16()
    {
        const string Json = """{ "port": 0, "watch": "受信", "state": "電文.db", "output": "changes" }""";
        string config = _folder.Write("jmafast.json", [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes(Json)]);
        foreach (string town in new[] { "輪島市/1720400", "七尾市/1720200" })
        {
            _folder.Write(
                $"受信/{town[^7..]}.xml",
                Drills.FromScenario($"scenario 1\nweather rain 3 {town}", DateTimeOffset.Now)[0].Bytes.Span);
            await using var serve = new RunningTool("serve", "--config", config);
            Assert.Equal(town[..3], (string?)JsonNode.Parse(await serve.ReadLineAsync())!["alert"]!["areaName"]);
            Assert.Equal(0, await serve.StopAsync());
        }

        Assert.True(File.Exists(Path.Combine(_folder.Path, "電文.db")));
    }

    [Fact]
    public async Task A_configuration_file_gives_the_same_options_and_the_command_line_wins()
    {
        _folder.Write("token", "s3cret\n"u8);
        string config = _folder.Write("jmafast.json", """
            { "port": 0, "listen": 0, /* beside this file */ "state": "jma.db", "tokenFile": "token", "allow-anonymous": false, "prefecture": ["17", "Kochi"], }
            """u8);
        await using var serve = new RunningTool("serve", "--config", config, "--prefecture", "Toyama");
        Assert.Equal(
            0,
            (await Tool.RunAsync(
                "replay",
                Repository.PathOf("samples/tsunami-warning.xml"),
                "--now",
                "--port",
                await serve.ReadPortAsync())).Status);

        JsonNode situation = await GetAsync(serve, "api/situation?status=drill&token=s3cret");
        Assert.Equal("富山県", (string?)Assert.Single(situation["alerts"]!.AsArray())!["areaName"]);
        Assert.True(File.Exists(Path.Combine(_folder.Path, "jma.db")));
        Assert.Equal(0, await serve.StopAsync());
    }

    [Fact]
    public async Task The_demo_plays_a_drill_and_leaves_a_store_alone()
    {
        string state = _folder.Write("real.db", "not to be opened"u8);
        await using var serve = new RunningTool("serve", "--demo", "--port", "0", "--state", state, "--output", "changes");
        JsonNode change = JsonNode.Parse(await serve.ReadLineAsync())!;

        Assert.Equal(("drill", "茨城県沖"), ((string?)change["status"], (string?)change["earthquake"]!["name"]));
        Assert.Empty((await GetAsync(serve, "api/situation"))["earthquakes"]!.AsArray());
        Assert.Equal((0, "not to be opened"), (await serve.StopAsync(), await File.ReadAllTextAsync(state)));
    }

    [Fact]
    public void The_demos_telegrams_are_valid_drills_of_many_hazards_and_its_tsunami_ends()
    {
        var start = new DateTimeOffset(2031, 6, 1, 0, 0, 0, TimeSpan.Zero);
        var clock = new Microsoft.Extensions.Time.Testing.FakeTimeProvider(start.AddMinutes(-1));
        var situation = new Situation(clock, new() { Status = Status.Drill });
        List<SituationChange> changes = [];
        foreach (Telegram telegram in DemoSource.TelegramsFrom(start))
        {
            clock.SetUtcNow(telegram.Report.Control.DateTime!.Value);
            changes.AddRange(situation.Apply(telegram.Report).Changes);
            Assert.Empty(telegram.Report.Validate());
        }

        Assert.Equal(
            [Hazard.Eew, Hazard.Earthquake, Hazard.Tsunami, Hazard.Weather, Hazard.Flood, Hazard.Volcano],
            changes.Select(each => each.Alert?.Hazard ?? Hazard.Earthquake).Distinct().Order());
        Assert.DoesNotContain(changes, change => change.Alert is { Rank: AlertRank.Unknown } or { Prefectures.IsEmpty: true });
        Assert.Empty(situation.GetSnapshot().ForHazard(Hazard.Tsunami).Alerts);
    }

    [Fact]
    public async Task A_port_that_is_taken_is_named()
    {
        await using var first = new RunningTool("serve", "--listen", "0", "--port", "0");
        string port = await first.ReadPortAsync();

        foreach (string[] ports in new string[][] { ["0", port], [port, "0"] })
        {
            Tool second = await Tool.RunAsync("serve", "--listen", ports[0], "--port", ports[1]);
            Assert.Equal(1, second.Status);
            Assert.Matches($"jmafast: .*{port}.*in use", second.Error);
        }
    }

    [Theory]
    [InlineData("10.0.2", "10.0.2")]
    [InlineData("10.0.3", "10.0.11")]
    [InlineData("10.1.0", null)]
    public void ASP_NET_Core_is_loaded_in_the_runtimes_version_or_else_its_newest_patch(string runtime, string? expected)
    {
        Array.ForEach(["9.0.20", "10.0.2", "10.0.11", "10.0.9", "11.0.0"], version =>
            _folder.Write($"Microsoft.AspNetCore.App/{version}/file", []));

        Assert.Equal(
            expected,
            Path.GetFileName(WebFramework.FolderBeside(Path.Combine(_folder.Path, "Microsoft.NETCore.App", runtime) + "/")));
    }

    [Fact]
    public void The_tool_starts_on_the_plain_runtime() =>
        Assert.DoesNotContain(
            "AspNetCore",
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "JmaFast.Cli.runtimeconfig.json")),
            StringComparison.Ordinal);

    [NatsFact]
    public async Task One_receiver_publishes_what_DMDATA_sends_and_another_gets_it_from_NATS()
    {
        using NatsServer nats = await NatsServer.StartAsync();
        using var dmdata = new DmdataServer();
        await using var relay = new RunningTool(
            DmdataCommandTests.WithKey(DmdataServer.Key), "serve", "--port", "0", "--dmdata", "eew.warning", "--dmdata-address",
            $"{dmdata.Address}",
            "--publish", nats.Url);
        await using var station =
            new RunningTool("serve", "--port", "0", "--nats", nats.Url, "--consumer", "station", "--output", "changes");
        byte[] warning = new DrillDating(TimeProvider.System).DrillOf(Telegram.Parse(Sample.Of("eew")).Report)!.Bytes.ToArray();
        await (await dmdata.NextSocketAsync()).SendAsync(DmdataItem.Eew("1") with { Content = warning });

        Assert.Equal("eew", (string?)JsonNode.Parse(await station.ReadLineAsync())!["alert"]!["hazard"]);
    }

    private static async Task<JsonNode> GetAsync(RunningTool serve, string path)
    {
        if ((await serve.ReadErrorLineAsync()).Split(
            ' ', StringSplitOptions.RemoveEmptyEntries) is not ["Board:", var address, ..])
        {
            return await GetAsync(serve, path);
        }

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        return JsonNode.Parse(await http.GetStringAsync(new Uri(address + path)))!;
    }
}
