using System.Diagnostics.CodeAnalysis;

namespace JmaFast.Hosting;

/// <summary>
/// Stands between the changes and an <see cref="IAnnouncementHandler"/>. It goes on taking changes while the handler speaks, so
/// that it can stop the voice.
/// </summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "The token's source is never disposed of, because a stuck handler may still use it.")]
internal sealed class Speaker(
    Func<Announcement, CancellationToken, ValueTask> handler, AnnouncerOptions options, ReceiverState state)
{
    public static readonly TimeSpan LongestAnnouncement = TimeSpan.FromMinutes(5);

    private readonly Lock _lock = new();
    private Announcer? _announcer;
    private Task? _speaking;
    private CancellationTokenSource? _breakOff;
    private bool _hasWholeStore;

    /// <summary>Takes some changes. The task ends when nothing is left to say, and fails if the handler does.</summary>
    public Task TakeAsync(IReadOnlyList<SituationChange> changes, CancellationToken stopping)
    {
        bool isWhole = state.StoreRead.IsCompleted;
        SituationSnapshot[] snapshots = _announcer is null || isWhole != _hasWholeStore
            ? [.. options.Statuses.Select(state.Intake.GetSnapshot)]
            : [];
        lock (_lock)
        {
            _announcer ??= new(options with
            {
                Prefectures = options.Prefectures.IsEmpty ? state.Prefectures : options.Prefectures,
                Names = options.Names ?? state.Names,
            });
            _hasWholeStore = isWhole;
            Array.ForEach(snapshots, _announcer.AddInForce);
            _announcer.Add(changes);
            if (_announcer.ShouldStop(state.Clock.GetUtcNow()))
            {
                _ = _breakOff?.CancelAsync();
            }

            return _speaking ??= Task.Run(() => SpeakAllAsync(_announcer, stopping), CancellationToken.None);
        }
    }

    private async Task SpeakAllAsync(Announcer announcer, CancellationToken stopping)
    {
        while (TakeNext(announcer) is var (announcement, breakOff))
        {
            try
            {
                using CancellationTokenRegistration link = stopping.Register(breakOff.Cancel);
                await SpeakAsync(announcement, breakOff.Token).ConfigureAwait(false);
            }
            catch (OperationCanceledException) when (breakOff.IsCancellationRequested && !stopping.IsCancellationRequested)
            {
                // The voice has broken off, as it was asked to.
            }
            catch
            {
                _ = breakOff.CancelAsync();
                GiveUp(announcer);
                throw;
            }
        }
    }

    // A handler may block, so it gets a thread of its own.
    private async Task SpeakAsync(Announcement announcement, CancellationToken breakOff)
    {
        Task call = Task.Factory.StartNew(
            () => handler(announcement, breakOff).AsTask(), breakOff, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .Unwrap();
        await call.WaitAsync(LongestAnnouncement, state.Clock, CancellationToken.None).ConfigureAwait(false);
    }

    private (Announcement, CancellationTokenSource)? TakeNext(Announcer announcer)
    {
        lock (_lock)
        {
            DateTimeOffset now = state.Clock.GetUtcNow();
            if (_breakOff is { IsCancellationRequested: true })
            {
                announcer.PutBack(now);
            }

            if (announcer.Next(now) is { } next)
            {
                return (next, _breakOff = new());
            }

            (_speaking, _breakOff) = (null, null);
            return null;
        }
    }

    private void GiveUp(Announcer announcer)
    {
        lock (_lock)
        {
            announcer.PutBack(state.Clock.GetUtcNow());
            (_speaking, _breakOff) = (null, null);
        }
    }
}
