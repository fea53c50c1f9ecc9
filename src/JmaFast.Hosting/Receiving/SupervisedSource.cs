using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Runs a source again after it has failed, so that its failure stops no other, and judges its health.</summary>
internal sealed class SupervisedSource(string name, ITelegramSource source, TimeProvider clock, TimeSpan silenceTimeout, ILogger log) : ITelegramSource
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    private readonly DateTimeOffset _createdAt = clock.GetUtcNow();
    private volatile string? _fault;

    public string Name => name;

    public ITelegramSource Source => source;

    public SourceHealth Health => source.Health;

    public SourceReport Report()
    {
        SourceHealth health = Health;
        bool isSilent = clock.GetUtcNow() - (health.LastHeardAt ?? _createdAt) >= silenceTimeout;
        (SourceState state, string? problem) =
            _fault is { } fault ? (SourceState.Failed, fault)
            : !health.IsConnected ? (SourceState.Disconnected, "It is not connected.")
            : health.IsStalled ? (SourceState.Stalled, "It answers, but has had nothing new for too long.")
            : isSilent ? (SourceState.Silent, "It is connected, but has sent nothing for too long.")
            : (SourceState.Working, default(string));
        return new(name, health.Name, state, health.LastHeardAt, health.Gaps, problem) { IsLost = state != SourceState.Working && isSilent };
    }

    public async Task RunAsync(Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        // A merged source of one lets that source's lines call the handler side by side.
        var lines = new MergedSource(source) { HasUrgentLane = true };
        for (TimeSpan pause = FirstPause; ; pause = 2 * pause < LongestPause ? 2 * pause : LongestPause)
        {
            DateTimeOffset start = clock.GetUtcNow();
            try
            {
                _fault = null;
                await lines.RunAsync(handler, cancellationToken).ConfigureAwait(false);
                log.SourceEnded(name);
                return;
            }
            catch (Exception fault) when (!cancellationToken.IsCancellationRequested)
            {
                pause = clock.GetUtcNow() - start > LongestPause ? FirstPause : pause;
                Task paused = Task.Delay(pause, clock, cancellationToken);
                _fault = fault.Message;
                log.SourceFailed(name, pause.TotalSeconds, fault);
                await paused.ConfigureAwait(false);
            }
        }
    }
}
