using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.TestHost;

namespace JmaFast.Broadcast.Tests;

public class WebTests
{
    [Fact]
    public async Task The_web_example_returns_a_decoded_alert_and_says_why_bad_input_is_bad()
    {
        await using var server = new WebApplicationFactory<Program>();
        using HttpClient client = server.CreateClient();
        byte[] flood = Cases.Read("flood-level-5");

        using HttpResponseMessage good = await client.PostAsync("/decode", new ByteArrayContent(flood));
        using HttpResponseMessage bad = await client.PostAsync("/decode", new ByteArrayContent(flood[..300]));

        string json = await good.Content.ReadAsStringAsync();
        JsonNode section = JsonNode.Parse(json)!["flood"]!;
        Assert.Equal(
            (5, true, "emergency", "甲野市"),
            ((int)section["level"]!, (bool)section["inForce"]!, (string?)section["rank"],
                (string?)section["cities"]![0]!["name"]));
        Assert.Equal(AlertRecord.Parse(flood), AlertJson.Read(json));
        Assert.Equal(HttpStatusCode.BadRequest, bad.StatusCode);
        Assert.Contains("cut off", await bad.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_endpoint_can_return_what_is_in_force_and_a_telegram()
    {
        var tracker = new TelegramTracker();
        var telegram = Telegram.Parse(Cases.Read("flood-level-5"));
        tracker.Commit(telegram);
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseTestServer();
        await using WebApplication app = builder.Build();
        app.MapGet("/units", tracker.GetInForce);
        app.MapGet("/telegram", () => telegram);
        await app.StartAsync();
        using HttpClient client = app.GetTestClient();

        JsonNode unit = Assert.Single(JsonNode.Parse(await client.GetStringAsync("/units"))!.AsArray())!;

        Assert.Equal(
            "riverFloodForecast normal inForce true 990000000100",
            $"{unit["kind"]} {unit["status"]} {unit["state"]} {unit["hasWarning"]} {unit["eventIds"]![0]}");
        Assert.Equal("指定河川洪水予報", (string?)JsonNode.Parse(await client.GetStringAsync("/telegram"))!["Control"]!["Title"]);
    }
}
