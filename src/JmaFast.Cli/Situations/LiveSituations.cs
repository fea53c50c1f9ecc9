using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Turns the telegrams of a live command, and the passing of time, into lines of changes.</summary>
internal sealed class LiveSituations(TimeProvider clock, Filter filter)
{
    private readonly LiveSituation _live = new(clock);

    /// <summary>What to print for a telegram, and what to call once that is done.</summary>
    public (Outcome Outcome, Action? Commit) Judge(Report report, TelegramSource source)
    {
        if (!filter.PassesKind(report) || !filter.PassesStatus(report.GetStatus(source.HasTestFlag)))
        {
            return default;
        }

        SituationUpdate update = _live.Judge(report, source.HasTestFlag);
        string? remark = RemarkOn(update) is { } words ? $"{source}: {words}" : null;
        return (new(LinesOf(update), remark, HasFailed: update.Fault is not null), () => _live.Commit(update));
    }

    /// <summary>Prints each expiry when it is due, until it is cancelled.</summary>
    public async Task PrintExpiriesAsync(Func<Outcome, CancellationToken, ValueTask> print, CancellationToken cancellation)
    {
        await foreach (SituationUpdate update in _live.ReadExpiriesAsync(cancellation))
        {
            await print(new(LinesOf(update), update.Overflow, HasFailed: false), cancellation);
        }
    }

    private string? RemarkOn(SituationUpdate update) => update switch
    {
        { Fault: { } fault } => $"The telegram could not be applied to the situation: {fault.Message}",
        { Overflow: { } overflow } => overflow,
        { IsTooOld: true } => $"The telegram was sent over {_live.Options.MaxAge.TotalDays} days ago, so it is not applied.",
        { IsExpiredOnArrival: true } =>
            "The early warning had expired when it came, so it is not announced. It is late, or the clock is fast.",
        { IsFutureDated: true } =>
            $"The telegram is dated over {_live.Options.ClockTolerance.TotalMinutes} minutes ahead, or not at all. "
            + "It is applied, but check the clock.",
        _ => null,
    };

    private ReadOnlyMemory<byte> LinesOf(SituationUpdate update) => JsonLines.Of(update.Changes.Where(filter.Passes));
}
