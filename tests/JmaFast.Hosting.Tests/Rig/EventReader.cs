using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace JmaFast.Hosting.Tests;

/// <summary>Reads server-sent events with the framework's parser.</summary>
internal sealed class EventReader(HttpResponseMessage response, SseParser<string> parser) : IDisposable
{
    private readonly IAsyncEnumerator<SseItem<string>> _events = parser.EnumerateAsync().GetAsyncEnumerator();

    public string LastId => parser.LastEventId;

    public static async Task<EventReader> OpenAsync(Rig rig, string path, string? lastId = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, rig.AddressOf(path));
        if (lastId is not null)
        {
            request.Headers.Add("Last-Event-ID", lastId);
        }

        HttpResponseMessage response =
            (await rig.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead)).EnsureSuccessStatusCode();
        return new(response, SseParser.Create(await response.Content.ReadAsStreamAsync()));
    }

    public async Task<JsonNode> NextAsync(string name)
    {
        Assert.True(await _events.MoveNextAsync().AsTask().WaitAsync(Rig.Timeout));
        Assert.Equal(name, _events.Current.EventType);
        return JsonNode.Parse(_events.Current.Data)!;
    }

    /// <summary>The next page of <c>/api/air</c>, with a bar between its lines.</summary>
    public async Task<string> NextPageAsync() => LinesOf(await NextAsync("page"));

    public static string LinesOf(JsonNode? page) => string.Join('|', page!["lines"]!.AsArray().Select(line => (string?)line));

    public async Task<string> NextChangeAsync() =>
        await NextAsync("change") is var change ? $"{change["change"]} {change["alert"]!["areaName"]}" : "";

    public void Dispose() => response.Dispose();
}
