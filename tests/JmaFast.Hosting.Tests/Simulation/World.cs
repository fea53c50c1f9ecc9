using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace JmaFast.Hosting.Tests;

/// <summary>A whole receiver, its supply and JMA, on a fake clock. It knows the one rule, and checks it whenever time has passed.</summary>
internal sealed class World : IDisposable
{
    public static readonly TimeSpan Step = TimeSpan.FromSeconds(10);

    private readonly List<string> _story = [];
    private readonly HashSet<Sent> _forgotten = [], _beforeFirstConnection = [], _cameOnSlowTime = [];
    private (DateTimeOffset From, DateTimeOffset Until) _unnoticed;
    private TimeSpan _largestSkew;
    private int _liveSinceClockChange, _sentBeforeSlowTime;
    private DateTimeOffset? _firstHealthyAt;
    private bool _isRunning, _hasBeenConnected;

    public World(Random random, int way)
    {
        Supply = way switch
        {
            < 2 => new SocketSupply(Rig, keepsBacklog: way == 0),
            2 => new FeedSupply(Rig),
            _ => new DmdataSupply(Rig, connections: way - 2),
        };
        Jma = new(Rig.Clock, random, sendsEew: Supply is not FeedSupply);
        Note($"{Supply.GetType().Name}, way {way}");
    }

    /// <summary>The ways of supply: a socket with and without a backlog, the feeds, and DMDATA with one and with two connections.</summary>
    public static int Ways => 5;

    public Rig Rig { get; } = new();

    public Supply Supply { get; }

    public Jma Jma { get; }

    public bool HasEmptiedStore { get; private set; }

    public int Checks { get; private set; }

    /// <summary>The checks at which the receiver said that it was healthy, so that its situation was compared.</summary>
    public int HealthyChecks { get; private set; }

    public ReceiverHealth Health => ReceiverHealth.Of(State);

    public string Story => string.Join('\n', _story);

    private ReceiverState State => Rig.Services.GetRequiredService<ReceiverState>();

    public void Note(string happening) => _story.Add($"{Rig.Now:dd HH:mm:ss} {happening}");

    public void Send(Sent sent)
    {
        Note($"sends {sent.Code} as {sent.Number}");

        // A source that is catching up may fetch a telegram before it comes live.
        bool isCatchingUp = _isRunning && Health.Sources[0].IsCatchingUp;
        _liveSinceClockChange += Supply.Deliver(sent) && !isCatchingUp ? 1 : 0;
        if (!_hasBeenConnected && Supply.Lost.Contains(sent))
        {
            _beforeFirstConnection.Add(sent);
        }
    }

    public void Repeat(Sent old)
    {
        Note($"{old.Number} is sent again");
        Supply.Repeat(old);

        // An old telegram that the receiver has never had can pass for a live one that agrees with a slow clock.
        _liveSinceClockChange = Supply.Lost.Contains(old) || _forgotten.Contains(old) ? 0 : _liveSinceClockChange;
    }

    /// <summary>Allows the receiver a stated time to notice a fault that gives no sign.</summary>
    public void AllowToNotice(TimeSpan time)
    {
        if (time > TimeSpan.Zero)
        {
            DateTimeOffset until = Rig.Now + time + Step;
            _unnoticed = Rig.Now > _unnoticed.Until ? (Rig.Now, until) : (_unnoticed.From, until > _unnoticed.Until ? until : _unnoticed.Until);
        }
    }

    public void SetSkew(TimeSpan skew)
    {
        Note($"the clock is off by {skew}");
        (Rig.Machine.Skew, _largestSkew) = (skew, skew.Duration() > _largestSkew ? skew.Duration() : _largestSkew);
        _liveSinceClockChange = 0;
    }

    /// <summary>Empties or deletes the store, between two writes.</summary>
    public void HarmStore(bool empties)
    {
        Note(empties ? "the store is emptied" : "the store is deleted");
        HasEmptiedStore |= empties;
        _forgotten.UnionWith(empties ? Jma.Telegrams : []);
        BetweenWrites(empties ? () => File.WriteAllBytes(Rig.StorePath, []) : () => File.Delete(Rig.StorePath));
    }

    public void Start()
    {
        Note("starts");
        Supply.NoteStart();
        _liveSinceClockChange = 0;
        Idleness.Await(Task.Run(() => Rig.StartAsync(receiver => receiver.AddChangeHandler((_, _) => default))));
        _isRunning = true;
    }

    /// <summary>A crash leaves the store as it was at that moment.</summary>
    public void Stop(bool isCrash)
    {
        Note(isCrash ? "crashes" : "stops");
        byte[]? left = null;
        if (isCrash)
        {
            BetweenWrites(() => left = File.ReadAllBytes(Rig.StorePath));
        }

        Supply.NoteStop(isCrash);
        Idleness.Await(Task.Run(Rig.StopAsync));
        _isRunning = false;
        if (left is not null)
        {
            File.WriteAllBytes(Rig.StorePath, left);
        }
    }

    public void Pass(TimeSpan time)
    {
        Idleness.Await();
        Rig.Clock.Advance(time);
        Idleness.Await();

        // The store and the handler have threads of their own, and look slow if the time leaps in the middle of their work.
        Assert.True(SpinWait.SpinUntil(
            () => !_isRunning || Health is { Store.State: not StoreState.Slow, Handlers: [{ State: not HandlerState.Slow }] }, Rig.Timeout));
        Supply.Tick();
        Rig.Log.Rest();
        if (_isRunning)
        {
            Check();
        }
    }

    public void Dispose()
    {
        Rig.BeforeLogging = null;
        Supply.Dispose();
        Idleness.Await(Task.Run(() => Rig.DisposeAsync().AsTask()));
    }

    // The store asks for the positions inside its transaction, before it has changed the file.
    private void BetweenWrites(Action action)
    {
        State.Store.Write([], [], NoPositions(), []);

        IEnumerable<KeyValuePair<string, byte[]>> NoPositions()
        {
            action();
            yield break;
        }
    }

    // What is on its way between two threads is no breach, so a breach counts only if it stays while the time stands still.
    private void Check()
    {
        long start = Stopwatch.GetTimestamp();
        string? breach;
        while ((breach = FindBreach()) is not null && Stopwatch.GetElapsedTime(start) < TimeSpan.FromSeconds(2))
        {
            Idleness.Await();
        }

        Assert.True(breach is null, $"At {Rig.Now:dd HH:mm:ss} it is healthy, but {breach}");
        (Checks, HealthyChecks) = (Checks + 1, HealthyChecks + (Health.Status == HealthStatus.Healthy ? 1 : 0));
    }

    private string? FindBreach()
    {
        Dictionary<string, string> shown = Jma.ItemsOf(Rig.Receiver.GetSnapshot());
        ReceiverHealth health = Health;
        _hasBeenConnected |= health.Sources[0].IsReceiving;
        if (health.At - Rig.Now < -ReceiverClock.Tolerance)
        {
            _cameOnSlowTime.UnionWith(Jma.Telegrams.Skip(_sentBeforeSlowTime));
        }
        else if (health.Status == HealthStatus.Healthy)
        {
            _sentBeforeSlowTime = Jma.Telegrams.Count;
        }
        if (health.Status != HealthStatus.Healthy)
        {
            return null;
        }

        _firstHealthyAt ??= Rig.Now;
        DateTimeOffset since = (Rig.Now <= _unnoticed.Until ? _unnoticed.From : Rig.Now) - Supply.Delay - (Supply.Delay > TimeSpan.Zero ? Step : default);
        Dictionary<string, string>[] allowed = Jma.StatesSince(since == Rig.Now ? since : since.AddTicks(-1));
        return shown.Keys.Union(allowed[^1].Keys)
            .Where(id => !allowed.Any(state => state.GetValueOrDefault(id) == shown.GetValueOrDefault(id)))
            .Where(id => !IsDueToClock(id, shown.GetValueOrDefault(id), health.At - Rig.Now) && !Jma.CausesOf(id).Any(IsInReportedGap))
            .Where(id => !Jma.CausesOf(id).Any(IsBeforeItsTime))
            .Select(id => $"{id} is '{shown.GetValueOrDefault(id)}' and not '{allowed[^1].GetValueOrDefault(id)}'. "
                + $"It rests on {string.Join(' ', Jma.CausesOf(id).Select(sent => sent.Number))}. The time is {health.At:yy-dd HH:mm:ss}. "
                + $"Gaps: {string.Join(", ", health.Sources[0].Gaps.Select(gap => $"{gap.From:yy-dd HH:mm:ss}..{gap.To:yy-dd HH:mm:ss}"))}")
            .FirstOrDefault();

        // A gap excuses only a telegram that the receiver could not have had. Its times may be from a wrong clock.
        bool IsInReportedGap(Sent sent) => CannotBeFetched(sent)
            && health.Sources[0].Gaps.Any(gap => gap.From - sent.At <= _largestSkew + Step && !(sent.At - gap.To > _largestSkew));
    }

    // A new receiver knows only what it could fetch, and reports no gap for the time before it.
    private bool IsBeforeItsTime(Sent sent) => _beforeFirstConnection.Contains(sent) || _firstHealthyAt - sent.At > TimeSpan.FromDays(7);

    // No source has a past early warning, or goes back further than a week.
    private bool CannotBeFetched(Sent sent)
    {
        bool isOutOfReach = Supply.KnowsThePast ? sent.Kind.Hazard == Hazard.Eew : _forgotten.Contains(sent);
        return isOutOfReach || Supply.Lost.Contains(sent) || Rig.Now - sent.At > TimeSpan.FromDays(7);
    }

    private bool IsDueToClock(string id, string? shown, TimeSpan error)
    {
        // It takes two live telegrams to show that a clock is wrong, and one that is within a minute of them counts as right.
        bool isExcused = _liveSinceClockChange < 2 || error.Duration() <= ReceiverClock.Tolerance;
        if (isExcused && error > TimeSpan.FromDays(7))
        {
            return true;
        }

        // What is dated ahead of the receiver's time lasts from its arrival, so it ends sooner once the time is right.
        bool isCutShort = shown is null && Jma.CausesOf(id).Any(_cameOnSlowTime.Contains) && error >= -ReceiverClock.Tolerance;
        Dictionary<string, string>[] states = [Jma.StateAt(Rig.Now + error), .. Jma.StatesSince(Rig.Now + error)];
        return Jma.Expires(id) && (isCutShort || (isExcused && states.Any(state => state.GetValueOrDefault(id) == shown)));
    }
}
