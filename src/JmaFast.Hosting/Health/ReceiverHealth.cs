using System.Text.Json.Serialization;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace JmaFast.Hosting;

internal enum SourceState
{
    Working,
    Disconnected,
    Silent,
    Stalled,
    Failed,
    Unreadable,
    Partial,
    CatchingUp,
}

internal enum StoreState
{
    Working,
    Slow,
    Failing,
    Disturbed,
}

internal enum SituationState
{
    Complete,
    Incomplete,
}

internal enum HandlerState
{
    Working,
    Slow,
    Failing,
    Dropping,
}

internal sealed record SourceReport(
    string Name, string Address, SourceState State, DateTimeOffset? LastHeardAt, IReadOnlyList<SourceGap> Gaps, string? Problem)
{
    /// <summary>Whether it has been out of order for longer than a reconnection takes.</summary>
    [JsonIgnore]
    public bool IsLost { get; init; }

    /// <summary>Whether at least some new telegrams would get through.</summary>
    [JsonIgnore]
    public bool IsReceiving => State is SourceState.Working or SourceState.Partial or SourceState.CatchingUp;

    [JsonIgnore]
    public bool IsCatchingUp { get; init; }
}

/// <param name="State">Whether writes succeed.</param>
/// <param name="Waiting">The telegrams that are not on the disk yet.</param>
/// <param name="Lost">
/// The telegrams since the start that were acknowledged while the store was failing, and could not be kept in memory either.
/// </param>
/// <param name="Problem">A sentence that names the cause.</param>
internal sealed record StoreHealth(StoreState State, int Waiting, long Lost, string? Problem);

internal sealed record HandlerHealth(string Name, HandlerState State, int Waiting, string? Problem);

/// <summary>Whether the receiver knows of anything in force that it may lack.</summary>
internal sealed record SituationHealth(SituationState State, string? Problem)
{
    public static SituationHealth Of(IEnumerable<string?> causes) => causes.OfType<string>().ToArray() is [_, ..] known
        ? new(SituationState.Incomplete, $"The picture is incomplete. {string.Join(' ', known)}")
        : new(SituationState.Complete, null);
}

/// <param name="Dropped">The lines since the start that could not be written.</param>
internal sealed record LogHealth(long Dropped);

/// <summary>How a receiver stands. It is the JSON of <c>/health</c>, so its names are public.</summary>
internal sealed record ReceiverHealth(
    DateTimeOffset At,
    IReadOnlyList<SourceReport> Sources,
    StoreHealth Store,
    IReadOnlyList<HandlerHealth> Handlers,
    SituationHealth Situation,
    ClockHealth Clock,
    LogHealth Log)
{
    [JsonPropertyOrder(-2)]
    public HealthStatus Status
    {
        get
        {
            if (Sources.All(source => source.IsLost))
            {
                return HealthStatus.Unhealthy;
            }

            return Problems().Any() ? HealthStatus.Degraded : HealthStatus.Healthy;
        }
    }

    [JsonPropertyOrder(-1)]
    public string Summary =>
        string.Join(
            ' ',
            Problems()
                .Select(each => $"{each.Part}: {each.Problem}")
                .DefaultIfEmpty("The sources, the store and the handlers work."));

    public static ReceiverHealth Of(ReceiverState state)
    {
        // The clock is read first, because that can make a second look due.
        ClockHealth clock = state.Clock.Health;
        SourceReport[] sources = [.. state.Sources.Select(source => source.Report())];
        string?[] lacks =
        [
            state.Intake.Postponed.IsOpen
                ? "The store is still being read. Only early warnings and tsunamis are announced until it has been."
                : null,
            .. sources.Where(source => source.IsCatchingUp)
                .Select(source => $"The source {source.Name} has not fetched all that may be in force."),
            state.SecondLook.IsOwed ? "The clock was wrong, and the stored telegrams are being applied again." : null,
            state.Intake.RecentLoss,
            state.Store.File.RecentLoss,
        ];
        return new(
            state.Clock.GetUtcNow(),
            sources,
            state.Writer.Health,
            [.. state.Intake.Dispatcher.Workers.Select(worker => worker.Health)],
            SituationHealth.Of(lacks),
            clock,
            new(state.Log.Dropped));
    }

    /// <summary>A text that changes when a part changes its state, and is empty when all work.</summary>
    public string StatesOfParts() => string.Concat(Problems().Select(each => each.Part + each.State));

    private IEnumerable<(string Part, int State, string? Problem)> Problems()
    {
        (string Part, int State, string? Problem)[] parts =
        [
            .. Sources.Select(source => ($"Source {source.Name}", (int)source.State, source.Problem)),
            ("Store", (int)Store.State, Store.Problem),
            .. Handlers.Select(handler => ($"Handler {handler.Name}", (int)handler.State, handler.Problem)),
            ("Situation", (int)Situation.State, Situation.Problem),
            ("Clock", (int)Clock.State, Clock.Problem),
        ];
        return parts.Where(each => each.State != 0);
    }
}
