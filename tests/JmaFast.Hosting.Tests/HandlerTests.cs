using System.Diagnostics.Metrics;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class HandlerTests : RigTests
{
    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    [Fact]
    public async Task A_handler_gets_each_change_once_and_the_expiry_too()
    {
        await Rig.StartAsync(receiver => receiver.AddChangeHandler<SnapshotReader>());
        await Rig.SendAsync(_ => Eew(Start));
        await Rig.SendAsync(_ => Eew(Start));
        await Rig.Heard.ExpectAsync("Issued 高知県東部, 1 in force");

        Rig.Clock.Advance(TimeSpan.FromMinutes(3));
        await Rig.Heard.ExpectAsync("Expired 高知県東部, 0 in force");
        await Rig.StopAsync();
        Assert.Empty(Rig.Heard.Rest());
    }

    [Fact]
    public async Task Drills_tests_and_the_warm_up_reach_only_a_handler_that_asks_and_the_warm_up_not_even_that()
    {
        var all = new Collector();
        await Rig.StartAsync(receiver => receiver.AddChangeHandler(Rig.Heard.AddAsync).AddTelegramHandler(
            (telegram, _) =>
            {
                all.Add($"{telegram.Status}");
                return default;
            },
            new() { IncludesDrillsAndTests = true }));
        await Rig.SendAsync(now => Rain(now, (Nanao, 3)).AsDrill());
        await Rig.Source.SendAsync(Wire.Bytes(Rain(Start, (Wajima, 3))), hasTestFlag: true);
        await Rig.SendAsync(_ => Rain(Start, (Wajima, 3)));
        await Rig.StopAsync();

        Assert.Equal(["Issued 輪島市"], Rig.Heard.Rest());
        Assert.Equal(["Drill", "Test", "Normal"], all.Rest());
    }

    [Fact]
    public async Task A_station_hears_only_of_its_prefectures()
    {
        Rig.Settings["Prefectures:0"] = "Ishikawa";
        await Rig.StartAsync();
        await Rig.RainAsync(Muroto, 5);
        await Rig.RainAsync(Wajima, 3);

        await Rig.Heard.ExpectAsync("Issued 輪島市");
        Assert.Equal(["室戸市", "輪島市"], Rig.PlacesInForce);
    }

    [Fact]
    public async Task A_handler_that_blocks_holds_up_no_other_and_no_acknowledgement_and_is_reported()
    {
        (TaskCompletionSource entered, TaskCompletionSource release, var late) = (NewSignal(), NewSignal(), new Collector());
        await Rig.StartAsync(receiver =>
            receiver.AddChangeHandler(Block, new() { Name = "stuck" }).AddChangeHandler(Rig.Heard.AddAsync));
        await Rig.RainAsync(Wajima, 3);
        await entered.Task.WaitAsync(Rig.Timeout);
        await Rig.RainAsync(Nanao, 3);
        await Rig.Heard.ExpectAsync("Issued 輪島市", "Issued 七尾市");
        await Rig.SendAsync(now => Eew(now));
        await Rig.Heard.ExpectAsync("Issued 高知県東部");

        Rig.Clock.Advance(TimeSpan.FromSeconds(5));
        JsonNode health = await Rig.GetHealthAsync();
        Assert.Equal(
            ("degraded", "slow", 2),
            ((string?)health["status"], (string?)health["handlers"]![0]!["state"], (int)health["handlers"]![0]!["waiting"]!));
        Assert.Equal(
            HealthStatus.Degraded,
            (await Rig.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync()).Entries["jmafast"].Status);

        release.SetResult();
        await late.ExpectAsync("Issued 輪島市", "Issued 高知県東部", "Issued 七尾市");
        Assert.StartsWith("Warning: The handler stuck took 7.0 s", await Rig.Log.FindAsync("took"), StringComparison.Ordinal);

        ValueTask Block(IReadOnlyList<SituationChange> changes, CancellationToken cancellation)
        {
            entered.TrySetResult();
            release.Task.Wait(cancellation);
            return late.AddAsync(changes, cancellation);
        }
    }

    [Fact]
    public async Task A_handler_that_throws_is_reported_and_gets_the_change_again()
    {
        (int calls, var other, long failures) = (0, new Collector(), 0);
        await Rig.StartAsync(receiver => receiver.AddChangeHandler(other.AddAsync).AddChangeHandler(
            (changes, cancellation) => ++calls == 1
                ? throw new InvalidOperationException("The switcher is off.")
                : Rig.Heard.AddAsync(changes, cancellation),
            new() { Name = "switcher" }));
        IMeterFactory meters = Rig.Services.GetRequiredService<IMeterFactory>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == meters && instrument.Name == "jmafast.handler.failures")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((_, count, _, _) => failures += count);
        listener.Start();

        await Rig.RainAsync(Wajima, 3);
        await other.ExpectAsync("Issued 輪島市");
        Assert.Equal("Error: The handler switcher has failed. The switcher is off.", await Rig.Log.FindAsync("failed"));
        Assert.Equal(("Handler switcher: The switcher is off.", 1), ((string?)(await Rig.GetHealthAsync())["summary"], failures));

        Rig.Clock.Advance(TimeSpan.FromSeconds(1));
        await Rig.Heard.ExpectAsync("Issued 輪島市");
    }

    [Fact]
    public async Task A_change_that_always_fails_blocks_no_later_one_and_never_comes_after_its_lifting()
    {
        bool refuses = true;
        await Rig.StartAsync(receiver => receiver.AddChangeHandler((changes, cancellation) =>
            refuses && Collector.Describe(changes[0]) == "Issued 輪島市"
                ? throw new FormatException()
                : Rig.Heard.AddAsync(changes, cancellation)));
        await Rig.RainAsync(Wajima, 3);
        await Rig.RainAsync(Nanao, 3);
        await Rig.RainAsync(Wajima, 0);
        await Rig.Heard.ExpectAsync("Issued 七尾市", "Lifted 輪島市");

        refuses = false;
        Rig.Clock.Advance(TimeSpan.FromMinutes(2));
        await Rig.StopAsync();
        Assert.Empty(Rig.Heard.Rest());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_update_does_not_stand_in_for_an_issue_that_failed(bool restarts)
    {
        bool refuses = true;
        await Rig.StartAsync(receiver => receiver.AddChangeHandler(HandleAsync));
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await Rig.SendAsync(now => Tsunami(now, "10"));
        await Rig.Heard.ExpectAsync("Updated 10");
        await (restarts ? Rig.StopAsync() : Task.CompletedTask);

        refuses = false;
        Rig.Clock.Advance(TimeSpan.FromSeconds(2));
        await (restarts ? Rig.StartAsync(receiver => receiver.AddChangeHandler(HandleAsync)) : Task.CompletedTask);
        await Rig.Heard.ExpectAsync("Issued 10");

        ValueTask HandleAsync(IReadOnlyList<SituationChange> changes, CancellationToken cancellation)
        {
            Rig.Heard.Add(
                refuses && changes[0].Kind == ChangeKind.Issued
                    ? throw new IOException()
                    : $"{changes[0].Kind} {changes[0].Alert!.Waves!.Metres}");
            return default;
        }
    }

    [Fact]
    public async Task An_early_warning_that_failed_is_not_announced_after_it_has_expired()
    {
        await Rig.StartAsync(receiver => receiver.AddChangeHandler((changes, cancellation) =>
            Rig.Now < Start.AddMinutes(3) ? throw new IOException() : Rig.Heard.AddAsync(changes, cancellation)));
        await Rig.SendAsync(now => Eew(now));
        await Rig.Log.FindAsync("failed");
        Rig.Clock.Advance(TimeSpan.FromMinutes(4));

        await Rig.Heard.ExpectAsync("Expired 高知県東部");
    }

    [Fact]
    public async Task A_handler_of_telegrams_gets_no_duplicate_and_a_stale_one_only_if_it_asks()
    {
        var archive = new Collector();
        await Rig.StartAsync(
            receiver => receiver.AddTelegramHandler(SerialsTo(Rig.Heard))
                .AddTelegramHandler(SerialsTo(archive), new() { IncludesStale = true }));
        foreach (int serial in new[] { 2, 2, 1, 3 })
        {
            await Rig.SendAsync(_ => Eew(Start.AddSeconds(serial), Start, serial));
        }

        await Rig.StopAsync();
        Assert.Equal(["2", "3"], Rig.Heard.Rest());
        Assert.Equal(["2", "1", "3"], archive.Rest());

        static Func<ReceivedTelegram, CancellationToken, ValueTask> SerialsTo(Collector inbox) => (telegram, _) =>
        {
            inbox.Add(telegram.Telegram.Report.Head.Serial.ToString());
            return default;
        };
    }

    [Fact]
    public async Task A_telegram_whose_further_work_fails_is_offered_again()
    {
        TaskCompletionSource work = NewSignal();
        int calls = 0;
        await Rig.StartAsync(receiver => receiver.AddTelegramHandler((telegram, _) =>
        {
            Rig.Heard.Add($"{telegram.Telegram.Report.Kind}");
            return telegram.AcknowledgeAfterAsync(++calls == 1 ? work.Task : Task.CompletedTask);
        }));
        await Rig.RainAsync(Wajima, 3);
        await Rig.SendAsync(Volcano);
        await Rig.Heard.ExpectAsync("HeavyRainWarning", "EruptionWarning");

        work.SetException(new IOException("The relay is down."));
        await Rig.Log.FindAsync("The relay is down.");
        Rig.Clock.Advance(TimeSpan.FromSeconds(1));
        await Rig.Heard.ExpectAsync("HeavyRainWarning");
    }

    [Fact]
    public void A_full_queue_drops_the_oldest_ordinary_delivery_and_keeps_the_early_warning()
    {
        var queue = new DeliveryQueue();
        Delivery Of(Hazard hazard, int second) =>
            new ChangeDelivery(
                new(),
                [new() { Alert = new() { Hazard = hazard } }],
                size: 1,
                (_, _) => default)
            { At = TimeSpan.FromSeconds(second) };

        int dropped =
            queue.Add(Of(Hazard.Eew, 0)) + Enumerable.Range(1, 10_001).Sum(second => queue.Add(Of(Hazard.Weather, second)));

        Assert.Equal((2, 10_000), (dropped, queue.Count));
        Assert.Equal([0, 3], new[] { queue.Next(default)!.At.TotalSeconds, queue.Next(default)!.At.TotalSeconds });
    }

    private sealed class SnapshotReader(Receiver receiver, Collector heard) : IChangeHandler
    {
        public ValueTask HandleAsync(IReadOnlyList<SituationChange> changes, CancellationToken cancellationToken)
        {
            heard.Add($"{Collector.Describe(Assert.Single(changes))}, {receiver.GetSnapshot().Alerts.Count} in force");
            return default;
        }
    }
}
