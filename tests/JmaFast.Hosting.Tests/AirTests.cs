using System.Net;
using System.Text.Json.Nodes;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>The receiver's stream of pages, and its as-run log. These need no browser.</summary>
public sealed class AirTests : RigTests
{
    private const string Areas = "９時００分ごろの地震　震度６強|高知県東部";

    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(6);

    [Fact]
    public async Task Screens_with_the_same_options_get_the_same_page_and_the_log_has_it_once()
    {
        await Rig.StartAsync();
        using EventReader first = await OpenClearAsync("prefecture=39&seconds=2");
        await Rig.SendAsync(now => Quake(now));
        JsonNode opening = await first.NextAsync("page");
        Assert.Equal(
            ("news", "earthquake", "normal"), ((string?)opening["kind"], (string?)opening["hazard"], (string?)opening["status"]));
        Assert.Equal(Rig.Now.AddSeconds(2), (DateTimeOffset)opening["end"]!);

        using EventReader second = await EventReader.OpenAsync(Rig, "/api/air?seconds=2.0&prefecture=高知県&status=normal");
        Assert.True(JsonNode.DeepEquals(opening, await second.NextAsync("page")));
        Rig.Clock.Advance(TimeSpan.FromSeconds(2));
        Assert.Equal([Areas, Areas], [await first.NextPageAsync(), await second.NextPageAsync()]);

        Rig.Clock.Advance(TimeSpan.FromSeconds(1));
        await Rig.StartAsync();
        JsonArray log = await LogAsync("");
        Assert.Equal([EventReader.LinesOf(opening), Areas], log.Select(EventReader.LinesOf));
        Assert.Equal(
            ("prefecture=39&status=normal&from=warning&seconds=2", Rig.Now),
            ((string?)log[1]!["screen"], (DateTimeOffset)log[1]!["end"]!));
    }

    [Fact]
    public async Task A_restart_airs_the_news_that_was_waiting_and_not_an_old_quake()
    {
        await Rig.StartAsync();
        using (EventReader before = await OpenClearAsync(""))
        {
            await Rig.SendAsync(now => Quake(now));
            await before.NextAsync("page");
            Rig.Clock.Advance(Turn - TimeSpan.FromSeconds(1));
            await Rig.StartAsync();
        }

        using EventReader air = await EventReader.OpenAsync(Rig, "/api/air");
        Assert.Equal(Areas, await air.NextPageAsync());
        await Rig.SendAsync(now => Quake(now.AddHours(-1), "日向灘"));
        Rig.Clock.Advance(Turn);
        await air.NextAsync("clear");
        Assert.Equal(2, Rig.Receiver.GetSnapshot().Earthquakes.Count);
    }

    [Fact]
    public async Task News_waits_for_a_screen_and_nothing_is_logged_without_one()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Quake(now));
        Rig.Clock.Advance(TimeSpan.FromMinutes(5));
        await Rig.StartAsync();
        Assert.Empty(await LogAsync(""));

        using EventReader air = await EventReader.OpenAsync(Rig, "/api/air");
        Assert.StartsWith("地震情報", await air.NextPageAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_warning_stays_in_the_loop_when_the_log_of_changes_has_moved_past_it()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "5"));
        (string, int)[] towns = [.. Enumerable.Range(0, 2500).Select(town => ($"架空町/{1720000 + town}", 2))];
        for (int sent = 0; sent <= ChangeLog.MostChanges; sent += towns.Length)
        {
            await Rig.SendAsync(now => Rain(now, towns));
        }

        using EventReader air = await EventReader.OpenAsync(Rig, "/api/air?prefecture=39");
        Assert.StartsWith("大津波警報", await air.NextPageAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_log_is_served_by_time_and_by_screen_and_its_oldest_pages_go()
    {
        Rig.Settings["AsRunRetention"] = "1.00:00:00";
        await Rig.StartAsync();
        using EventReader kochi = await OpenClearAsync("prefecture=39"), country = await OpenClearAsync("");
        await Rig.SendAsync(now => Quake(now));
        Assert.Equal(await kochi.NextPageAsync(), await country.NextPageAsync());
        Rig.Clock.Advance(Turn);
        Assert.Equal([Areas, Areas], [await kochi.NextPageAsync(), await country.NextPageAsync()]);
        Rig.Clock.Advance(Turn / 2);
        await Rig.StartAsync();

        Assert.Equal(
            (4, 2, 1), ((await LogAsync("")).Count, (await LogAsync("prefecture=39")).Count, (await LogAsync("limit=1")).Count));
        Assert.Equal([Areas], (await LogAsync("prefecture=39&since=2031-06-01T09:00:08+09:00")).Select(EventReader.LinesOf));
        Assert.Single(await LogAsync("prefecture=39&since=2031-06-01T00:00:02Z&until=2031-06-01T00:00:07Z"));

        Rig.Clock.Advance(TimeSpan.FromDays(2));
        using (EventReader later = await OpenClearAsync(""))
        {
            await Rig.RainAsync(Wajima, 3);
            await later.NextAsync("page");
            await Rig.StopAsync();
        }

        Rig.Log.Rest();
        await Rig.StartAsync();
        await Rig.Log.FindAsync("old telegrams");
        Assert.Single(await LogAsync("since=2031-01-01T00:00Z"));
    }

    [Theory]
    [InlineData("prefecture=Atlantis&token=0123456789abcdef", HttpStatusCode.BadRequest, "prefecture takes")]
    [InlineData("token=wrong", HttpStatusCode.Unauthorized, "Token refused")]
    public async Task A_refused_caption_page_is_blank_and_the_cause_is_in_a_header_and_the_log(
        string query, HttpStatusCode status, string cause)
    {
        Rig.Settings["Http:Token"] = "0123456789abcdef";
        await Rig.StartAsync();
        using HttpResponseMessage response = await Rig.Http.GetAsync(Rig.AddressOf($"/captions?{query}"));

        Assert.Equal((status, "text/html"), (response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        Assert.Matches("<body[^>]*></body>", await response.Content.ReadAsStringAsync());
        Assert.StartsWith(cause, Assert.Single(response.Headers.GetValues("JmaFast-Error")), StringComparison.Ordinal);
        Assert.StartsWith("Warning: The caption page", await Rig.Log.FindAsync(cause), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_early_warning_that_had_expired_when_it_came_is_logged()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Eew(now.AddMinutes(-6)));
        Assert.StartsWith("Warning: hand", await Rig.Log.FindAsync("had expired when it came"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_early_warning_that_expires_in_a_slow_handlers_queue_is_not_handed_over_as_issued()
    {
        var (busy, release) = (new TaskCompletionSource(), new TaskCompletionSource());
        await Rig.StartAsync(receiver => receiver.AddChangeHandler(async (changes, cancellation) =>
        {
            busy.TrySetResult();
            await release.Task;
            await Rig.Heard.AddAsync(changes, cancellation);
        }));
        await Rig.RainAsync(Wajima, 3);
        await busy.Task.WaitAsync(Rig.Timeout);
        await Rig.SendAsync(now => Eew(now));
        Rig.Clock.Advance(TimeSpan.FromMinutes(3));
        release.SetResult();

        Assert.Equal(["Issued 輪島市", "Expired 高知県東部"], [await Rig.Heard.FindAsync(""), await Rig.Heard.FindAsync("")]);
    }

    private async Task<EventReader> OpenClearAsync(string query)
    {
        EventReader air = await EventReader.OpenAsync(Rig, $"/api/air?{query}");
        await air.NextAsync("clear");
        return air;
    }

    private async Task<JsonArray> LogAsync(string query) => (await Rig.GetJsonAsync($"/api/as-run?{query}")).AsArray();
}
