using System.Net;
using System.Net.Sockets;

namespace JmaFast.Sources.Tests.Chaos;

/// <summary>
/// A receiver whose handler throws now and then, and that keeps being restarted with nothing but its saved feed state.
/// </summary>
internal sealed class RestartingStation(Traffic traffic, FaultyLine[] lines, FaultyFeed feed, EndPoint sender, int seed)
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(5);

    private readonly Lock _lock = new();
    private readonly Random _random = new(seed);
    private readonly MemoryStateStore _store = new();
    private readonly bool[] _isAired = new bool[traffic.Telegrams.Length];
    private readonly Dictionary<int, int> _newestAired = [];
    private TaskCompletionSource<IPEndPoint> _listening = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool HasAired(Planned telegram) => _isAired[telegram.Number];

    public bool HasAiredNewerThan(Planned telegram) => _newestAired.GetValueOrDefault(telegram.Unit, -1) > telegram.Number;

    public async Task<Socket> ConnectAsync()
    {
        IPEndPoint endPoint = await Volatile.Read(ref _listening).Task;
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(endPoint);
            return socket;
        }
        catch (SocketException)
        {
            socket.Dispose();
            throw;
        }
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        for (int life = 0; ; life++)
        {
            cancellation.ThrowIfCancellationRequested();
            await LiveAsync(endsInCrash: life % 2 == 0, hasUrgentLane: life % 3 != 0, cancellation);
        }
    }

    private async Task LiveAsync(bool endsInCrash, bool hasUrgentLane, CancellationToken cancellation)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var sockets = new SocketSourceOptions
        {
            MaxConnections = 1,
            ReconnectDelay = Brief,
            MaxReconnectDelay = Brief,
            OnHandlerError = ExpectOwn,
        };
        using var listener = new SocketListener(new IPEndPoint(IPAddress.Loopback, 0), sockets);
        using var client = new FeedClient(new FeedClientOptions
        {
            BaseAddress = feed.Address,
            Feeds = Feeds.Eqvol,
            Since = Traffic.Start,
            PollInterval = Brief,
            StateStore = _store,
            OnHandlerError = ExpectOwn,
        });
        _store.OnSave = state =>
        {
            feed.CheckSaved(state);
            return !(endsInCrash && end.IsCancellationRequested);
        };

        var tracker = new TelegramTracker();
        var airedInThisLife = new Dictionary<int, int>();
        int messagesLeft = _random.Next(50, 1500);
        _listening.SetResult(listener.LocalEndPoint);
        try
        {
            await new MergedSource(listener, new SocketClient(sender, sockets), client) { HasUrgentLane = hasUrgentLane }
                .RunAsync(HandleAsync, end.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            traffic.Count(endsInCrash ? "restarts: crashes" : "restarts: clean");
        }

        Volatile.Write(ref _listening, new(TaskCreationOptions.RunContinuationsAsynchronously));

        async ValueTask HandleAsync(SourceMessage message, CancellationToken stopping)
        {
            if (Interlocked.Decrement(ref messagesLeft) == 0)
            {
                await end.CancelAsync();
            }

            // An acknowledgement that did not wait for the handler's task would come out during this.
            await Task.Yield();
            Handle(message, tracker, airedInThisLife);
        }
    }

    private void Handle(SourceMessage message, TelegramTracker tracker, Dictionary<int, int> airedInThisLife)
    {
        if (!message.TryGetReport(out Report report, out TelegramError error))
        {
            traffic.Count($"errors reported: {error.Kind}");
            return;
        }

        Planned telegram = traffic.Telegrams[new Bulletin(report).SerialNumber!.Value];
        Judgement judgement = tracker.Judge(report);
        lock (_lock)
        {
            if (traffic.Happens(_random, 50, "handler: exceptions"))
            {
                throw new HandlerException();
            }

            if (judgement.ShouldDeliver)
            {
                traffic.Claim(
                    airedInThisLife.GetValueOrDefault(telegram.Unit, -1) < telegram.Number,
                    $"{telegram} was aired twice, or after a newer one.");
                (_isAired[telegram.Number], airedInThisLife[telegram.Unit]) = (true, telegram.Number);
                _newestAired[telegram.Unit] = Math.Max(telegram.Number, _newestAired.GetValueOrDefault(telegram.Unit));
            }

            traffic.Claim(HasAired(telegram) || HasAiredNewerThan(telegram), $"{telegram} was dropped as {judgement.Verdict}.");
        }

        tracker.Commit(report);
        traffic.Count($"handler: {(judgement.ShouldDeliver ? "aired" : judgement.Verdict)}");
        if (message is SocketMessage frame)
        {
            Array.ForEach(lines, line => line.NoteHandled(frame.Heading));
        }
        else
        {
            feed.NoteHandled(telegram.Number);
        }
    }

    private void ExpectOwn(Exception exception) =>
        traffic.Claim(exception is HandlerException or OperationCanceledException, exception.ToString());

    private sealed class HandlerException : Exception;
}
