using NATS.Client.Core;

namespace JmaFast.Nats;

/// <summary>
/// Lets a station tell a quiet day from a dead publisher. The beats are not stored, so their subject lies outside the stream.
/// </summary>
internal static class Heartbeats
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    /// <summary>Sends one at each interval in which a telegram would be published, until it is cancelled.</summary>
    public static async Task SendAsync(StreamLink link, NatsPublisherOptions options, CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Interval);
        do
        {
            try
            {
                if (link.IsWorking
                    && (options.IsReceivingAsync is not { } isReceiving || await isReceiving(cancellation).ConfigureAwait(false)))
                {
                    await link.Connection.PublishAsync(
                        SubjectOf(options), headers: StreamFormat.HeartbeatHeaders(), cancellationToken: cancellation)
                        .ConfigureAwait(false);
                }
            }
            catch (Exception) when (!cancellation.IsCancellationRequested)
            {
                // The stations notice that a beat is missing.
            }

            await link.ReconnectIfDeadAsync(cancellation).ConfigureAwait(false);
        }
        while (await timer.WaitForNextTickAsync(cancellation).ConfigureAwait(false));
    }

    /// <summary>Notes each beat, until it is cancelled.</summary>
    public static async Task HearAsync(
        StreamLink link, NatsStreamOptions options, Action noteHeard, CancellationToken cancellation)
    {
        await foreach (NatsMsg<byte[]> _ in link.Connection
            .SubscribeAsync(SubjectOf(options), serializer: NatsRawSerializer<byte[]>.Default, cancellationToken: cancellation)
            .ConfigureAwait(false))
        {
            noteHeard();
        }
    }

    private static string SubjectOf(NatsStreamOptions options) => $"_JMAFAST.alive.{options.Stream}";
}
