using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class SourceTests : RigTests
{
    [Theory]
    [InlineData("Socket:Address", "192.0.2.1", "AllowedPeers")]
    [InlineData("Socket:Port", "70000", "Socket:Port")]
    [InlineData("Socket:AllowedPeers:0", "sender", "'sender'")]
    [InlineData("Socket:Senders:0", "127.0.0.1", "host:port")]
    [InlineData("Prefectures:0", "Atlantis", "'Atlantis'")]
    [InlineData("Retention", "1.00:00:00", "at least 7 days")]
    [InlineData("MaxStoreSize", "1", "MaxStoreSize")]
    [InlineData("Http:Token", "", "token")]
    [InlineData("Http:AllowedOrigins:0", "*", "origin")]
    [InlineData("Http:AllowedHosts:0", "board:80", "without a port")]
    public async Task A_wrong_setting_stops_the_start_and_is_named(string key, string value, string expected)
    {
        Rig.Settings[key] = value;

        Assert.Contains(
            expected,
            (await Assert.ThrowsAsync<OptionsValidationException>(() => Rig.StartAsync())).Message,
            StringComparison.Ordinal);
        Assert.False(File.Exists(Rig.StorePath));
    }

    [Theory]
    [InlineData("StorPath")]
    [InlineData("Http:Tokn")]
    public async Task A_misspelt_key_stops_the_start(string key)
    {
        Rig.Settings[key] = "x";

        Assert.Contains(
            key.Split(':')[^1],
            (await Assert.ThrowsAsync<InvalidOperationException>(() => Rig.StartAsync())).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_generic_host_needs_no_web_server_but_needs_a_source()
    {
        static IHost Build(Action<ReceiverBuilder>? configure)
        {
            HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
            builder.Services.AddJmaFast(configure);
            return builder.Build();
        }

        using IHost empty = Build(null), listening = Build(receiver => receiver.Configure(options => options.Socket.Port = 0));
        Assert.Contains(
            "no source",
            (await Assert.ThrowsAsync<OptionsValidationException>(() => empty.StartAsync())).Message,
            StringComparison.Ordinal);

        await listening.StartAsync();
        Assert.Equal(IPAddress.Loopback, listening.Services.GetRequiredService<Receiver>().LocalEndPoint!.Address);
        await listening.StopAsync();
    }

    [Fact]
    public async Task A_source_that_fails_stops_no_other_and_is_run_again()
    {
        var failing = new FailingSource();
        await Rig.StartAsync(receiver => receiver.AddSource("flaky", failing).AddChangeHandler(Rig.Heard.AddAsync));
        await Rig.Log.FindAsync("The source flaky has failed");
        Assert.Equal("Source flaky: The key was refused.", (string?)(await Rig.GetHealthAsync())["summary"]);

        await Rig.RainAsync(Wajima, 3);
        await Rig.Heard.ExpectAsync("Issued 輪島市");
        await failing.RunAgain.Task.WaitAsync(Rig.Timeout);
    }

    [Fact]
    public async Task A_receiver_whose_only_source_is_silent_is_unhealthy()
    {
        await Rig.StartAsync();
        Rig.Source.SilentSince = Rig.Now;
        Rig.Clock.Advance(TimeSpan.FromSeconds(299));
        Assert.Equal("healthy", (string?)(await Rig.GetHealthAsync())["status"]);

        Rig.Clock.Advance(TimeSpan.FromSeconds(1));
        using HttpResponseMessage response = await Rig.Http.GetAsync(Rig.AddressOf("/health"));
        JsonNode health = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
        Assert.Equal(
            (HttpStatusCode.ServiceUnavailable, "unhealthy", "silent"),
            (response.StatusCode, (string?)health["status"], (string?)health["sources"]![0]!["state"]));
    }

    [Fact]
    public async Task The_position_in_the_feeds_is_kept_in_the_store()
    {
        using var server = new FeedServer();
        (Rig.Settings["Feed:Feeds"], Rig.Settings["Feed:BaseAddress"]) = ("Eqvol", $"{server.Address}");
        foreach (int[] ids in new int[][] { [1], [1, 2] })
        {
            server.Publish("eqvol", ids);
            server.Publish("eqvol_l", ids);
            server.TakeLog();
            await Rig.StartAsync(receiver => receiver.AddTelegramHandler(NoteId, new() { IncludesDrillsAndTests = true }));
            await Rig.Heard.ExpectAsync($"{ids[^1]}");
            await Rig.WaitForHealthAsync("healthy");
            await Rig.StopAsync();
        }

        Assert.Equal(["2.xml 200", "eqvol.xml 200"], server.TakeLog());

        ValueTask NoteId(ReceivedTelegram telegram, CancellationToken cancellation)
        {
            Rig.Heard.Add(telegram.Telegram.Report.Head.EventID.ToString());
            return default;
        }
    }

    [Theory]
    [InlineData(1, -10)]
    [InlineData(24 * 8, 24 * 60)]
    public async Task A_source_is_told_from_when_to_catch_up(int hoursDown, int minutesAfterStop)
    {
        List<DateTimeOffset?> told = [];
        for (int run = 0; run < 2; run++)
        {
            await Rig.StartAsync(receiver => receiver.AddSource("own", context =>
            {
                told.Add(context.Since);
                return new HandSource(context.TimeProvider);
            }));
            await Rig.StopAsync();
            Rig.Clock.Advance(TimeSpan.FromHours(hoursDown));
        }

        Assert.Equal([null, Start.AddMinutes(minutesAfterStop)], told);
    }

    private sealed class FailingSource : ITelegramSource
    {
        private int _runs;

        public TaskCompletionSource RunAgain { get; } = new();

        public SourceHealth Health => new() { Name = "nowhere" };

        public Task RunAsync(
            Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
        {
            if (++_runs == 1)
            {
                throw new IOException("The key was refused.");
            }

            RunAgain.SetResult();
            return Task.Delay(Timeout.Infinite, cancellationToken);
        }
    }
}
