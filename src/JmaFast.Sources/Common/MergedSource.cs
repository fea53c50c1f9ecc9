namespace JmaFast.Sources;

/// <summary>Runs several sources as one. Whatever its source, the most urgent message that waits is handled next.</summary>
/// <remarks>
/// It drops no duplicates: pass the telegrams through a <see cref="TelegramTracker"/>. If one source fails, it stops
/// the others and throws.
/// </remarks>
public sealed class MergedSource : ITelegramSource, IConcurrentSource
{
    private readonly ITelegramSource[] _sources;

    /// <summary>Merges sources. It does not dispose of them.</summary>
    /// <exception cref="ArgumentException">There is no source.</exception>
    public MergedSource(params IEnumerable<ITelegramSource> sources)
    {
        ArgumentNullException.ThrowIfNull(sources);
        _sources = [.. sources.Select(Require.NotNull)];
        if (_sources.Length == 0)
        {
            throw new ArgumentException("Give at least one source.", nameof(sources));
        }
    }

    /// <summary>
    /// Whether early warnings and tsunamis are handled at once, even while the handler is busy with another kind of telegram from
    /// another line. The handler must then allow two calls at a time. Telegrams of one kind are still handled one at a time.
    /// </summary>
    public bool HasUrgentLane { get; init; }

    /// <inheritdoc/>
    public SourceHealth Health
    {
        get
        {
            SourceHealth[] parts = Array.ConvertAll(_sources, source => source.Health);
            return new SourceHealth
            {
                Name = string.Join(", ", parts.Select(part => part.Name)),
                IsConnected = parts.Any(part => part.IsConnected),
                IsStalled = parts.Any(part => part.IsStalled),
                IsCatchingUp = parts.Any(part => part.IsCatchingUp),
                Faults = [.. parts.SelectMany(FaultsOf)],
                LastHeardAt = parts.Max(part => part.LastHeardAt),
                Gaps = [.. parts.SelectMany(part => part.Gaps).OrderBy(gap => gap.From)],
                Parts = parts,
            };
        }
    }

    /// <inheritdoc/>
    public Task RunAsync(Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(handler);
        var ordinary = new HandlerQueue<SourceMessage>(handler);
        HandlerQueue<SourceMessage> urgent = HasUrgentLane ? new(handler) : ordinary;
        return RunAllAsync(HandleInTurnAsync, cancellationToken);

        ValueTask HandleInTurnAsync(SourceMessage message, CancellationToken cancellation)
        {
            int urgency = Urgency.Of(message);
            return (Urgency.IsUrgent(urgency) ? urgent : ordinary).HandleAsync(message, urgency, cancellation);
        }
    }

    Task IConcurrentSource.RunConcurrentlyAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation) =>
        RunAllAsync(handler, cancellation);

    private static IEnumerable<string> FaultsOf(SourceHealth part) =>
        (part.IsConnected ? part.Faults : ["It is not connected.", .. part.Faults]).Select(fault => $"{part.Name}: {fault}");

    private Task RunAllAsync(Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation) =>
        SourceJobs.RunTogetherAsync(
            _sources.Select<ITelegramSource, Func<CancellationToken, Task>>(source =>
                stop => source is IConcurrentSource lines
                    ? lines.RunConcurrentlyAsync(handler, stop)
                    : source.RunAsync(handler, stop)),
            cancellation);
}
