using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Options;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class OperatorTests : RigTests
{
    private const string Kochi = """{"alert": "tsunami/610", "by": "desk"}""";

    private static readonly string[] Routes = ["pull", "restore", "hold", "resume", "clear", "backup"];

    private bool IsPulled => Rig.Receiver.GetSnapshot().Alerts.Single().IsPulled;

    [Theory]
    [InlineData(Rig.OperatorToken, "", null, null, 401)]
    [InlineData(Rig.OperatorToken, "", "wrong", null, 401)]
    [InlineData(Rig.OperatorToken, "", "reader", null, 401)]
    [InlineData(Rig.OperatorToken, "?token=reader", null, null, 401)]
    [InlineData(Rig.OperatorToken, $"?token={Rig.OperatorToken}", null, null, 401)]
    [InlineData(Rig.OperatorToken, "", Rig.OperatorToken, "https://other.example", 403)]
    [InlineData(Rig.OperatorToken, "", Rig.OperatorToken, "null", 403)]
    [InlineData(null, "", null, null, 403)]
    [InlineData(null, "", "reader", null, 403)]
    public async Task A_request_without_the_operators_token_or_from_a_foreign_page_changes_nothing(
        string? configured, string query, string? token, string? origin, int status)
    {
        (Rig.Settings["Http:Token"], Rig.Settings["Http:OperatorToken"]) = ("reader", configured);
        await StartWithTsunamiAsync();
        foreach (string route in Routes)
        {
            using HttpResponseMessage response =
                await Rig.AskAsync($"/api/operator/{route}{query}", route == "backup" ? null : Kochi, token, origin);
            Assert.Equal(status, (int)response.StatusCode);
        }

        Assert.False(IsPulled);
        Assert.Empty((await Rig.GetJsonAsync("/api/as-run?token=reader")).AsArray());
    }

    [Theory]
    [InlineData("pull", "{", 400)]
    [InlineData("pull", "{}", 400)]
    [InlineData("pull", """{"alert": "tsunami/610", "by": "a\nb"}""", 400)]
    [InlineData("pull", """{"alert": "tsunami/610", "status": "real"}""", 400)]
    [InlineData("pull", """{"alert": "tsunami/610", "status": "drill"}""", 404)]
    [InlineData("clear", """{"alert": "tsunami/712"}""", 404)]
    [InlineData("hold", """{"seconds": 3601}""", 400)]
    [InlineData("hold", null, 405)]
    public async Task A_wrong_request_changes_nothing(string route, string? body, int status)
    {
        await StartWithTsunamiAsync();
        using HttpResponseMessage response = await Rig.AskAsync($"/api/operator/{route}", body);
        using HttpResponseMessage large = await Rig.AskAsync($"/api/operator/{route}", Kochi + new string(' ', 5000));

        Assert.Equal((status, 413, false), ((int)response.StatusCode, (int)large.StatusCode, IsPulled));
        Assert.Empty((await Rig.GetJsonAsync("/api/as-run")).AsArray());
    }

    [Fact]
    public async Task The_two_tokens_must_differ()
    {
        Rig.Settings["Http:Token"] = Rig.OperatorToken;
        Assert.Contains(
            "must differ",
            (await Assert.ThrowsAsync<OptionsValidationException>(() => Rig.StartAsync())).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_pulled_alert_stays_off_across_a_restart_and_comes_back_for_good_when_it_is_raised()
    {
        await StartWithTsunamiAsync();
        using (EventReader air = await EventReader.OpenAsync(Rig, "/api/air"))
        {
            await air.NextAsync("page");
            await Rig.ActAsync("pull", "高知県");
            await air.NextAsync("clear");
        }

        await Rig.SendAsync(now => Tsunami(now, "3"));
        await Rig.StartAsync();
        Assert.True((bool?)(await Rig.GetJsonAsync("/api/situation"))["alerts"]![0]!["pulled"]);
        using (EventReader air = await EventReader.OpenAsync(Rig, "/api/air"))
        {
            await air.NextAsync("clear");
            await Rig.SendAsync(now => Tsunami(now, "5"));
            Assert.StartsWith("大津波警報", await air.NextPageAsync(), StringComparison.Ordinal);
        }

        await Rig.SendAsync(now => Tsunami(now, "3"));
        await Rig.StartAsync();
        Assert.False(IsPulled);
        JsonNode entry = Assert.Single((await Rig.GetJsonAsync("/api/as-run?prefecture=17")).AsArray())!;
        Assert.Equal(
            "operator pull 山田 tsunami/610",
            $"{entry["kind"]} {entry["operator"]!["action"]} {entry["operator"]!["by"]} {entry["alerts"]![0]}");
    }

    [Fact]
    public async Task A_hold_lasts_across_a_restart_lets_an_early_warning_through_and_ends_by_itself()
    {
        await Rig.StartAsync();
        await Rig.ActAsync("hold");
        await Rig.RainAsync(Wajima, 4);
        await Rig.StartAsync();
        using EventReader air = await EventReader.OpenAsync(Rig, "/api/air");
        await air.NextAsync("clear");

        await Rig.SendAsync(now => Eew(now));
        Assert.StartsWith("緊急地震速報", await air.NextPageAsync(), StringComparison.Ordinal);
        Rig.Clock.Advance(TimeSpan.FromMinutes(4));
        await air.NextAsync("clear");
        Rig.Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Contains("輪島市", await air.NextPageAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_cleared_alert_stays_ended_across_a_restart_until_a_newer_telegram_states_it()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Rain(now, (Wajima, 3)));
        await Rig.ActAsync("clear", "輪島市");
        await Rig.SendAsync(Rain(Start, (Wajima, 4)));
        await Rig.StartAsync();
        Assert.Empty(Rig.PlacesInForce);

        await Rig.RainAsync(Wajima, 3);
        await Rig.StartAsync();
        Assert.Equal(["輪島市"], Rig.PlacesInForce);
        Assert.Equal(["Issued 輪島市", "Expired 輪島市", "Issued 輪島市"], Rig.Heard.Rest());
    }

    [Fact]
    public async Task A_backup_taken_under_traffic_opens_with_the_situation_of_some_moment_during_it()
    {
        await StartWithTsunamiAsync();
        await Rig.ActAsync("pull", "高知県");

        // This makes the store large enough to be copied in several pieces.
        await Rig.SendAsync(now => Quake(now).WithComment(20 << 20));
        Task<HttpResponseMessage> backup = Rig.AskAsync("/api/operator/backup");
        List<SituationSnapshot> moments = [Rig.Receiver.GetSnapshot()];
        for (int town = 0; !backup.IsCompleted; town++)
        {
            await Rig.RainAsync($"架空町/17{town % 10_000:0000}0", 3);
            moments.Add(Rig.Receiver.GetSnapshot());
        }

        await using var other = new Rig();
        using HttpResponseMessage response = (await backup).EnsureSuccessStatusCode();
        await File.WriteAllBytesAsync(other.StorePath, await response.Content.ReadAsByteArrayAsync());
        string byTool = (await Rig.RunToolAsync("situation", other.StorePath)).Output;
        string aired = (await Rig.RunToolAsync("air", other.StorePath, "--output", "show")).Output;
        other.Clock.SetUtcNow(Rig.Now);
        await other.StartAsync();

        SituationSnapshot copied = other.Receiver.GetSnapshot();
        Assert.True(moments.Count > 1 && copied.Alerts[0].IsPulled);
        Assert.Contains(copied, moments.Select(moment => moment with { At = copied.At }));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(copied.ToJson())!["alerts"], JsonNode.Parse(byTool)!["alerts"]));
        Assert.Contains("desk  pull tsunami/610 by 山田", aired, StringComparison.Ordinal);
        Assert.Contains("take a backup", (await Rig.RunToolAsync("decode", other.StorePath)).Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_unknown_parameter_is_named_in_a_header_and_once_in_the_log()
    {
        await Rig.StartAsync();
        for (int time = 0; time < 2; time++)
        {
            using HttpResponseMessage response =
                await Rig.AskAsync("/api/situation?prefectures=17&Status=drill&a%0D%0Ab=1", token: null);
            Assert.Equal(
                (HttpStatusCode.OK, "prefectures, a%0D%0Ab"),
                (response.StatusCode, response.Headers.GetValues("JmaFast-Unknown-Parameters").Single()));
        }

        await Rig.StopAsync();
        Assert.Single(Rig.Log.Rest(), line => line.Contains("'prefectures'", StringComparison.Ordinal));
    }

    private async Task StartWithTsunamiAsync()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "3"));
    }
}
