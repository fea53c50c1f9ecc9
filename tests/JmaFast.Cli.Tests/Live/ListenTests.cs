using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using static JmaFast.TestSupport.Frames;

namespace JmaFast.Cli.Tests;

/// <summary>What <c>listen</c> prints and answers, frame by frame.</summary>
public class ListenTests
{
    [Theory]
    [InlineData("json", "\"testFlag\":true,\"Control\"")]
    [InlineData("decode", "\"testFlag\":true,\"kind\"")]
    [InlineData("show", "試験 TEST FLAG")]
    public async Task The_headers_test_flag_is_in_every_output_and_only_when_it_is_set(string output, string mark)
    {
        await using var listen = new RunningTool("listen", "--port", "0", "--output", output);
        using TcpClient line = await ConnectAsync(listen);
        await SendAsync(line, Real("A", 0), isTest: true);
        await SendAsync(line, Real("B", 0));

        Assert.Contains(mark, await listen.ReadLineAsync(), StringComparison.Ordinal);
        if (output == "show")
        {
            Assert.StartsWith("【試験】", await listen.ReadLineAsync(), StringComparison.Ordinal);
            while (await listen.ReadLineAsync() != "")
            {
            }
        }

        Assert.DoesNotMatch("testFlag|試験", await listen.ReadLineAsync());
    }

    [Fact]
    public async Task The_status_filter_goes_by_the_telegram_and_not_by_the_test_flag()
    {
        await using var listen = new RunningTool("listen", "--port", "0", "--output", "decode", "--status", "normal");
        using TcpClient line = await ConnectAsync(listen);
        await SendAsync(line, Real("A", 0), isTest: true);
        await SendAsync(line, Real("B", 0));
        Assert.StartsWith("{\"testFlag\":true", await listen.ReadLineAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_test_flag_is_on_the_lines_for_raw_frames_and_errors_too()
    {
        await using var listen = new RunningTool("listen", "--port", "0");
        using TcpClient line = await ConnectAsync(listen);
        await SendAsync(line, Wire.Bytes("GRIB"), isTest: true, NotXml);
        await SendAsync(line, Wire.Telegram("1", "<a>"), isTest: true);

        Assert.EndsWith("Connected.", await listen.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.Matches("holds no JMA XML.*flags it as a test", await listen.ReadErrorLineAsync());
        Assert.Matches("does not match.*flags it as a test", await listen.ReadErrorLineAsync());
    }

    [Fact]
    public async Task Track_drops_duplicates_and_stale_telegrams_but_none_because_of_a_test_or_a_wild_date()
    {
        await using var listen = new RunningTool("listen", "--port", "0", "--output", "decode", "--track", "--count", "5");
        using TcpClient line = await ConnectAsync(listen);
        await SendAsync(line, Real("A", 5), isTest: true);
        foreach (byte[] telegram in new[]
        {
            Real("A", 5), Real("A", 5), Real("A", 4), Real("A", 9, year: 2999), Real("A", 6), Real("B", 0),
        })
        {
            await SendAsync(line, telegram);
        }

        var printed = new List<string>();
        while (printed.Count < 5)
        {
            JsonNode json = JsonNode.Parse(await listen.ReadLineAsync())!;
            printed.Add($"{json["eventIds"]![0]}{json["serial"]} {json["testFlag"]} {json["futureDated"]}");
        }

        Assert.Equal(["A5 true ", "A5  ", "A9  true", "A6  ", "B0  "], printed);
        Assert.Equal(0, await listen.Status);
    }

    [Theory]
    [InlineData]
    [InlineData("--reply-to-parts")]
    [InlineData("--idle-timeout", "0")]
    public async Task A_telegram_that_is_cut_short_does_not_jam_the_line(params string[] options)
    {
        await using var listen = new RunningTool(["listen", "--port", "0", "--output", "json", .. options]);
        using TcpClient line = await ConnectAsync(listen);
        await SendAsync(line, Wire.Telegram("1")[..100]);
        await SendAsync(line, Wire.Telegram("2"));

        Assert.Equal("2", ManyTelegramsTests.IdOf(await listen.ReadLineAsync()));
    }

    [Fact]
    public async Task A_web_page_cannot_raise_an_alert()
    {
        await using var listen = new RunningTool("listen", "--port", "0", "--output", "json");
        string port = await listen.ReadPortAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(20) };
        using var body = new ByteArrayContent(Checkpoint("1"));
        await Assert.ThrowsAsync<HttpRequestException>(() => http.PostAsync(new Uri($"http://127.0.0.1:{port}/"), body));
        await Tool.PipeAsync(Wire.Telegram("2"), "replay", "-", "--port", port);

        Assert.Equal("2", ManyTelegramsTests.IdOf(await listen.ReadLineAsync()));
    }

    [Fact]
    public async Task The_warm_up_reaches_the_output_before_the_port_is_announced_and_prints_nothing()
    {
        using var output = new StuckOutput();
        await using var listen = new RunningTool(terminal => terminal with { Output = output }, "listen", "--port", "0");
        await listen.ReadPortAsync();

        Assert.Equal((1, false), (output.EmptyWrites, output.IsStuck.Task.IsCompleted));
    }

    [Fact]
    public async Task An_early_warning_is_handled_while_another_lines_telegram_still_is()
    {
        // The warning is filtered out, so that it needs nothing of the output in which the other telegram is stuck.
        using var output = new StuckOutput();
        await using var listen =
            new RunningTool(terminal => terminal with { Output = output }, "listen", "--port", "0", "--kind", "earthquake");
        using TcpClient other = await ConnectAsync(listen), urgent = new();
        await other.GetStream().WriteAsync(Checkpoint("1"));
        await output.IsStuck.Task.WaitAsync(TimeSpan.FromSeconds(20));

        await urgent.ConnectAsync(IPAddress.Loopback, ((IPEndPoint)other.Client.RemoteEndPoint!).Port);
        await SendAsync(urgent, Repository.Read("samples/eew.xml"));
        Assert.Equal(0, other.Available);
    }

    // These must be 通常, since the flag matters most on a telegram that says it is real.
    [Fact]
    public async Task Changes_are_printed_once_and_an_expiry_comes_with_no_telegram()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2031, 3, 31, 23, 0, 10, TimeSpan.Zero));
        await using var listen =
            new RunningTool(terminal => terminal with { Clock = clock }, "listen", "--port", "0", "--output", "changes");
        using TcpClient line = await ConnectAsync(listen);
        async Task<string> NextAsync() =>
            JsonNode.Parse(await listen.ReadLineAsync()) is var change
                ? $"{change!["change"]} {change["status"]} {change["alert"]!["areaName"]}"
                : "";

        await SendAsync(line, Cases.Read("eew-regions"));
        await SendAsync(line, Cases.Read("eew-regions"));
        await SendAsync(line, Cases.Read("eew-regions", "<InfoType>発表", "<InfoType>取消"), isTest: true);
        await SendAsync(line, Cases.Read("eew-regions", "通常", "訓練", "23:00:09Z", "23:02:09Z"));
        Assert.Equal("issued normal 甲野平野", await NextAsync());
        Assert.Equal("issued drill 甲野平野", await NextAsync());

        clock.Advance(TimeSpan.FromMinutes(3));
        Assert.Equal("expired normal 甲野平野", await NextAsync());
        clock.Advance(TimeSpan.FromMinutes(2));
        Assert.Equal("expired drill 甲野平野", await NextAsync());
    }

    [Fact]
    public async Task Changes_say_when_a_telegram_is_too_old_or_from_the_future()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2031, 6, 1, 0, 0, 0, TimeSpan.Zero));
        await using var listen =
            new RunningTool(terminal => terminal with { Clock = clock }, "listen", "--port", "0", "--output", "changes");
        using TcpClient line = await ConnectAsync(listen);
        await SendAsync(line, Cases.Read("tsunami-late-information"));
        await SendAsync(line, Cases.Read("flood-level-5"));

        Assert.EndsWith("Connected.", await listen.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.Contains("over 7 days ago", await listen.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.Contains("over 10 minutes ahead", await listen.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.Matches("\"flood\".*\"futureDated\":true", await listen.ReadLineAsync());
    }

    [Fact]
    public async Task A_telegram_that_cannot_be_applied_costs_no_other_and_an_expired_early_warning_is_reported()
    {
        var clock = new ClockThatFailsInARule();
        await using var listen =
            new RunningTool(terminal => terminal with { Clock = clock }, "listen", "--port", "0", "--output", "changes");
        using TcpClient line = await ConnectAsync(listen);
        await SendAsync(line, Cases.Read("record-rain"));
        await SendAsync(line, Cases.Read("flood-level-5"));

        Assert.EndsWith("Connected.", await listen.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.EndsWith(
            "could not be applied to the situation: It has failed.", await listen.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.Contains("\"flood\"", await listen.ReadLineAsync(), StringComparison.Ordinal);

        await SendAsync(line, Cases.Read("eew-regions", "2031-03-31", "2031-06-29", "2031-04-01", "2031-06-30"));
        Assert.Contains("had expired when it came", await listen.ReadErrorLineAsync(), StringComparison.Ordinal);
    }

    private static byte[] Real(string id, int serial, int year = 2020) => Wire.Bytes($"""
        <Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
        <Control><Title>震度速報</Title><DateTime>{year}-01-01T00:00:0{serial}Z</DateTime><Status>通常</Status></Control>
        <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><EventID>{id}</EventID><InfoType>発表</InfoType><Serial>{serial}</Serial></Head>
        </Report>
        """);

    private static async Task<TcpClient> ConnectAsync(RunningTool listen)
    {
        var line = new TcpClient();
        await line.ConnectAsync(IPEndPoint.Parse($"127.0.0.1:{await listen.ReadPortAsync()}"));
        return line;
    }

    private static async Task SendAsync(TcpClient line, byte[] body, bool isTest = false, int format = Plain)
    {
        byte[] frame = Frame("bI", Payload(body, format, isTest: isTest)), reply = new byte[43];
        await line.GetStream().WriteAsync(frame);
        await line.GetStream().ReadExactlyAsync(reply).AsTask().WaitAsync(TimeSpan.FromSeconds(20));
        Assert.Equal(ReplyTo(frame), reply);
    }

    /// <summary>An output that never takes a byte.</summary>
    private sealed class StuckOutput : MemoryStream
    {
        public int EmptyWrites { get; private set; }

        public TaskCompletionSource IsStuck { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            EmptyWrites += buffer.IsEmpty ? 1 : 0;
            await (!buffer.IsEmpty && IsStuck.TrySetResult()
                ? Task.Delay(Timeout.Infinite, cancellationToken)
                : Task.CompletedTask);
        }
    }

    /// <summary>
    /// No telegram is known that makes a rule throw, so the clock does, the first time that a situation asks it.
    /// </summary>
    private sealed class ClockThatFailsInARule() : FakeTimeProvider(new DateTimeOffset(2031, 7, 1, 3, 0, 0, TimeSpan.Zero))
    {
        private bool _hasFailed;

        public override DateTimeOffset GetUtcNow()
        {
            if (!_hasFailed && Environment.StackTrace.Contains("LiveSituation.Judge", StringComparison.Ordinal))
            {
                _hasFailed = true;
                throw new InvalidOperationException("It has failed.");
            }

            return base.GetUtcNow();
        }
    }
}
