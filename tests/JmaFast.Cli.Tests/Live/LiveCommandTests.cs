using System.Net;
using System.Net.Sockets;
using static JmaFast.Cli.Tests.ManyTelegramsTests;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.Cli.Tests;

public class LiveCommandTests
{
    [Theory]
    [InlineData]
    [InlineData("--gzip")]
    public async Task Listen_prints_what_replay_sends_even_when_it_must_be_split(params string[] options)
    {
        byte[] noise = new byte[800_000];
        new Random(1).NextBytes(noise);
        await using var listen =
            new RunningTool("listen", "--port", "0", "--output", "json", "--count", "3", "--allow", "127.0.0.1");
        string port = await listen.ReadPortAsync();

        Tool replay = await Tool.PipeAsync(
            [.. Telegram("1"), .. Telegram("2", Convert.ToBase64String(noise)), .. Telegram("3")],
            ["replay", "-", "--port", port, .. options]);

        Assert.Equal((0, "Telegrams sent and acknowledged: 3.\n"), (replay.Status, replay.Error));
        Assert.Equal(
            ("1", "2", "3"),
            (IdOf(await listen.ReadLineAsync()), IdOf(await listen.ReadLineAsync()), IdOf(await listen.ReadLineAsync())));
        Assert.Equal(0, await listen.Status);
    }

    [Fact]
    public async Task Listen_can_open_the_connection_and_names_a_bad_frame()
    {
        using var sender = new TcpListener(IPAddress.Loopback, 0);
        sender.Start();
        await using var listen =
            new RunningTool(
                "listen", "--connect", "127.0.0.1", "--port", $"{((IPEndPoint)sender.LocalEndpoint).Port}", "--output", "decode");
        using TcpClient connection = await sender.AcceptTcpClientAsync();

        await connection.GetStream().WriteAsync((byte[])[.. Bytes("noise"), .. Frames.Checkpoint("7")]);

        Assert.Contains("\"eventIds\":[\"7\"]", await listen.ReadLineAsync(), StringComparison.Ordinal);
        Assert.Equal($"{sender.LocalEndpoint}: Connected.", await listen.ReadErrorLineAsync());
        Assert.StartsWith(
            $"{sender.LocalEndpoint}: These bytes are no frame", await listen.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.Equal(1, await listen.StopAsync());
    }

    [Fact]
    public async Task Replay_fails_when_the_receiver_closes_without_acknowledging()
    {
        using var receiver = new TcpListener(IPAddress.Loopback, 0);
        receiver.Start();
        Task<Tool> replay =
            Tool.PipeAsync(Telegram("1"), "replay", "-", "--port", $"{((IPEndPoint)receiver.LocalEndpoint).Port}");
        using (TcpClient connection = await receiver.AcceptTcpClientAsync())
        {
            await connection.GetStream().ReadExactlyAsync(new byte[30]);
        }

        Assert.Equal(1, (await replay).Status);
        Assert.EndsWith("Frames acknowledged: 0 of 1.\n", (await replay).Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Listen_names_a_port_that_is_in_use()
    {
        await using var first = new RunningTool("listen", "--port", "0");
        await using var second = new RunningTool("listen", "--port", await first.ReadPortAsync());

        Assert.StartsWith("jmafast: Cannot listen on 127.0.0.1:", await second.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.Equal(1, await second.Status);
    }

    [Fact]
    public async Task Feed_prints_each_telegram_and_names_a_failed_fetch()
    {
        using var server = new FeedServer();
        server.Publish("eqvol", 1, 2);

        Tool run = await Tool.RunAsync(
            "feed", "eqvol", "extra", "--once", "--output", "json", "--base-address", server.Address.ToString());

        Assert.Equal(["1", "2"], run.Lines.Select(IdOf));
        Assert.Equal((1, $"{server.Address}extra.xml: The server answered with status 404.\n"), (run.Status, run.Error));
    }

    [Theory]
    [InlineData("listen")]
    [InlineData("listen", "--port")]
    [InlineData("listen", "--port", "70000")]
    [InlineData("listen", "--port", "0", "--bind", "nowhere")]
    [InlineData("listen", "--port", "0", "--allow", "127.0.0.1/99")]
    [InlineData("listen", "--port", "0", "--idle-timeout", "NaN")]
    [InlineData("listen", "--port", "0", "--output", "xml")]
    [InlineData("replay", "-")]
    [InlineData("feed", "--base-address", "feeds")]
    public async Task A_wrong_call_gives_status_2(params string[] args)
    {
        await using var tool = new RunningTool(args);

        Assert.Equal(2, await tool.Status);
        Assert.StartsWith("jmafast: ", await tool.ReadErrorLineAsync(), StringComparison.Ordinal);
    }
}
