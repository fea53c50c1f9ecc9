using System.Net;
using JmaFast.Sources;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace JmaFast.Nats;

/// <summary>
/// What the publisher and the source both need: the stream, and a log of how the server is doing that does not repeat itself.
/// </summary>
internal sealed class StreamLink(INatsConnection connection, NatsStreamOptions options)
{
    private const int StreamNotFound = 10059;
    private const int StreamNameInUse = 10058;
    private const int DefaultPort = 4222;

    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(5);

    private readonly Lock _lock = new();
    private readonly HashSet<string> _toldFailures = [];
    private bool _isWorking;

    public INatsConnection Connection => connection;

    public NatsJSContext JetStream { get; } = new(connection);

    /// <summary>The first server of the connection's URL, without the credentials that the URL may hold.</summary>
    public DnsEndPoint Server { get; } = ServerOf(connection.Opts.Url);

    public bool IsWorking => Volatile.Read(ref _isWorking) && connection.ConnectionState == NatsConnectionState.Open;

    public static Backoff NewBackoff() => new(TimeSpan.FromMilliseconds(100), TimeSpan.FromSeconds(2)) { IsJittered = true };

    public static bool IsMissingStream(Exception exception) => exception is NatsJSApiException { Error.ErrCode: StreamNotFound };

    /// <summary>
    /// Makes a request within a time limit. Without one, NATS.Net would wait for as long as it is reconnecting.
    /// </summary>
    public static async Task<T> AskAsync<T>(Func<CancellationToken, ValueTask<T>> request, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(RequestTimeout);
        try
        {
            return await request(limit.Token).AsTask().WaitAsync(limit.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new NatsException("The NATS server did not answer in time.");
        }
    }

    /// <summary>Connects if need be, and creates the stream if it is missing.</summary>
    public async Task EnsureStreamAsync(CancellationToken cancellation)
    {
        try
        {
            await AskAsync(limit => JetStream.GetStreamAsync(options.Stream, cancellationToken: limit), cancellation)
                .ConfigureAwait(false);
        }
        catch (NatsJSApiException missing) when (IsMissingStream(missing))
        {
            var config = new StreamConfig(options.Stream, [$"{options.SubjectPrefix}.>"])
            {
                Storage = StreamConfigStorage.File,
                MaxAge = TimeSpan.FromDays(7),
                MaxBytes = 1L << 30,

                // The feeds can bring a telegram minutes after a line has, and later still after an outage.
                DuplicateWindow = TimeSpan.FromHours(1),
            };
            try
            {
                await AskAsync(limit => JetStream.CreateStreamAsync(config, limit), cancellation).ConfigureAwait(false);
            }
            catch (NatsJSApiException raced) when (raced.Error.ErrCode == StreamNameInUse)
            {
                // Another program has just created it.
            }
        }
    }

    /// <summary>
    /// Replaces a connection that is open but dead. With its default pings, NATS.Net would take minutes to notice.
    /// </summary>
    public async Task ReconnectIfDeadAsync(CancellationToken cancellation)
    {
        try
        {
            if (connection.ConnectionState == NatsConnectionState.Open)
            {
                await AskAsync(connection.PingAsync, cancellation).ConfigureAwait(false);
            }
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            if (connection.ConnectionState == NatsConnectionState.Open)
            {
                await connection.ReconnectAsync()
                    .AsTask()
                    .WaitAsync(RequestTimeout, cancellation)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    /// <summary>Waits a moment for the server to have read what was sent, if it is there.</summary>
    public async Task FlushAsync()
    {
        if (connection.ConnectionState == NatsConnectionState.Open)
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(1));
            await ((Task)connection.PingAsync(limit.Token)
                .AsTask()
                .WaitAsync(limit.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public void NoteWorking()
    {
        lock (_lock)
        {
            if (_isWorking)
            {
                return;
            }

            _isWorking = true;
            _toldFailures.Clear();
        }

        Tell(ConnectionEventKind.Opened, null);
    }

    /// <summary>Reports a failure, unless the same one has been reported since things last worked.</summary>
    public void NoteFailure(Exception exception)
    {
        const int MostCauses = 16;
        string cause = CauseOf(exception);
        lock (_lock)
        {
            _isWorking = false;
            if (_toldFailures.Count == MostCauses || !_toldFailures.Add(cause))
            {
                return;
            }
        }

        Tell(ConnectionEventKind.Failed, new NatsException(cause, exception));
    }

    public void Warn(string cause) => Tell(ConnectionEventKind.Warning, new NatsException(cause));

    public string CauseOf(Exception exception) => exception switch
    {
        NatsJSPublishNoResponseException =>
            $"No JetStream stream took the subject. Check that the stream {options.Stream} has the subjects "
            + $"{options.SubjectPrefix}.>.",
        NatsNoRespondersException or NatsJSApiNoResponseException =>
            "JetStream did not answer. Check that the server runs with -js, and that this user may use it.",
        _ => SourceErrors.Printable(exception.GetBaseException().Message).TrimEnd('.') + ".",
    };

    private static DnsEndPoint ServerOf(string urls)
    {
        string first = urls.Split(',', StringSplitOptions.TrimEntries)[0];
        return Uri.TryCreate(
            first.Contains("://", StringComparison.Ordinal) ? first : "nats://" + first, UriKind.Absolute, out Uri? url)
            && url.Host.Length > 0
            ? new DnsEndPoint(url.Host, url.Port < 0 ? DefaultPort : url.Port)
            : new DnsEndPoint("nats", DefaultPort);
    }

    private void Tell(ConnectionEventKind kind, Exception? exception) =>
        options.OnConnectionEvent?.Invoke(new ConnectionEvent(kind, Server, exception));
}
