using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace JmaFast.Broadcast;

/// <summary>
/// The situations of a running receiver: the real one, and one each for drills, tests and telegrams of unknown status. It gives
/// the changes of each telegram, and gives each expiry when it is due. It does no I/O, and is thread-safe.
/// </summary>
public sealed class LiveSituation
{
    // The clock may be set while a timer runs, so no timer is set for longer than this.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private readonly TimeProvider _clock;
    private readonly Situation[] _situations;
    private readonly Lock _applying = new();
    private readonly Channel<bool> _wakeUps = Channel.CreateBounded<bool>(1);
    private int _expiryReaders;

    /// <summary>Creates empty situations.</summary>
    /// <param name="clock">The clock for expiry and for the age of a telegram; null for the system's.</param>
    /// <param name="options">How long alerts last; null for the default periods. Its status is not used.</param>
    public LiveSituation(TimeProvider? clock = null, SituationOptions? options = null)
    {
        _clock = clock ?? TimeProvider.System;
        Options = options ?? new();
        _situations = [.. Statuses.Select(status => new Situation(_clock, Options with { Status = status }))];
    }

    /// <summary>Every status, the real one first.</summary>
    public static IReadOnlyList<Status> Statuses { get; } = Frozen.Of([Status.Normal, Status.Unknown, Status.Drill, Status.Test]);

    /// <summary>The options that it was created with.</summary>
    public SituationOptions Options { get; }

    /// <summary>When the next expiry is due; null when there is none. The time may have passed.</summary>
    public DateTimeOffset? NextExpiry => _situations.Min(situation => situation.NextExpiry);

    /// <summary>
    /// Works out what a telegram changes, and remembers nothing. Handle the changes, then <see cref="Commit"/>.
    /// </summary>
    /// <remarks>
    /// A telegram that cannot be applied throws nothing, and costs no other: its update has a
    /// <see cref="SituationUpdate.Fault"/>.
    /// </remarks>
    /// <param name="report">A whole telegram, of any status.</param>
    /// <param name="hasTestFlag">Whether its line flagged it as a test.</param>
    public SituationUpdate Judge(Report report, bool hasTestFlag = false)
    {
        Situation situation = SituationOf(report.GetStatus(hasTestFlag));
        try
        {
            return situation.Judge(report, hasTestFlag);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return new(situation, default, situation.Options.Status) { Fault = fault };
        }
    }

    /// <inheritdoc cref="Situation.Commit"/>
    public void Commit(SituationUpdate update)
    {
        ArgumentNullException.ThrowIfNull(update);
        SituationOf(update.Status).Commit(update);
        _wakeUps.Writer.TryWrite(true);
    }

    /// <summary>
    /// Judges a telegram and commits it, in one step. If handling the changes then fails, a resent copy does not give them again.
    /// </summary>
    /// <inheritdoc cref="Judge"/>
    public SituationUpdate Apply(Report report, bool hasTestFlag = false)
    {
        lock (_applying)
        {
            SituationUpdate update = Judge(report, hasTestFlag);
            Commit(update);
            return update;
        }
    }

    /// <inheritdoc cref="Situation.Apply(OperatorAction)"/>
    public SituationUpdate? Apply(OperatorAction action)
    {
        ArgumentNullException.ThrowIfNull(action);
        return SituationOf(action.Status).Apply(action);
    }

    /// <summary>
    /// Commits what has expired by now under one status, and gives those changes. It serves a caller that sets the clock itself.
    /// </summary>
    public SituationUpdate Expire(Status status)
    {
        lock (_applying)
        {
            return SituationOf(status).Expire();
        }
    }

    /// <summary>
    /// Gives each expiry when it is due, until it is cancelled. An update is committed when you ask for the next, if
    /// you have not done so.
    /// </summary>
    /// <exception cref="InvalidOperationException">The expiries are being read already.</exception>
    public async IAsyncEnumerable<SituationUpdate> ReadExpiriesAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        if (Interlocked.Exchange(ref _expiryReaders, 1) != 0)
        {
            throw new InvalidOperationException("The expiries have a reader already. A second one would get only some of them.");
        }

        try
        {
            using ITimer timer =
                _clock.CreateTimer(_ => _wakeUps.Writer.TryWrite(true), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            do
            {
                foreach (Situation situation in _situations.Where(situation => situation.NextExpiry <= _clock.GetUtcNow()))
                {
                    SituationUpdate update = situation.JudgeExpiries();
                    yield return update;
                    situation.Commit(update);
                }

                WakeAtNextExpiry(timer);
            }
            while (await _wakeUps.Reader.ReadAsync(cancellationToken).ConfigureAwait(false));
        }
        finally
        {
            Volatile.Write(ref _expiryReaders, 0);
        }
    }

    /// <summary>Takes over what another has learnt from past telegrams, and gives no changes for it.</summary>
    /// <remarks>
    /// It lets a receiver that has restarted apply early warnings and tsunamis here at once, while it reads its other stored
    /// telegrams into <paramref name="past"/>. Keep each hazard's telegrams in one of the two until then: where both know an
    /// event or a place, this one's knowledge stays as it is.
    /// </remarks>
    /// <param name="past">Situations with the same options, which nothing is changing any more.</param>
    public void Adopt(LiveSituation past)
    {
        ArgumentNullException.ThrowIfNull(past);
        foreach (Status status in Statuses)
        {
            SituationOf(status).Adopt(past.SituationOf(status));
        }

        _wakeUps.Writer.TryWrite(true);
    }

    /// <summary>What is in force now under one status.</summary>
    public SituationSnapshot GetSnapshot(Status status = Status.Normal) => SituationOf(status).GetSnapshot();

    private Situation SituationOf(Status status)
    {
        foreach (Situation situation in _situations)
        {
            if (situation.Options.Status == status)
            {
                return situation;
            }
        }

        throw new ArgumentOutOfRangeException(nameof(status));
    }

    private void WakeAtNextExpiry(ITimer timer)
    {
        if (NextExpiry is not { } next)
        {
            return;
        }

        double milliseconds = Math.Ceiling((next - _clock.GetUtcNow()).TotalMilliseconds);
        timer.Change(
            TimeSpan.FromMilliseconds(Math.Clamp(milliseconds, 1, LongestWait.TotalMilliseconds)), Timeout.InfiniteTimeSpan);

        // The clock may have passed the expiry just before the timer was set.
        if (next <= _clock.GetUtcNow())
        {
            _wakeUps.Writer.TryWrite(true);
        }
    }
}
