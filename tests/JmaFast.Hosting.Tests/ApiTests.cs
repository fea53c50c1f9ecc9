using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using JmaFast.Cli;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class ApiTests : RigTests
{
    [Theory]
    [InlineData("", "", 3)]
    [InlineData("prefecture=Ishikawa", "--prefecture Ishikawa", 1)]
    [InlineData("prefecture=17,39&area=610&area=1720400", "--prefecture 17,39 --area 610 --area 1720400", 2)]
    [InlineData("status=drill", "--status drill", 1)]
    public async Task The_situation_is_what_the_command_prints(string query, string options, int alerts)
    {
        byte[] telegrams = Wire.Bytes(string.Concat(Telegrams()));
        await Rig.StartAsync();
        foreach (string telegram in Telegrams())
        {
            await Rig.Source.SendAsync(Wire.Bytes(telegram));
        }

        using var printed = new MemoryStream();
        string[] args =
            ["situation", "-", "--at", "2031-06-01T00:00Z", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        await Commands.RunAsync(args, new Terminal(new MemoryStream(telegrams), printed, TextWriter.Null));
        string served = await Rig.Http.GetStringAsync(Rig.AddressOf($"/api/situation?{query}"));

        Assert.Equal(Terminal.Utf8.GetString(printed.ToArray()).TrimEnd(), served);
        Assert.Equal(alerts, JsonNode.Parse(served)!["alerts"]!.AsArray().Count);

        static string[] Telegrams() =>
            [Rain(Start, (Wajima, 3), (Muroto, 5)), Tsunami(Start, "3"), Quake(Start), Rain(Start, (Nanao, 4)).AsDrill()];
    }

    [Fact]
    public async Task The_stations_prefectures_are_the_default_filter()
    {
        Rig.Settings["Prefectures:0"] = "17";
        await Rig.StartAsync();
        await Rig.SendAsync(now => Rain(now, (Wajima, 3), (Muroto, 3)));

        Assert.Single((await Rig.GetJsonAsync("/api/situation"))["alerts"]!.AsArray());
        Assert.Equal(2, (await Rig.GetJsonAsync("/api/situation?prefecture=all"))["alerts"]!.AsArray().Count);
    }

    [Theory]
    [InlineData("/api/situation?prefecture=%3Cscript%3E", "prefecture takes")]
    [InlineData("/api/situation?status=1", "status takes")]
    [InlineData("/api/situation?status=drill,test", "one value")]
    [InlineData("/api/situation?at=2031-06-01T00:00Z", "at is not supported")]
    [InlineData("/api/changes?area=1'--", "area takes")]
    [InlineData("/api/telegrams?limit=1001", "limit takes")]
    [InlineData("/api/air?from=%3Cscript%3E", "from takes")]
    [InlineData("/api/as-run?since=yesterday", "since takes")]
    [InlineData("/?prefecture=4", "prefecture takes")]
    public async Task A_wrong_query_is_explained_and_never_quoted(string path, string expected)
    {
        await Rig.StartAsync();
        using HttpResponseMessage response = await Rig.Http.GetAsync(Rig.AddressOf(path));
        string text = await response.Content.ReadAsStringAsync();

        Assert.Equal(
            (HttpStatusCode.BadRequest, "text/plain"), (response.StatusCode, response.Content.Headers.ContentType!.MediaType));
        Assert.Contains(expected, text, StringComparison.Ordinal);
        Assert.DoesNotContain("script", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Recent_telegrams_come_back_as_they_came_and_only_as_downloads()
    {
        const string Title = "'); DROP TABLE telegrams;--\r\nX: y";
        byte[][] sent =
        [
            Wire.Bytes(Eew(Start).Padded(300_000)),
            Wire.Telegram("1", title: Title.Replace("\r", "&#13;", StringComparison.Ordinal)),
        ];
        await Rig.StartAsync();
        foreach (byte[] telegram in sent.Concat(sent))
        {
            await Rig.Source.SendAsync(telegram);
        }

        JsonArray rows = (await Rig.GetJsonAsync("/api/telegrams")).AsArray();
        Assert.Equal(
            [(Title, "drill"), ("緊急地震速報（警報）", "normal")], rows.Select(row => ((string)row!["title"]!, (string)row["status"]!)));
        Assert.Equal(1, (int)Assert.Single((await Rig.GetJsonAsync("/api/telegrams?before=2&limit=5")).AsArray())!["id"]!);
        for (int id = 1; id <= 2; id++)
        {
            using HttpResponseMessage response = await Rig.Http.GetAsync(Rig.AddressOf($"/api/telegrams/{id}"));
            Assert.Equal(sent[id - 1], await response.Content.ReadAsByteArrayAsync());
            Assert.Equal("attachment", response.Content.Headers.ContentDisposition!.DispositionType);
            Assert.Contains("sandbox", response.Headers.GetValues("Content-Security-Policy").Single(), StringComparison.Ordinal);
        }

        Assert.Equal(HttpStatusCode.NotFound, (await Rig.Http.GetAsync(Rig.AddressOf("/api/telegrams/99"))).StatusCode);
    }

    [Fact]
    public async Task Changes_follow_the_situation_and_resume_after_a_reconnection()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        string lastId;
        using (EventReader first = await EventReader.OpenAsync(Rig, "/api/changes?prefecture=17"))
        {
            Assert.Equal("輪島市", (string?)(await first.NextAsync("situation"))["alerts"]![0]!["areaName"]);
            await Rig.SendAsync(now => Rain(now, (Wajima, 5)).AsDrill());
            await Rig.SendAsync(now => Rain(now, (Muroto, 3), (Wajima, 4), (Nanao, 3)));
            Assert.Equal("raised 輪島市", await first.NextChangeAsync());
            lastId = first.LastId;
        }

        await Rig.RainAsync(Wajima, 0);
        using EventReader second = await EventReader.OpenAsync(Rig, "/api/changes?prefecture=17", lastId);
        Assert.Equal(["issued 七尾市", "lifted 輪島市"], new[] { await second.NextChangeAsync(), await second.NextChangeAsync() });
    }

    [Fact]
    public async Task Changes_that_a_filter_passes_over_do_not_put_the_heartbeat_off()
    {
        await Rig.StartAsync();
        using var stream = new StreamReader(await Rig.Http.GetStreamAsync(Rig.AddressOf("/api/changes")));
        var lines = new List<string>();
        await ReadThroughAsync("event: situation");
        for (int second = 0; second < 10; second++)
        {
            await Rig.SendAsync(now => Rain(now, (Wajima, 3 + (second % 2))).AsDrill());
        }

        // The second change is sent only once the first has come, so the heartbeat is certainly written before it.
        foreach (int level in new[] { 3, 4 })
        {
            await Rig.RainAsync(Wajima, level);
            await ReadThroughAsync("event: change");
        }

        Assert.Contains(": alive", lines);

        async Task ReadThroughAsync(string wanted)
        {
            do
            {
                lines.Add(await stream.ReadLineAsync().WaitAsync(Rig.Timeout) ?? throw new EndOfStreamException());
            }
            while (lines[^1] != wanted);
        }
    }

    [Fact]
    public async Task A_client_from_before_a_restart_gets_what_has_been_announced_since_and_then_the_situation()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        using EventReader first = await EventReader.OpenAsync(Rig, "/api/changes");
        await first.NextAsync("situation");
        await Rig.StartAsync();
        await Rig.RainAsync(Nanao, 3);

        using EventReader second = await EventReader.OpenAsync(Rig, "/api/changes", first.LastId);
        Assert.Equal("issued 七尾市", await second.NextChangeAsync());
        Assert.Equal(2, (await second.NextAsync("situation"))["alerts"]!.AsArray().Count);
    }

    [Fact]
    public async Task A_name_with_line_breaks_cannot_add_an_event()
    {
        await Rig.StartAsync();
        using EventReader events = await EventReader.OpenAsync(Rig, "/api/changes");
        await events.NextAsync("situation");
        await Rig.RainAsync("輪\n\nevent: forged\rdata: 島/1720400", 3);

        Assert.Equal("issued 輪\n\nevent: forged\rdata: 島", await events.NextChangeAsync());
    }

    [Fact]
    public async Task A_client_that_does_not_read_is_dropped_and_one_that_has_missed_too_much_gets_the_situation()
    {
        await Rig.StartAsync();
        using EventReader early = await EventReader.OpenAsync(Rig, "/api/changes?area=1720400");
        await early.NextAsync("situation");
        string lastId = early.LastId;
        using var slow = new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 1024 };
        await slow.ConnectAsync(IPAddress.Loopback, Rig.Port);
        await slow.SendAsync(Wire.Bytes("GET /api/changes HTTP/1.1\r\nHost: localhost\r\n\r\n"));
        await slow.ReceiveAsync(new byte[1]);

        Task<string> dropped = Rig.Log.FindAsync("is dropped");
        for (int round = 0; round < 12 || !dropped.IsCompleted; round++)
        {
            await Rig.SendAsync(now =>
                Rain(now, [.. Enumerable.Range(0, 2000).Select(town => ($"町/{3900000 + town}", 3 + (round % 2)))]));
        }

        await dropped;
        await Rig.RainAsync(Wajima, 3);
        using EventReader late = await EventReader.OpenAsync(Rig, "/api/changes?area=1720400", lastId);
        Assert.Single((await late.NextAsync("situation"))["alerts"]!.AsArray());
    }
}
