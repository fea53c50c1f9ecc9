using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace JmaFast.Hosting.Tests;

/// <summary>A whole receiver, its supply and JMA, on a fake clock. The referee checks it whenever time has passed.</summary>
internal sealed class World : IDisposable
{
    public static readonly TimeSpan Step = TimeSpan.FromSeconds(10);

    private readonly List<string> _story = [];
    private bool _isRunning;

    public World(Random random, int way)
    {
        Supply = way switch
        {
            < 2 => new SocketSupply(Rig, keepsBacklog: way == 0),
            2 => new FeedSupply(Rig),
            _ => new DmdataSupply(Rig, connections: way - 2),
        };
        Jma = new(Rig.Clock, random, sendsEew: Supply is not FeedSupply);
        Referee = new(Jma, Supply, Rig.Clock);
        Note($"{Supply.GetType().Name}, way {way}");
    }

    /// <summary>
    /// The ways of supply: a socket with and without a backlog, the feeds, and DMDATA with one and with two connections.
    /// </summary>
    public static int Ways => 5;

    public Rig Rig { get; } = new();

    public Supply Supply { get; }

    public Jma Jma { get; }

    public Referee Referee { get; }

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

        // A source that is catching up may fetch a telegram before it comes live, and one that waits for the store
        // counts as fetched too.
        bool isCatchingUp = _isRunning && (Health.Sources[0].IsCatchingUp || State.Intake.Postponed.IsOpen);
        bool isTimeSlow = _isRunning && Health.At - Rig.Now < -ReceiverClock.Tolerance;
        Referee.NoteSent(sent, cameLive: Supply.Deliver(sent) && !isCatchingUp, isTimeSlow);
    }

    public void Repeat(Sent old)
    {
        Note($"{old.Number} is sent again");
        Supply.Repeat(old);
        Referee.NoteRepeated(old);
    }

    public void SetSkew(TimeSpan skew)
    {
        Note($"the clock is off by {skew}");
        Rig.Machine.Skew = skew;
        Referee.NoteClock(skew);
    }

    public void EmptyStore()
    {
        Note("the store is emptied");
        HasEmptiedStore = true;
        Referee.NoteStoreEmptied();
        Rig.BetweenWrites(() => File.WriteAllBytes(Rig.StorePath, []));
    }

    public void DeleteStore()
    {
        Note("the store is deleted");
        Rig.BetweenWrites(() => File.Delete(Rig.StorePath));
    }

    /// <param name="meanwhile">What happens while the receiver is still reading its store, if anything.</param>
    public void Start(Action? meanwhile = null)
    {
        Note("starts");
        Rig.Port = 0;
        Supply.NoteStart();
        Referee.NoteClock(Rig.Machine.Skew);
        TaskCompletionSource isReading = new(), mayReadOn = new();
        Rig.WhileReading = meanwhile is null ? null : () => _ = isReading.TrySetResult() && mayReadOn.Task.Wait(Rig.Timeout);
        Task starting = Task.Run(() => Rig.StartAsync(receiver => receiver.AddChangeHandler((_, _) => default)));
        if (meanwhile is not null)
        {
            Idleness.Await(isReading.Task);
            Assert.True(SpinWait.SpinUntil(() => State.HasStarted, Rig.Timeout));
            _isRunning = true;
            try
            {
                meanwhile();
            }
            finally
            {
                Note("has read its store");
                mayReadOn.SetResult();
            }
        }

        Idleness.Await(starting);
        _isRunning = true;
    }

    /// <summary>A crash leaves the store as it was at that moment.</summary>
    public void Stop(bool isCrash)
    {
        Note(isCrash ? "crashes" : "stops");
        byte[]? left = null;
        if (isCrash)
        {
            State.Store.CheckFile();
            Rig.BetweenWrites(() => left = File.ReadAllBytes(Rig.StorePath));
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
        Assert.True(SpinWait.SpinUntil(() => !_isRunning || HasKeptUp(Health), Rig.Timeout));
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

    private static bool HasKeptUp(ReceiverHealth health) =>
        health.Store is { State: StoreState.Failing } or { State: not StoreState.Slow, Waiting: 0 }
        && health.Handlers is [{ State: not HandlerState.Slow }];

    // What is on its way between two threads is no breach, so a breach counts only if it stays while the time stands still.
    private void Check()
    {
        long start = Stopwatch.GetTimestamp();
        string? breach;
        while ((breach = FindBreach()) is not null && Stopwatch.GetElapsedTime(start) < TimeSpan.FromSeconds(10))
        {
            Idleness.Await();
        }

        Assert.True(breach is null, $"At {Rig.Now:dd HH:mm:ss} it is healthy, but {breach}");
        (Checks, HealthyChecks) = (Checks + 1, HealthyChecks + (Health.Status == HealthStatus.Healthy ? 1 : 0));
    }

    private string? FindBreach() => Referee.FindBreach(State.Intake.GetSnapshot(Status.Normal), Health);
}
