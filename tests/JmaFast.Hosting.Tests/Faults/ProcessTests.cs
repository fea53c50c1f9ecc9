using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>The faults that only a whole process can have.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private static DateTimeOffset Now => DateTimeOffset.UtcNow;

    private string[] State => ["--state", Path.Combine(_folder.Path, "store.db")];

    public void Dispose() => _folder.Dispose();

    [ProgramFact("faketime")]
    public async Task With_the_clock_4_minutes_fast_an_early_warning_is_printed_and_the_skew_is_reported()
    {
        using ServeProcess serve = await ServeProcess.StartAsync(WithClock("+4m"));
        await serve.SendAsync(Eew(Now));
        await serve.Changes.ExpectAsync("issued eew");
        Assert.Contains("clock is 4 minutes fast", $"{(await serve.GetAsync("/health"))["summary"]}", StringComparison.Ordinal);
    }

    [ProgramFact("faketime")]
    public async Task A_restart_on_a_slow_clock_brings_back_no_early_warning()
    {
        using (ServeProcess first = await ServeProcess.StartAsync([], State))
        {
            await first.SendAsync(Eew(Now.AddSeconds(-170)));
            await first.SendAsync(Tsunami(Now, "5"));
        }

        using ServeProcess second = await ServeProcess.StartAsync(WithClock("-1h"), State);
        Assert.Equal(["tsunami"], await second.HazardsInForceAsync());
    }

    [ProgramFact("faketime")]
    public async Task A_warning_that_came_while_the_clock_was_a_year_ahead_is_announced_once_it_is_right()
    {
        using (ServeProcess first = await ServeProcess.StartAsync(WithClock("+1y"), State))
        {
            await first.SendAsync(Tsunami(Now, "5"));
            Assert.Equal("degraded", $"{(await first.GetAsync("/health"))["status"]}");
        }

        using ServeProcess second = await ServeProcess.StartAsync([], State);
        await second.Changes.ExpectAsync("issued tsunami");
    }

    [ProgramFact("sh")]
    public async Task With_standard_error_on_a_full_disk_it_starts_and_announces_and_counts_the_lines()
    {
        using ServeProcess serve = await ServeProcess.StartAsync(["sh", "-c", """exec "$@" 2>/dev/full""", "sh"]);
        await serve.SendAsync(Eew(Now));
        await serve.Changes.ExpectAsync("issued eew");
        Assert.InRange((int)(await serve.GetAsync("/health"))["log"]!["dropped"]!, 1, int.MaxValue);
    }

    [Fact]
    public async Task While_nobody_reads_standard_error_telegrams_still_get_in()
    {
        using ServeProcess serve = await ServeProcess.StartAsync([]);
        for (int i = 0; i < 6000; i++)
        {
            await serve.SendAsync("<Report><Control></Report>");
        }

        await serve.SendAsync(Eew(Now));
        await serve.Changes.ExpectAsync("issued eew");
        Assert.InRange((int)(await serve.GetAsync("/health"))["log"]!["dropped"]!, 1, 6000);
    }

    [ProgramFact("env")]
    public async Task Under_a_heap_of_256_MB_quakes_of_a_megabyte_cost_no_alert_and_no_restart()
    {
        string[] smallHeap = ["env", "DOTNET_GCHeapHardLimit=0x10000000"];
        string megabyte = new('a', 1 << 20);
        using (ServeProcess first = await ServeProcess.StartAsync(smallHeap, State))
        {
            await first.SendAsync(Quake(Now));
            await first.SendAsync(Tsunami(Now, "5"));
            for (int i = 1; i <= 126; i++)
            {
                // A long name is refused. A long headline is kept, until the quakes have used up their bytes.
                await first.SendAsync(Quake(Now.AddHours(-1).AddSeconds(-10 * i), megabyte));
                await first.SendAsync(
                    Quake(Now.AddHours(-2).AddSeconds(-10 * i), "豊後水道")
                        .Replace(InventedEvents.Headline, megabyte, StringComparison.Ordinal));
            }

            await first.SendAsync(Quake(Now.AddMinutes(-1), megabyte));
            await AssertWholeAsync(first);
        }

        using ServeProcess second = await ServeProcess.StartAsync(smallHeap, State);
        await AssertWholeAsync(second);

        static async Task AssertWholeAsync(ServeProcess serve)
        {
            JsonNode situation = await serve.GetAsync("/api/situation");
            Assert.Equal(
                ("tsunami", "四国沖"), ($"{situation["alerts"]![0]!["hazard"]}", $"{situation["earthquakes"]![0]!["name"]}"));
            Assert.InRange(situation["earthquakes"]!.AsArray().Count, 2, 17);
            Assert.Contains("over 1000 characters", $"{(await serve.GetAsync("/health"))["summary"]}", StringComparison.Ordinal);
        }
    }

    [ProgramFact("env")]
    public async Task Idle_connections_without_the_token_do_not_shut_health_out()
    {
        using ServeProcess serve = await ServeProcess.StartAsync(["env", "JMAFAST_TOKEN=s3cret"]);
        TcpClient[] idle = [.. Enumerable.Range(0, 2100).Select(_ => new TcpClient())];
        foreach (TcpClient client in idle)
        {
            await client.ConnectAsync(IPAddress.Loopback, serve.Port);
        }

        Assert.Equal("working", $"{(await serve.GetAsync("/health?token=s3cret"))["store"]!["state"]}");
        Array.ForEach(idle, client => client.Dispose());
    }

    private static string[] WithClock(string offset) => ["faketime", "-m", "--exclude-monotonic", "-f", offset];
}
