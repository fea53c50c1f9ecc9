using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>Lists every route of a receiver.</summary>
internal sealed class Routes(
    ApiEndpoints api,
    AirEndpoints air,
    OperatorEndpoints desk,
    ChangeStream changes,
    AnnouncementStream announcements,
    BoardStream board,
    MapStream map)
{
    private const string Html = "text/html", Events = "text/event-stream";

    private static readonly Parameter Prefecture =
        new(
            "prefecture",
            "string",
            "Names or two-digit codes separated by commas, or all. The default is the receiver's own prefectures.");

    private static readonly Parameter LastEventId =
        new("lastEventId", "string", "The id of the last event that you got, to go on from there.");

    private static readonly Parameter[] Filters =
    [
        new("status", "string", "normal, which is the default, drill, test or unknown."),
        Prefecture,
        new("area", "string", "JMA's codes of areas, municipalities, coasts, rivers or volcanoes, separated by commas."),
    ];

    private static readonly Parameter[] Station =
    [
        Prefecture,
        new("status", "string", "What airs besides real alerts: drill, test or unknown, separated by commas."),
        new("from", "string", "The lowest rank to air: advisory, warning, danger or emergency."),
        new("language", "string", "ja, which is the default, en for English, or ja-easy for easy Japanese."),
    ];

    private static readonly Parameter[] Screen =
        [.. Station, new("seconds", "number", "One page's time on air. The default is 6.")];

    /// <param name="alsoAsWebSocket">Lets a stream be asked for as a WebSocket too.</param>
    public Route[] All(Func<RequestDelegate, RequestDelegate> alsoAsWebSocket)
    {
        Route[] all = [];
        Route document = new("/openapi.json", context =>
            ApiEndpoints.WriteAsync(context, OpenApiDocument.Of(all), (node, json) => node.WriteTo(json)))
        {
            Operation = ("getOpenApi", "This document."),
        };
        return all = [.. OfPages(alsoAsWebSocket), .. OfSituation(), .. OfAir(), .. OfStoreAndHealth(), .. OfDesk(), document];
    }

    private Route[] OfPages(Func<RequestDelegate, RequestDelegate> alsoAsWebSocket) =>
    [
        new("/", Pages.BoardAsync)
        {
            Parameters = [Prefecture],
            Refuse = Pages.RefuseBoardAsync,
            Operation = ("getBoard", "The newsroom's board."),
            MediaType = Html,
        },
        new("/captions", context => Pages.OverlayAsync(context, "captions"))
        {
            Parameters = Screen,
            Refuse = Pages.RefuseOverlayAsync,
            Operation = ("getCaptions", "The captions, as a transparent overlay."),
            MediaType = Html,
        },
        new("/map", context => Pages.OverlayAsync(context, "map"))
        {
            Parameters = Screen,
            Refuse = Pages.RefuseOverlayAsync,
            Operation = ("getMap", "The tsunami map, as a transparent overlay."),
            MediaType = Html,
        },
        new("/assets/{name}", Pages.AssetAsync) { Access = Access.Anyone },
        new("/streams/board", alsoAsWebSocket(board.RunAsync)) { Parameters = [Prefecture] },
        new("/streams/captions", alsoAsWebSocket(air.CaptionsAsync)) { Parameters = Screen },
        new("/streams/map", alsoAsWebSocket(map.RunAsync)) { Parameters = Screen },
    ];

    private Route[] OfSituation() =>
    [
        new("/api/situation", api.SituationAsync)
        {
            Parameters = Filters,
            Operation = ("getSituation", "What is in force now."),
            Results = [typeof(SituationSnapshot)],
        },
        new("/api/changes", changes.RunAsync)
        {
            Parameters = [.. Filters, LastEventId],
            Operation =
                ("streamChanges", "A 'situation' event with all that is in force, and then a 'change' event for each change."),
            MediaType = Events,
            Results = [typeof(SituationSnapshot), typeof(SituationChange)],
        },
    ];

    private Route[] OfAir() =>
    [
        new("/api/air", air.AirAsync)
        {
            Parameters = Screen,
            Operation =
                ("streamAir", "A 'page' event for each caption page that goes on air, and a 'clear' event for an empty screen."),
            MediaType = Events,
            Results = [typeof(AirPage), typeof(ClearScreen)],
        },
        new("/api/announcements", announcements.RunAsync)
        {
            Parameters = [.. Station, LastEventId],
            Operation = ("streamAnnouncements",
                "An 'announcement' event for each text to read aloud, and a 'withdrawn' event when one must not be."),
            MediaType = Events,
            Results = [typeof(Announcement), typeof(Withdrawal)],
        },
        new("/api/as-run", air.AsRunAsync)
        {
            Parameters =
            [
                .. Screen,
                new("since", "date-time", "The start of the period. The default is an hour before its end."),
                new("until", "date-time", "The end of the period."),
                new("limit", "integer", "The most entries to give: 1,000 by default, and at most 20,000."),
            ],
            Operation = ("getAsRunLog", "The pages that have aired and the desk's actions, the oldest first."),
            Results = [typeof(List<AsRunRow>)],
        },
    ];

    private Route[] OfStoreAndHealth() =>
    [
        new("/api/telegrams", api.TelegramsAsync)
        {
            Parameters =
            [
                new("limit", "integer", "The length of the list: 100 by default, and at most 1,000."),
                new("before", "integer", "Only those with a lower id."),
            ],
            Operation = ("listTelegrams", "The newest stored telegrams."),
            Results = [typeof(List<StoredTelegram>)],
        },
        new(
            "/api/telegrams/{id:long}",
            api.TelegramAsync) { Operation = ("getTelegram", "One telegram as it came."), MediaType = "*/*" },
        new("/health", api.HealthAsync)
        {
            Operation = ("getHealth", "Whether the receiver works. The status is 503 while it is unhealthy."),
            Results = [typeof(ReceiverHealth)],
        },
        new("/metrics", api.MetricsAsync)
        {
            Operation = ("getMetrics", "The receiver's metrics in Prometheus's format."),
            MediaType = "text/plain",
        },
    ];

    private Route[] OfDesk() =>
    [
        Control(OperatorActionKind.Pull, "Takes an alert off the air, until it is restored or raised."),
        Control(OperatorActionKind.Restore, "Undoes a pull or a clear."),
        Control(OperatorActionKind.Hold, "Stops all pages but those of early warnings and flee alerts, for a while."),
        Control(OperatorActionKind.Resume, "Ends a hold."),
        Control(OperatorActionKind.Clear, "Ends an alert whose lifting was missed, until a newer telegram states it."),
        new("/api/operator/backup", desk.BackupAsync)
        {
            Access = Access.Operator,
            Operation = ("getBackup", "A consistent copy of the store."),
            MediaType = OperatorEndpoints.SqliteType,
        },
    ];

    private Route Control(OperatorActionKind kind, string summary)
    {
        string name = kind.ToString().ToLowerInvariant();
        return new($"/api/operator/{name}", context => desk.ActAsync(context, kind))
        {
            Access = Access.Operator,
            Body = typeof(OperatorRequest),
            Operation = (name, summary),
            Results = [typeof(OperatorReceipt)],
        };
    }
}
