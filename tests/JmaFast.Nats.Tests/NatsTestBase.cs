using System.Threading.Channels;
using NATS.Client.JetStream;

namespace JmaFast.Nats.Tests;

/// <summary>A server, a publisher, and ways to run a source and to see what it hands over.</summary>
public abstract class NatsTestBase : IAsyncLifetime
{
    protected const string EewTitle = "緊急地震速報（警報）";

    private readonly Channel<string> _handedOver = Channel.CreateUnbounded<string>();
    private readonly Channel<ConnectionEvent> _events = Channel.CreateUnbounded<ConnectionEvent>();
    private readonly Stack<Func<ValueTask>> _cleanUps = new();

    protected static TimeSpan Timeout { get; } = TimeSpan.FromSeconds(60);

    internal NatsServer Server { get; set; } = null!;

    protected NatsPublisher Publisher { get; private set; } = null!;

    /// <summary>For looking at the stream apart from the code under test.</summary>
    protected NatsJSContext JetStream => new(Connect());

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        try
        {
            while (_cleanUps.TryPop(out Func<ValueTask>? cleanUp))
            {
                await cleanUp().AsTask().WaitAsync(Timeout);
            }
        }
        finally
        {
            Server?.Dispose();
        }
    }

    protected async Task StartAsync(string configuration = "")
    {
        Server = await NatsServer.StartAsync(configuration);
        Publisher = NewPublisher();
    }

    protected NatsConnection Connect(string? url = null)
    {
        var connection = new NatsConnection(
            new NatsOpts
            {
                Url = url ?? Server.Url,
                ReconnectWaitMin = TimeSpan.FromMilliseconds(50),
                ReconnectWaitMax = TimeSpan.FromMilliseconds(200),
            });
        _cleanUps.Push(connection.DisposeAsync);
        return connection;
    }

    protected NatsPublisher NewPublisher(int mostWaiting = 10_000, string? url = null)
    {
        var publisher = new NatsPublisher(
            Connect(url),
            new() { MaxWaitingTelegrams = mostWaiting, OnConnectionEvent = happened => _events.Writer.TryWrite(happened) });
        _cleanUps.Push(publisher.DisposeAsync);
        return publisher;
    }

    protected Task PublishAsync(params string[] ids) => PublishAsync([.. ids.Select(id => Wire.Telegram(id))]);

    protected async Task PublishAsync(params byte[][] telegrams)
    {
        foreach (byte[] telegram in telegrams)
        {
            await Publisher.PublishAsync(new LineMessage(telegram)).WaitAsync(Timeout);
        }
    }

    /// <summary>Runs a source until it is stopped, or the test ends.</summary>
    protected Subscription Subscribe(
        Func<NatsSourceMessage, Task>? consume = null,
        string? subject = null,
        bool survivesHandler = false,
        string? url = null,
        DateTimeOffset? since = null,
        Sources.IFeedStateStore? state = null)
    {
        var source = new NatsSource(Connect(url), new()
        {
            Consumer = "station",
            Subject = subject,
            Since = since,
            StateStore = state,
            OnConnectionEvent = happened => _events.Writer.TryWrite(happened),
            OnHandlerError = survivesHandler ? exception => _handedOver.Writer.TryWrite(exception.Message) : null,
        });
        var stop = new CancellationTokenSource();
        Task running = source.RunAsync(
            async (message, cancellation) =>
            {
                _handedOver.Writer.TryWrite(
                    message.TryGetReport(out Report report, out TelegramError error)
                        ? report.Head.EventID.ToString()
                        : error.Kind.ToString());
                await (consume?.Invoke(message) ?? Task.CompletedTask).WaitAsync(cancellation);
            },
            stop.Token);
        var subscription = new Subscription(source, running, stop);
        _cleanUps.Push(async () => await subscription.StopAsync());
        return subscription;
    }

    protected Task<string> NextAsync() => _handedOver.Reader.ReadAsync().AsTask().WaitAsync(Timeout);

    protected async Task ExpectAsync(params string[] messages)
    {
        foreach (string message in messages)
        {
            Assert.Equal(message, await NextAsync());
        }
    }

    protected async Task<string> EventAsync(ConnectionEventKind kind)
    {
        while (true)
        {
            if (await _events.Reader.ReadAsync().AsTask().WaitAsync(Timeout) is { } happened && happened.Kind == kind)
            {
                return happened.ToString();
            }
        }
    }

    /// <summary>What the stream holds, in order.</summary>
    protected async Task<List<INatsJSMsg<byte[]>>> StoredAsync()
    {
        NatsJSContext jetStream = JetStream;
        long count = (await jetStream.GetStreamAsync("JMA")).Info.State.Messages;
        INatsJSConsumer consumer = await jetStream.CreateOrUpdateConsumerAsync("JMA", new($"look{Guid.NewGuid():N}"));
        return await consumer.FetchAsync<byte[]>(new() { MaxMsgs = (int)count }).ToListAsync();
    }

    protected sealed record Subscription(NatsSource Source, Task Running, CancellationTokenSource Stop)
    {
        public async Task StopAsync()
        {
            await Stop.CancelAsync();
            await Task.WhenAny(Running).WaitAsync(Timeout);
        }
    }
}
