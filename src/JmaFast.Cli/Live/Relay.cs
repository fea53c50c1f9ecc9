using JmaFast.Nats;
using JmaFast.Sources;
using NATS.Client.Core;

namespace JmaFast.Cli;

/// <summary>The publisher of <c>--publish</c>, with its connection.</summary>
internal sealed class Relay(NatsConnection connection, NatsPublisherOptions options) : IAsyncDisposable
{
    private static readonly TimeSpan LastWait = TimeSpan.FromSeconds(3);

    private readonly NatsPublisher _publisher = new(connection, options);

    /// <summary>Starts to publish a message. Its line is answered once that is done, but the handler goes on at once.</summary>
    public ValueTask PassOnAsync(SourceMessage message) => message.AcknowledgeAfterAsync(_publisher.PublishAsync(message));

    /// <summary>Gives the last telegrams a short time, and says how many were not stored.</summary>
    public async Task<int> FlushAsync()
    {
        using var limit = new CancellationTokenSource(LastWait);
        await _publisher.FlushAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return _publisher.WaitingCount;
    }

    public async ValueTask DisposeAsync()
    {
        await _publisher.DisposeAsync();
        await connection.DisposeAsync();
    }
}
