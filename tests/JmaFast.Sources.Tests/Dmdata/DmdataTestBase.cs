using System.Collections.Concurrent;
using System.Text;
using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Sources.Tests;

/// <summary>
/// A stand-in, a fake clock, and ways to see what a client hands over and reports. Every test ends by checking that
/// no secret was shown.
/// </summary>
public abstract class DmdataTestBase : IAsyncLifetime, IDisposable
{
    private readonly Channel<string> _handedOver = Channel.CreateUnbounded<string>();
    private readonly Channel<ConnectionEvent> _events = Channel.CreateUnbounded<ConnectionEvent>();
    private readonly CancellationTokenSource _stop = new();
    private DmdataClient? _client;

    internal DmdataServer Server { get; } = new();

    protected FakeTimeProvider Clock { get; } = new(DmdataServer.Start);

    protected DmdataClient Client => _client!;

    protected Task Running { get; private set; } = Task.CompletedTask;

    /// <summary>Every error, event and origin that the client has shown.</summary>
    protected ConcurrentQueue<string> Shown { get; } = [];

    /// <summary>Runs inside the handler, after the message has been noted.</summary>
    protected Func<DmdataMessage, Task>? Consume { get; set; }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await StopAsync();
        string shown = $"{string.Join('\n', Shown)}\n{Running.Exception}\n{_client?.Health}";
        Assert.All(
            [DmdataServer.Key, DmdataServer.TicketStart, Convert.ToBase64String(Wire.Bytes(DmdataServer.Key + ":"))],
            secret => Assert.DoesNotContain(secret, shown, StringComparison.Ordinal));
    }

    public void Dispose()
    {
        _client?.Dispose();
        Server.Dispose();
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void Run(
        int connections = 1,
        string[]? classifications = null,
        string key = DmdataServer.Key,
        int maxMessageSize = 32 << 20,
        bool survivesHandler = false,
        string[]? types = null,
        IFeedStateStore? state = null)
    {
        Server.Clock = Clock;
        _client = new DmdataClient(new DmdataClientOptions
        {
            DataTypeCodes = types ?? [],
            RequestSpacing = TimeSpan.Zero,
            StateStore = state,
            ApiKey = key,
            BaseAddress = Server.Address,
            Classifications = classifications ?? ["eew.forecast", "telegram.earthquake", "telegram.weather"],
            Connections = connections,
            MaxMessageSize = maxMessageSize,
            TimeProvider = Clock,
            OnHandlerError = survivesHandler ? exception => _handedOver.Writer.TryWrite(exception.Message) : null,
            OnConnectionEvent = happened =>
            {
                Shown.Enqueue($"{happened} {happened.Exception}");
                _events.Writer.TryWrite(happened);
            },
        });
        Running = _client.RunAsync(HandleAsync, _stop.Token);
    }

    /// <summary>Waits until the client knows that its next connection is open.</summary>
    internal async Task<DmdataSocket> OpenedAsync()
    {
        await EventAsync(ConnectionEventKind.Opened);
        return await Server.NextSocketAsync();
    }

    protected async Task StopAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAny(Running).WaitAsync(Receiver.Timeout);
    }

    /// <summary>A telegram's EventID, an error's kind, or the text of raw data.</summary>
    protected Task<string> NextAsync() => _handedOver.Reader.ReadAsync().AsTask().WaitAsync(Receiver.Timeout);

    protected async Task<string[]> NextAsync(int count)
    {
        string[] messages = new string[count];
        for (int i = 0; i < count; i++)
        {
            messages[i] = await NextAsync();
        }

        return messages;
    }

    protected async Task ExpectAsync(params string[] messages) => Assert.Equal(messages, await NextAsync(messages.Length));

    protected async Task<ConnectionEvent> EventAsync(ConnectionEventKind kind)
    {
        while (true)
        {
            if (await _events.Reader.ReadAsync().AsTask().WaitAsync(Receiver.Timeout) is { } happened && happened.Kind == kind)
            {
                return happened;
            }
        }
    }

    protected Task<DmdataException> StoppedAsync() =>
        Assert.ThrowsAsync<DmdataException>(() => Running.WaitAsync(Receiver.Timeout));

    /// <summary>Shows that the client has read all that was sent before.</summary>
    internal static async Task PingAsync(DmdataSocket socket)
    {
        await socket.SendAsync("""{"type":"ping","pingId":"sync"}""");
        while (await socket.ReceiveAsync() != """{"type":"pong","pingId":"sync"}""")
        {
        }
    }

    private async ValueTask HandleAsync(DmdataMessage message, CancellationToken cancellation)
    {
        bool isTelegram = message.TryGetReport(out Report report, out TelegramError error);
        Shown.Enqueue($"{message.Origin} {(isTelegram ? "" : error.Message)}");
        _handedOver.Writer.TryWrite(
            isTelegram
                ? report.Head.EventID.ToString()
                : message.IsRaw ? Encoding.UTF8.GetString(message.Body.Span) : error.Kind.ToString());
        await (Consume?.Invoke(message) ?? Task.CompletedTask).WaitAsync(cancellation);
    }
}
