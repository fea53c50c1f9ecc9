using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace JmaFast.Nats;

/// <summary>Finds out whether the stream has lost messages. A check that the server does not allow finds nothing.</summary>
internal sealed class StreamChecks(NatsSourceOptions options, StreamLink link)
{
    // The client gives a message's time less exactly than the server keeps it.
    private static readonly TimeSpan TimePrecision = TimeSpan.FromMilliseconds(1);

    /// <summary>
    /// Whether the stream has gone back to an earlier state, as after a power cut. It then gives new messages numbers that the
    /// consumer has passed, and the server skips those in silence.
    /// </summary>
    public async Task<bool> HasRolledBackAsync(ConsumerInfo consumer, StoredKey? newest, CancellationToken cancellation)
    {
        if (consumer.Delivered.StreamSeq > await LastSequenceBeforeAsync(null, cancellation).ConfigureAwait(false))
        {
            return true;
        }

        // New messages may have filled the stream up again, but they are later than the one that had their number.
        return newest is { Sequence: > 0 } known
            && (ulong)known.Sequence
                > await LastSequenceBeforeAsync(known.StoredAt + TimePrecision, cancellation).ConfigureAwait(false);
    }

    /// <summary>The number of the oldest message that the stream still has.</summary>
    public async Task<long?> FirstSequenceAsync(CancellationToken cancellation)
    {
        try
        {
            INatsJSStream stream = await StreamLink.AskAsync(
                limit => link.JetStream.GetStreamAsync(options.Stream, cancellationToken: limit), cancellation)
                .ConfigureAwait(false);
            return (long)stream.Info.State.FirstSeq;
        }
        catch (NatsException)
        {
            // A station's user may be allowed its consumers and nothing else.
            return null;
        }
    }

    // A consumer that starts at a time says which message comes before it. Asking the stream itself needs a right
    // that a station may lack.
    private async Task<ulong?> LastSequenceBeforeAsync(DateTimeOffset? time, CancellationToken cancellation)
    {
        var config = new ConsumerConfig
        {
            Name = $"{options.Consumer}-check-{Random.Shared.Next():x8}",
            DeliverPolicy = time is null ? ConsumerConfigDeliverPolicy.New : ConsumerConfigDeliverPolicy.ByStartTime,
            OptStartTime = time.GetValueOrDefault(),
            AckPolicy = ConsumerConfigAckPolicy.Explicit,
            InactiveThreshold = TimeSpan.FromSeconds(1),
        };
        try
        {
            INatsJSConsumer probe = await StreamLink.AskAsync(
                limit => link.JetStream.CreateOrUpdateConsumerAsync(options.Stream, config, limit), cancellation)
                .ConfigureAwait(false);
            return probe.Info.Delivered.StreamSeq;
        }
        catch (NatsException) when (link.Connection.ConnectionState == NatsConnectionState.Open)
        {
            return null;
        }
    }
}
