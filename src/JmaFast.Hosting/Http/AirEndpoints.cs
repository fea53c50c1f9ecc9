using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>What is on air, as a stream for programs and another for the caption page, and what has been.</summary>
internal sealed class AirEndpoints(ReceiverState state, AirChannels channels, EventClients clients)
{
    private const int UsualPages = 1000, MostPages = 20_000;

    private static readonly byte[] Comment = ":\n\n"u8.ToArray();

    public Task AirAsync(HttpContext context) => StreamAsync(context, isForCaptionPage: false);

    /// <summary>The same events, with the server's time and the fallback. Those two are private to the page.</summary>
    public Task CaptionsAsync(HttpContext context) => StreamAsync(context, isForCaptionPage: true);

    public Task AsRunAsync(HttpContext context)
    {
        HttpRequest request = context.Request;
        DateTimeOffset? until = Selection.TimeOf(request, "until");
        DateTimeOffset since = Selection.TimeOf(request, "since") ?? (until ?? state.Clock.GetUtcNow()).AddHours(-1);
        string? screen = ScreenOptions.AreIn(request)
            ? ScreenOptions.NameOf(ScreenOptions.Of(request, state.Prefectures, state.Names))
            : null;
        int limit = (int)(Selection.NumberOf(request, "limit", MostPages) ?? UsualPages);

        // What the desk does concerns every screen.
        DateTimeOffset end = until ?? DateTimeOffset.MaxValue;
        IEnumerable<AsRunRow> actions =
            state.Store.Journal.ReadActions(since, end).Select(entry => new AsRunRow("", entry.Action!.ToLogEntry()));
        List<AsRunRow> rows =
            [.. state.Store.AsRun.Read(screen, since, end, limit).Concat(actions).OrderBy(row => row.Page.Start).Take(limit)];
        return ApiEndpoints.WriteAsync(context, rows, WriteRows);
    }

    private static void WriteRows(List<AsRunRow> rows, Utf8JsonWriter json)
    {
        json.WriteStartArray();
        foreach (AsRunRow row in rows)
        {
            using var page = JsonDocument.Parse(row.Page.ToJson());
            json.WriteStartObject();
            json.WriteString("screen", row.Screen);
            foreach (JsonProperty property in page.RootElement.EnumerateObject())
            {
                property.WriteTo(json);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private Task StreamAsync(HttpContext context, bool isForCaptionPage)
    {
        RundownOptions options = ScreenOptions.Of(context.Request, state.Prefectures, state.Names);
        return clients.ServeAsync(context, async client =>
        {
            AirChannel channel = channels.Join(options);
            try
            {
                await FeedAsync(client, channel, isForCaptionPage).ConfigureAwait(false);
            }
            finally
            {
                channels.Leave(channel);
            }
        });
    }

    private async Task FeedAsync(EventClient client, AirChannel channel, bool isForCaptionPage)
    {
        AirEvent? sent = null;
        byte[] sentFallback = [];
        while (await channel.StepAsync().ConfigureAwait(false) is { } now)
        {
            await client.WriteAsync(isForCaptionPage ? Heartbeat() : Comment).ConfigureAwait(false);
            for (AirEvent? next = sent is null ? now.Event : sent.Next; next is not null; next = next.Next)
            {
                await client.WriteAsync((sent = next).Bytes).ConfigureAwait(false);
            }

            // The page is on its way before the fallback is worked out.
            await client.FlushAsync().ConfigureAwait(false);
            if (isForCaptionPage && channel.GetFallback() is var fallback && !fallback.AsSpan().SequenceEqual(sentFallback))
            {
                await client.WriteAsync(sentFallback = fallback).ConfigureAwait(false);
            }

            await client.FlushAndWaitAsync(state.Intake.ChangeLog, now.LastChange, EventClients.PageHeartbeatInterval, now.Until)
                .ConfigureAwait(false);
        }
    }

    private byte[] Heartbeat() =>
        ServerEvents.Of(
            "heartbeat",
            null,
            state.Clock.GetUtcNow().ToUnixTimeMilliseconds(),
            static (time, json) => json.WriteNumberValue(time));
}
