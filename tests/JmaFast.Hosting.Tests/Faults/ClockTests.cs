using System.Text.Json.Nodes;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class ClockTests : RigTests
{
    private static readonly TimeSpan Year = TimeSpan.FromDays(365);

    [Fact]
    public async Task On_a_clock_that_is_4_minutes_fast_the_first_early_warning_airs_for_3_minutes_and_the_skew_is_reported()
    {
        Rig.Machine.Skew = TimeSpan.FromMinutes(4);
        await Rig.StartAsync();
        using EventReader air = await EventReader.OpenAsync(Rig, "/api/air");
        await air.NextAsync("clear");
        await Rig.SendAsync(now => Eew(now));

        Assert.StartsWith("緊急地震速報", await air.NextPageAsync(), StringComparison.Ordinal);
        JsonNode health = await Rig.GetHealthAsync();
        Assert.Equal(
            ("degraded", "wrong", 240),
            ($"{health["status"]}", $"{health["clock"]!["state"]}", (int)health["clock"]!["skewSeconds"]!));
        Assert.Equal(Rig.Now.AddMinutes(3), Assert.Single(Rig.Receiver.GetSnapshot().Alerts).ExpiresAt);

        Rig.Machine.Skew = default;
        await Rig.WaitForHealthAsync("healthy");
        Rig.Clock.Advance(TimeSpan.FromMinutes(3));
        await Rig.Heard.ExpectAsync("Issued 高知県東部", "Expired 高知県東部");
    }

    [Theory]
    [InlineData(2, "after their dates. The clock is fast")]
    [InlineData(-4, "before their dates. The clock is slow")]
    [InlineData(540, "after their dates. The clock is fast")]
    public async Task Two_live_telegrams_that_disagree_with_the_clock_are_reported(int minutes, string expected)
    {
        Rig.Machine.Skew = TimeSpan.FromMinutes(minutes);
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await Rig.RainAsync(Nanao, 3);
        Assert.Contains(expected, $"{(await Rig.GetHealthAsync())["summary"]}", StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_early_warning_that_is_late_on_a_confirmed_clock_does_not_air_and_is_reported()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        Rig.Clock.Advance(TimeSpan.FromMinutes(10));
        await Rig.SendAsync(Eew(Rig.Now.AddMinutes(-4)));

        Assert.Equal(["輪島市"], Rig.PlacesInForce);
        await Rig.WaitForHealthAsync("too old to go on air");
        await Rig.RainAsync(Nanao, 3);
        await Rig.WaitForHealthAsync("healthy");
    }

    [Fact]
    public async Task The_backlog_of_a_restart_is_not_taken_for_a_fast_clock()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await Rig.StopAsync();
        DateTimeOffset origin = Rig.Now.AddSeconds(10);
        Rig.Clock.Advance(TimeSpan.FromMinutes(4.5));

        await Rig.StartAsync();
        foreach (int serial in Enumerable.Range(1, 8))
        {
            await Rig.SendAsync(Eew(origin.AddSeconds(serial), origin, serial));
        }

        Assert.Equal(["輪島市"], Rig.PlacesInForce);
        await Rig.WaitForHealthAsync("or the line is late");
    }

    [Fact]
    public async Task A_drill_of_another_date_does_not_move_the_time()
    {
        await Rig.StartAsync();
        for (int serial = 1; serial <= 8; serial++)
        {
            await Rig.SendAsync(now => Eew(now.AddMinutes(-4), Start, serial).AsDrill());
        }

        Assert.Equal(Rig.Now, Rig.Receiver.GetSnapshot().At);
        Assert.Equal("working", $"{(await Rig.GetHealthAsync())["clock"]!["state"]}");
    }

    [Fact]
    public async Task A_sender_that_dies_after_the_clock_was_set_back_9_hours_is_silent_after_5_minutes()
    {
        await Rig.StartAsync();
        Rig.Source.SilentSince = Rig.Now;
        await Rig.GetHealthAsync();
        Rig.Machine.Skew = TimeSpan.FromHours(-9);
        Rig.Clock.Advance(TimeSpan.FromMinutes(5));

        JsonNode health = await Rig.GetHealthAsync();
        Assert.Equal(("unhealthy", "silent"), ($"{health["status"]}", $"{health["sources"]![0]!["state"]}"));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(10)]
    public async Task A_restart_on_a_slow_clock_brings_back_no_early_warning_even_with_a_copy(int secondsBeforeStop)
    {
        await Rig.StartAsync();
        string warning = Eew(Rig.Now);
        await Rig.SendAsync(warning);
        Rig.Clock.Advance(TimeSpan.FromSeconds(secondsBeforeStop));
        await Rig.StopAsync();

        Rig.Clock.Advance(TimeSpan.FromHours(1));
        Rig.Machine.Skew = Start.AddMinutes(-1) - Rig.Now;
        await Rig.StartAsync();
        await Rig.SendAsync(warning);

        Assert.Empty(Rig.PlacesInForce);
        await Rig.WaitForHealthAsync("slow");
    }

    [Fact]
    public async Task A_lifted_warning_stays_lifted_when_a_slow_clock_is_corrected_and_its_copy_comes()
    {
        Rig.Machine.Skew = TimeSpan.FromHours(-1);
        await Rig.StartAsync();
        string warning = Tsunami(Rig.Now, "5");
        await Rig.SendAsync(warning);
        await Rig.SendAsync(now => Tsunami(now, ""));

        Rig.Machine.Skew = default;
        await Rig.SendAsync(warning + "\n");
        Assert.Empty(Rig.PlacesInForce);
        await Rig.StartAsync();
        Assert.Empty(Rig.PlacesInForce);
    }

    [Fact]
    public async Task An_old_telegram_that_looks_new_on_a_slow_clock_does_not_take_the_time_back()
    {
        Rig.Machine.Skew = TimeSpan.FromMinutes(-4);
        await Rig.StartAsync();
        foreach (string town in new[] { Wajima, Nanao, Muroto })
        {
            Rig.Clock.Advance(TimeSpan.FromSeconds(5));
            await Rig.RainAsync(town, 3);
        }

        await Rig.SendAsync(Quake(Rig.Now.AddMinutes(-4)));
        Assert.Equal(Rig.Now, Rig.Receiver.GetSnapshot().At);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_first_start_on_a_clock_that_is_9_hours_slow_does_not_put_a_warning_after_its_lifting(
        bool startsWithLiveTelegram)
    {
        using var site = new DmdataSite(Rig);
        (DateTimeOffset issued, DateTimeOffset lifted) = (Start.AddHours(-10), Start.AddHours(-2));
        site.List(
            new Sent(1, issued, Tsunami(issued, "5", origin: issued)), new Sent(2, lifted, Tsunami(lifted, "", origin: issued)));
        Rig.Machine.Skew = TimeSpan.FromHours(-9);
        await Rig.StartAsync();
        if (startsWithLiveTelegram)
        {
            await (await site.Server.NextSocketAsync()).SendAsync(DmdataSite.ItemOf(new Sent(3, Start, Quake(Start))));
            await Rig.Heard.ExpectAsync("Issued 四国沖");
        }

        await Rig.WaitForHealthAsync(health => $"{health["sources"]![0]!["state"]}" == "working", TimeSpan.FromSeconds(0.25));

        Assert.Equal(2, site.Server.Fetched.Length);
        Assert.Empty(Rig.PlacesInForce);
    }

    [Fact]
    public async Task A_feed_still_fills_its_gap_after_the_clock_has_leapt_a_year_ahead()
    {
        using var site = new FeedSite(Rig, "Eqvol");
        site.Publish(new Sent(1, Start.AddHours(-2), Quake(Start.AddHours(-2), "日向灘")));
        await Rig.StartAsync();
        await Rig.WaitForHealthAsync("healthy");
        await Rig.StopAsync();
        Rig.Clock.Advance(TimeSpan.FromMinutes(40));
        site.Publish(
            new Sent(2, Start.AddMinutes(5), Tsunami(Start.AddMinutes(5), "5")),
            new Sent(3, Start.AddMinutes(30), Quake(Start.AddMinutes(30))));

        await Rig.StartAsync();
        await Rig.WaitForHealthAsync(_ => Rig.Receiver.GetSnapshot().Earthquakes.Count == 2);
        Rig.Machine.Skew = Year;
        Rig.Clock.Advance(TimeSpan.FromMinutes(1));
        await Rig.WaitForHealthAsync(health => $"{health["sources"]![0]!["state"]}" == "stalled", TimeSpan.FromSeconds(0.25));
        await Rig.WaitForHealthAsync(_ => Rig.Now > Start.AddMinutes(45), TimeSpan.FromSeconds(1));
        Rig.Machine.Skew = default;

        await Rig.WaitForHealthAsync("healthy", TimeSpan.FromSeconds(5));
        Assert.Equal(["高知県"], Rig.PlacesInForce);
    }

    [Fact]
    public async Task A_confirmed_clock_that_leaps_a_year_ahead_changes_nothing_but_health()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Quake(now));
        Rig.Machine.Skew = Year;
        await Rig.SendAsync(now => Tsunami(now, "5"));

        await Rig.Heard.ExpectAsync("Issued 四国沖", "Issued 高知県");
        await Rig.WaitForHealthAsync("365 days fast");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_a_start_a_year_ahead_nothing_is_lost_once_the_clock_is_right(bool restarts)
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Quake(now));
        await Rig.StopAsync();

        Rig.Machine.Skew = Year;
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await Rig.WaitForHealthAsync("The clock is fast");
        Rig.Log.Rest();
        Rig.Clock.Advance(TimeSpan.FromHours(1));
        await Rig.Log.FindAsync("Deleted 0");

        await (restarts ? Rig.StopAsync() : Task.CompletedTask);
        Rig.Machine.Skew = default;
        await (restarts ? Rig.StartAsync() : Task.CompletedTask);
        await Rig.WaitForHealthAsync("healthy");

        await Rig.Heard.FindAsync("Issued 高知県");
        Assert.Equal(["高知県"], Rig.PlacesInForce);
        Assert.Single(Rig.Receiver.GetSnapshot().Earthquakes);

        // The warning must not seem to have come late, however long it lasts.
        await Rig.RainAsync(Wajima, 3);
        Rig.Log.Rest();
        Rig.Clock.Advance(TimeSpan.FromHours(1));
        await Rig.Log.FindAsync("Deleted 0");
        Rig.Clock.Advance(TimeSpan.FromDays(30));
        await Rig.StartAsync();
        Assert.Equal(["高知県", "輪島市"], Rig.PlacesInForce);
    }

    [Fact]
    public async Task A_warning_that_came_a_year_ahead_is_applied_even_if_the_clock_is_first_set_too_far_back()
    {
        Rig.Machine.Skew = Year;
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "5"));
        Rig.Machine.Skew = TimeSpan.FromHours(-9);
        await Rig.WaitForHealthAsync(health => $"{health["situation"]?["state"]}" == "complete");
        Rig.Machine.Skew = default;

        await Rig.WaitForHealthAsync("healthy");
        Assert.Equal(["高知県"], Rig.PlacesInForce);
    }

    [Fact]
    public async Task A_warning_that_seemed_to_be_from_the_future_takes_its_place_by_date_when_the_slow_clock_is_put_right()
    {
        Rig.Machine.Skew = TimeSpan.FromHours(-9);
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 4);
        Assert.Equal("doubtful", (string?)(await Rig.GetHealthAsync())["clock"]!["state"]);
        await Rig.SendAsync(Rain(Rig.Now.AddHours(-9), (Wajima, 0)));
        await Rig.Heard.ExpectAsync("Issued 輪島市", "Lifted 輪島市");

        Rig.Machine.Skew = default;
        await Rig.RainAsync(Nanao, 3);
        await Rig.WaitForHealthAsync("healthy");
        Assert.Equal(["輪島市", "七尾市"], Rig.PlacesInForce);
        await Rig.StartAsync();
        Assert.Equal(["輪島市", "七尾市"], Rig.PlacesInForce);
    }

    [Fact]
    public async Task Three_live_telegrams_put_a_receiver_right_that_has_started_a_year_ahead()
    {
        Rig.Machine.Skew = Year;
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "5"));
        foreach (string town in new[] { Wajima, Nanao })
        {
            Rig.Clock.Advance(TimeSpan.FromSeconds(20));
            await Rig.RainAsync(town, 3);
        }

        await Rig.WaitForHealthAsync(health => $"{health["situation"]?["state"]}" == "complete");
        Assert.Equal(["高知県", "七尾市", "輪島市"], Rig.PlacesInForce);
    }

    [Fact]
    public async Task A_lifting_that_is_sent_again_after_8_days_off_is_applied_and_stays_applied()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await Rig.StopAsync();
        string lifting = Tsunami(Rig.Now.AddHours(1), "");
        Rig.Clock.Advance(TimeSpan.FromDays(8));

        await Rig.StartAsync();
        await Rig.SendAsync(lifting);
        await Rig.Heard.ExpectAsync("Issued 高知県", "Lifted 高知県");
        await Rig.WaitForHealthAsync("healthy");
        await Rig.StartAsync();
        Assert.Empty(Rig.PlacesInForce);
    }
}
