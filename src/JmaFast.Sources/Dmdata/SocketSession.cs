using System.Net.WebSockets;
using JmaFast.Parsing;

namespace JmaFast.Sources;

/// <summary>
/// Hears what a <see cref="SocketSession"/> reads. Each call must return at once, or pings would go unanswered.
/// </summary>
internal interface ISessionListener
{
    /// <summary>A whole message has come that is no refusal of the connection.</summary>
    void OnHeard(DateTimeOffset time);

    /// <summary>The server has said which classifications it will send.</summary>
    void OnGranted(string[] classifications);

    void OnData(DmdataMessage message);

    /// <summary>A message could not be read. It may have been a telegram.</summary>
    void OnUnreadable(TelegramErrorKind kind, string cause);

    /// <summary>The server has reported an error, and keeps the connection.</summary>
    void OnWarning(DmdataException fault);
}

/// <summary>Reads one open WebSocket until it ends, answers its pings, and gives it up when it falls silent.</summary>
internal sealed class SocketSession(
    WebSocket socket, string origin, DmdataClientOptions options, DmdataAccess access, ISessionListener listener) : IDisposable
{
    private const int ReadSize = 16 * 1024;

    // The client pings after each of these parts of the idle timeout but the last.
    private const int SilentPeriods = 3;

    private static readonly TimeSpan ClosingTime = TimeSpan.FromSeconds(1);

    private readonly SemaphoreSlim _sending = new(1);
    private readonly TaskCompletionSource _closing = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private GrowableBuffer<byte> _message = new();
    private int _silentPeriods;
    private bool _hasGreeted;

    public ConnectionEventKind Ending { get; private set; } = ConnectionEventKind.Closed;

    /// <summary>Why it ended, unless the server simply closed it or fell silent.</summary>
    public DmdataException? Fault { get; private set; }

    /// <summary>Whether the server has said that the connection is over, and so has freed its slot.</summary>
    public bool HasEndedCleanly { get; private set; }

    /// <summary>Whether the server did more than greet and refuse.</summary>
    public bool HasWorked { get; private set; }

    /// <summary>Ends with the connection, which cancellation closes. It does not throw for that.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        TimeSpan period = TimeSpan.FromMilliseconds(Math.Ceiling(options.IdleTimeout.TotalMilliseconds / SilentPeriods));
        ITimer silence = options.TimeProvider.CreateTimer(_ => NoteSilence(), null, period, period);
        await using (silence.ConfigureAwait(false))
        {
            // Cancelling a read would abort the socket, and leave its slot taken.
            Task reading = ReadAsync(() => silence.Change(period, period));
            Task ending = Task.WhenAny(reading, _closing.Task);
            await ending.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Task.WhenAll(CloseAsync(), reading)
                .WaitAsync(ClosingTime, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            socket.Abort();
            await reading.ConfigureAwait(false);
        }
    }

    /// <summary>Has the run close the connection in good order. Any thread may call it.</summary>
    public void Close() => _closing.TrySetResult();

    public void Dispose()
    {
        socket.Dispose();
        _message.Release();
    }

    private static bool IsBreak(Exception exception) =>
        exception is WebSocketException or IOException or OperationCanceledException or ObjectDisposedException;

    private void NoteSilence()
    {
        int periods = Interlocked.Increment(ref _silentPeriods);
        if (periods >= SilentPeriods)
        {
            socket.Abort();
        }
        else
        {
            _ = SendAsync([.. "{\"type\":\"ping\",\"pingId\":\"idle\"}"u8]);
        }
    }

    private async Task ReadAsync(Action restartSilence)
    {
        try
        {
            while (Fault is null && await ReceiveAsync().ConfigureAwait(false) is { } isWhole)
            {
                Volatile.Write(ref _silentPeriods, 0);
                restartSilence();
                if (Handle(isWhole) is { } answer)
                {
                    await SendAsync(answer).ConfigureAwait(false);
                }
            }

            HasEndedCleanly = true;
            if (Fault is null && (int?)socket.CloseStatus is >= 4000 and int code)
            {
                (Ending, Fault) =
                    (ConnectionEventKind.Failed, DmdataCodes.FaultOf(code, access.Quote(socket.CloseStatusDescription ?? "")));
            }
        }
        catch (Exception exception) when (IsBreak(exception))
        {
            (Ending, Fault) = Volatile.Read(ref _silentPeriods) >= SilentPeriods
                ? (ConnectionEventKind.TimedOut, null)
                : (ConnectionEventKind.Failed, access.FaultOf(exception));
        }
    }

    /// <summary>
    /// Joins the fragments of the next message. It gives false for one that is too large to keep, and null
    /// when the server closes.
    /// </summary>
    private async ValueTask<bool?> ReceiveAsync()
    {
        // A large message's buffer goes back to the pool.
        if (_message.Items.Length > 16 * ReadSize)
        {
            _message.Release();
        }

        _message.Count = 0;
        for (bool isWhole = true; ;)
        {
            _message.Reserve(ReadSize);
            ValueWebSocketReceiveResult part =
                await socket.ReceiveAsync(_message.Items.AsMemory(_message.Count), CancellationToken.None).ConfigureAwait(false);
            isWhole &= part.Count <= options.MaxMessageSize - _message.Count;
            _message.Count = isWhole ? _message.Count + part.Count : 0;
            if (part.EndOfMessage || part.MessageType == WebSocketMessageType.Close)
            {
                return part.MessageType == WebSocketMessageType.Close ? null : isWhole;
            }
        }
    }

    /// <summary>Acts on the message that has come, and gives the answer that it needs, if any.</summary>
    private byte[]? Handle(bool isWhole)
    {
        DateTimeOffset now = options.TimeProvider.GetUtcNow();
        Envelope envelope = isWhole ? Envelope.Read(_message.Written) : default;
        if (envelope.Type == EnvelopeType.Error)
        {
            HandleError(envelope, now);
            return null;
        }

        if (envelope.Type == EnvelopeType.Start)
        {
            listener.OnGranted(envelope.Granted);
        }

        listener.OnHeard(now);
        _hasGreeted = true;
        HasWorked |= envelope.Type is not (EnvelopeType.Start or EnvelopeType.Malformed);
        if (!isWhole)
        {
            listener.OnUnreadable(
                TelegramErrorKind.TooLarge,
                $"A message is larger than the limit of {options.MaxMessageSize} bytes (MaxMessageSize).");
        }
        else if (envelope.Type == EnvelopeType.Malformed)
        {
            listener.OnUnreadable(
                TelegramErrorKind.BadFrame, $"A message of {_message.Count} bytes is not a JSON object with a type.");
        }
        else if (envelope.Type == EnvelopeType.Data)
        {
            HandleData(envelope, now);
        }

        if (envelope.Type != EnvelopeType.Ping)
        {
            return null;
        }

        return envelope.PingId.IsEmpty
            ? [.. "{\"type\":\"pong\"}"u8]
            : [.. "{\"type\":\"pong\",\"pingId\":"u8, .. envelope.PingId, (byte)'}'];
    }

    private void HandleData(in Envelope data, DateTimeOffset now)
    {
        if (DmdataMessage.Of(data, origin, now) is { } message)
        {
            listener.OnData(message);
        }
        else
        {
            listener.OnUnreadable(
                TelegramErrorKind.BadFrame,
                $"The body of a message of type '{access.Quote(data.Head.DataTypeCode)}' is missing, "
                + "or is not valid base64 or UTF-8.");
        }
    }

    private void HandleError(in Envelope error, DateTimeOffset now)
    {
        DmdataException fault = DmdataCodes.FaultOf(error.ErrorCode, access.Quote(error.ErrorText));
        if (_hasGreeted)
        {
            listener.OnHeard(now);
        }

        if (error.Closes || DmdataCodes.EndsConnection(error.ErrorCode))
        {
            (Ending, Fault) = (ConnectionEventKind.Failed, fault);
        }
        else
        {
            listener.OnWarning(fault);
        }
    }

    private Task SendAsync(byte[] json) =>
        InTurnAsync(() => socket.SendAsync(json, WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None));

    private Task CloseAsync() =>
        InTurnAsync(() => socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, CancellationToken.None));

    private async Task InTurnAsync(Func<Task> send)
    {
        await _sending.WaitAsync().ConfigureAwait(false);
        try
        {
            await send().ConfigureAwait(false);
        }
        catch (Exception exception) when (IsBreak(exception))
        {
            // The reading finds the break too, after it has taken what had arrived.
        }
        finally
        {
            _sending.Release();
        }
    }
}
