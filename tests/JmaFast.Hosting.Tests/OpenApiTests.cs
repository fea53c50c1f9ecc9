using System.Text.Json.Nodes;
using Json.Schema;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class OpenApiTests : RigTests
{
    private readonly Dictionary<string, JsonSchema> _schemas = [];
    private JsonNode _document = new JsonObject();

    [Fact]
    public async Task The_document_is_valid_and_has_every_route_that_is_not_private_to_the_pages()
    {
        await Rig.StartAsync();
        ReadResult read = Microsoft.OpenApi.OpenApiDocument.Parse((await Rig.GetJsonAsync("/openapi.json")).ToJsonString());

        Assert.Empty(
            read.Diagnostic!.Errors.Concat(read.Diagnostic.Warnings)
                .Concat(read.Document!.Validate(ValidationRuleSet.GetDefaultRuleSet())));
        IEnumerable<string> mapped = Rig.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Select(endpoint => endpoint.RoutePattern.RawText!.Replace(":long", "", StringComparison.Ordinal))
            .Where(route => route.Split('/')[1] is not ("assets" or "streams"));
        Assert.Equal(mapped.Order(), read.Document!.Paths.Keys.Order());
    }

    [Fact]
    public async Task Real_answers_and_events_match_their_schemas()
    {
        await StartAsync();
        using EventReader changes = await EventReader.OpenAsync(Rig, "/api/changes");
        using EventReader air = await EventReader.OpenAsync(Rig, "/api/air");
        AssertMatches("/api/changes", await changes.NextAsync("situation"));
        AssertMatches("/api/air", await air.NextAsync("clear"));
        foreach (string xml in new[] { Eew(Start), Tsunami(Start, "5"), Quake(Start), Volcano(Start), Rain(Start, (Wajima, 4)) })
        {
            await Rig.SendAsync(xml);
            AssertMatches("/api/changes", await changes.NextAsync("change"));
        }

        AssertMatches("/api/air", await air.NextAsync("page"));
        using (EventReader speech = await EventReader.OpenAsync(Rig, "/api/announcements?prefecture=17"))
        {
            AssertMatches("/api/announcements", await speech.NextAsync("announcement"));
        }

        AssertMatches("/api/operator/pull", await Rig.ActAsync("pull", "高知県"));
        AssertMatches("/api/operator/hold", await Rig.ActAsync("hold"));
        AssertMatches("/api/changes", await changes.NextAsync("change"));
        await Rig.SendAsync("<Report");
        foreach (string route in new[] { "/api/situation", "/api/as-run", "/api/telegrams", "/health" })
        {
            AssertMatches(route, await Rig.GetJsonAsync(route));
        }

        JsonNode wrong = await Rig.GetJsonAsync("/api/situation");
        wrong["alerts"]![0]!["rank"] = "grave";
        Assert.NotEmpty(FaultsOf("/api/situation", wrong));
    }

    [SharedFact]
    public async Task The_first_changes_of_each_of_JMAs_telegrams_match_their_schema()
    {
        await StartAsync();
        foreach (Telegram telegram in SharedFiles.AllTelegrams().Select(path => Telegram.Parse(File.ReadAllBytes(path))))
        {
            var clock = new Microsoft.Extensions.Time.Testing.FakeTimeProvider(telegram.Report.Control.DateTime!.Value);
            Assert.All(
                new LiveSituation(clock).Apply(telegram.Report).Changes.Take(1),
                change => AssertMatches("/api/changes", JsonNode.Parse(change.ToJson())!));
        }
    }

    // Here a key that the schema lacks is a fault too.
    private async Task StartAsync()
    {
        await Rig.StartAsync();
        _document = await Rig.GetJsonAsync("/openapi.json");
        foreach ((_, JsonNode? schema) in _document["components"]!["schemas"]!.AsObject())
        {
            schema!["additionalProperties"] = false;
        }
    }

    private void AssertMatches(string route, JsonNode answer) => Assert.Equal("", string.Join('\n', FaultsOf(route, answer)));

    private IEnumerable<string> FaultsOf(string route, JsonNode answer)
    {
        JsonSchema schema = _schemas.GetValueOrDefault(route) ?? (_schemas[route] = SchemaOf(route));
        return schema.Evaluate(answer, new() { RequireFormatValidation = true }).IsValid
            ? []
            : schema.Evaluate(answer, new() { RequireFormatValidation = true, OutputFormat = OutputFormat.List }).Details
                .SelectMany(each => each.Errors?.Values ?? [], (each, error) => $"{each.InstanceLocation}: {error}");
    }

    private JsonSchema SchemaOf(string route)
    {
        JsonNode content =
            _document["paths"]![route]!.AsObject().Single().Value!["responses"]!["200"]!["content"]!.AsObject().Single().Value!;
        JsonNode root = (content["x-event-data"] ?? content["schema"])!.DeepClone();
        root["$defs"] = _document["components"]!["schemas"]!.DeepClone();
        return JsonSchema.FromText(root.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal));
    }
}
