using NATS.Client.JetStream;

namespace JmaFast.Nats;

/// <summary>
/// Tells stored messages apart. A stream that is created anew counts from 1 again, so the number alone would not do.
/// </summary>
internal readonly record struct StoredKey(long Sequence, DateTimeOffset StoredAt);

/// <summary>One delivery of a stored message, and the answers that the server can be given about it.</summary>
/// <remarks>An answer that is lost only has the message delivered again, so none of them throws or waits long.</remarks>
internal sealed class StreamMessage(INatsJSMsg<byte[]> message)
{
    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(1);

    public StoredKey Key { get; } = message.Metadata is { } stored
        ? new((long)stored.Sequence.Stream, stored.Timestamp)
        : default;

    public string Subject => message.Subject;

    public byte[] Payload => message.Data ?? [];

    public bool HasTestFlag => StreamFormat.HasTestFlag(message.Headers);

    /// <summary>How many times the server has delivered the message to this consumer.</summary>
    public int Number => (int)Math.Min(message.Metadata?.NumDelivered ?? 1, int.MaxValue);

    /// <summary>Whether it was stored while the station was away.</summary>
    public bool IsBacklog { get; init; }

    public int Urgency => StreamFormat.UrgencyOf(Subject);

    public Task AcknowledgeAsync() => AnswerAsync(limit => message.AckAsync(cancellationToken: limit));

    public Task KeepAsync() => AnswerAsync(limit => message.AckProgressAsync(cancellationToken: limit));

    public Task RefuseAsync(TimeSpan delay) => AnswerAsync(limit => message.NakAsync(new AckOpts { NakDelay = delay }, limit));

    private static async Task AnswerAsync(Func<CancellationToken, ValueTask> answer)
    {
        using var limit = new CancellationTokenSource(AnswerTime);
        await SendAsync().WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        async Task SendAsync() => await answer(limit.Token).ConfigureAwait(false);
    }
}
