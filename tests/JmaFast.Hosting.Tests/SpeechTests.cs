using System.Net;
using System.Text.Json.Nodes;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>Announcements over HTTP and in handlers, and pages in other languages.</summary>
public sealed class SpeechTests : RigTests
{
    [Fact]
    public async Task The_stream_gives_readings_from_the_stations_files_and_the_log_names_what_they_lack()
    {
        using var names = new TemporaryFolder();
        names.Write("AreaInformationCity.csv", "1720400,,輪島市,わじまし"u8);
        Rig.Settings["NameFolders:0"] = names.Path;
        await Rig.StartAsync();
        using EventReader events = await EventReader.OpenAsync(Rig, "/api/announcements?prefecture=17");
        await Rig.RainAsync(Muroto, 3);
        await Rig.SendAsync(now => Rain(now, (Muroto, 3), (Wajima, 3), (Nanao, 3)));

        JsonNode said = await events.NextAsync("announcement");
        Assert.Contains("いしかわけんの七尾市、わじましです", (string?)said["kana"], StringComparison.Ordinal);
        Assert.Equal("1720200", (string?)Assert.Single(said["missingNames"]!.AsArray())!["code"]);
        Assert.Contains(
            "the town '七尾市', whose code is 1720200", await Rig.Log.FindAsync("No table has"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_of_names_that_cannot_be_used_stops_the_start()
    {
        using var names = new TemporaryFolder();
        string path = names.Write("PointVolcano.csv", "<html>"u8);
        Rig.Settings["NameFolders:0"] = names.Path;
        Assert.StartsWith(
            path, (await Assert.ThrowsAsync<PlaceNamesException>(() => Rig.StartAsync())).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_new_client_hears_what_calls_for_action_and_one_that_reconnects_hears_only_what_it_missed()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await Rig.SendAsync(now => Tsunami(now, "5"));
        string lastId;
        using (EventReader first = await EventReader.OpenAsync(Rig, "/api/announcements?prefecture=17,39&language=en"))
        {
            Assert.StartsWith("Major Tsunami Warning.", await TextAsync(first), StringComparison.Ordinal);
            Assert.Contains("5 meters", await TextAsync(first), StringComparison.Ordinal);
            await Rig.RainAsync(Muroto, 4);
            while (!(await TextAsync(first)).Contains("Level 4", StringComparison.Ordinal))
            {
                // The same telegram lifts Wajima's warning.
            }

            lastId = first.LastId;
        }

        // An id follows the announcements of its change, and this client left before it had the last one.
        using EventReader second = await EventReader.OpenAsync(Rig, "/api/announcements?prefecture=39&language=en", lastId);
        Assert.Contains("Level 4", await TextAsync(second), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_client_of_an_earlier_process_hears_the_grave_alerts_again()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Muroto, 5);
        await Rig.StartAsync();
        using EventReader events = await EventReader.OpenAsync(Rig, "/api/announcements", "00000000-7");
        Assert.StartsWith("レベル５大雨特別警報", await TextAsync(events), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_announcement_that_stops_being_true_is_withdrawn()
    {
        await Rig.StartAsync();
        using EventReader events = await EventReader.OpenAsync(Rig, "/api/announcements");
        await Rig.SendAsync(now => Eew(now, Start));
        string? id = (string?)(await events.NextAsync("announcement"))["id"];
        await Rig.SendAsync(now => Eew(now, Start).AsCancellation());

        Assert.Equal(id, (string?)(await events.NextAsync("withdrawn"))["id"]);
        Assert.Contains("取り消されました", await TextAsync(events), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_handler_is_broken_off_for_an_early_warning_and_then_gets_the_rest()
    {
        Rig.Settings["Prefectures:0"] = "39";
        int calls = 0;
        await Rig.StartAsync(receiver => receiver.AddAnnouncementHandler(async (said, breakOff) =>
        {
            Rig.Heard.Add($"{said.Hazard}");
            await Task.Delay(++calls == 1 ? Timeout.Infinite : 0, breakOff);
        }));
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await Rig.Heard.ExpectAsync("Tsunami");
        await Rig.SendAsync(now => Rain(now, (Wajima, 5), (Muroto, 3)));
        Rig.Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal("working", (string?)(await Rig.GetHealthAsync())["handlers"]![0]!["state"]);

        await Rig.SendAsync(now => Eew(now));
        await Rig.Heard.ExpectAsync("Eew", "Tsunami", "Weather");
    }

    [Fact]
    public async Task A_handler_that_fails_is_reported_and_gets_the_announcement_again()
    {
        int calls = 0;
        await Rig.StartAsync(receiver => receiver.AddAnnouncementHandler((said, _) =>
        {
            Rig.Heard.Add(++calls == 1 ? throw new IOException("The loudspeaker is off.") : said.Text[..8]);
            return default;
        }));
        await Rig.RainAsync(Wajima, 3);
        await Rig.WaitForHealthAsync("The loudspeaker is off.");

        await Rig.WaitForHealthAsync("healthy", TimeSpan.FromSeconds(1));
        await Rig.Heard.ExpectAsync("レベル３大雨警報");
    }

    [Fact]
    public async Task What_was_not_spoken_before_a_stop_is_spoken_after_it()
    {
        await Rig.StartAsync(receiver =>
            receiver.AddAnnouncementHandler((_, _) => throw new IOException("The loudspeaker is off.")));
        await Rig.RainAsync(Wajima, 3);
        await Rig.WaitForHealthAsync("The loudspeaker is off.");

        await Rig.StartAsync(receiver => receiver.AddAnnouncementHandler<Loudspeaker>());
        Assert.Contains("輪島市", await Rig.Heard.NextAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Each_language_has_screens_and_a_log_of_its_own()
    {
        await Rig.StartAsync();
        using EventReader english = await EventReader.OpenAsync(Rig, "/api/air?language=en");
        using EventReader japanese = await EventReader.OpenAsync(Rig, "/api/air");
        await Task.WhenAll(english.NextAsync("clear"), japanese.NextAsync("clear"));
        await Rig.SendAsync(now => Eew(now));
        Assert.Equal(
            "Earthquake Early Warning: Expect strong shaking|Kochi|Epicenter: Off Shikoku", await english.NextPageAsync());
        Assert.StartsWith("緊急地震速報", await japanese.NextPageAsync(), StringComparison.Ordinal);

        await Rig.StartAsync();
        JsonNode page = Assert.Single((await Rig.GetJsonAsync("/api/as-run?language=en")).AsArray())!;
        Assert.Equal(
            ("en", "prefecture=all&status=normal&from=warning&seconds=6&language=en"),
            ((string?)page["language"], (string?)page["screen"]));
        using HttpResponseMessage refused = await Rig.AskAsync("/api/air?language=fr", token: null);
        Assert.Equal(HttpStatusCode.BadRequest, refused.StatusCode);
    }

    private static async Task<string> TextAsync(EventReader events) => (string)(await events.NextAsync("announcement"))["text"]!;

    private sealed class Loudspeaker(Collector heard) : IAnnouncementHandler
    {
        public ValueTask HandleAsync(Announcement announcement, CancellationToken cancellationToken)
        {
            heard.Add(announcement.Text);
            return default;
        }
    }
}
