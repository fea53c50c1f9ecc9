namespace JmaFast.Sources;

/// <summary>What a <see cref="FeedClient"/> hands over: a telegram, or why a telegram or a feed could not be had.</summary>
public sealed class FeedMessage : SourceMessage
{
    private readonly TelegramError _error;

    internal FeedMessage(
        Feeds feed, Uri address, DateTimeOffset receivedAt, Telegram? telegram, in TelegramError error, byte[]? body = null) =>
        (Feed, Address, ReceivedAt, Telegram, _error, Body) = (feed, address, receivedAt, telegram, error, body);

    /// <summary>The feed that it comes from; all those that are followed, for a fault that concerns them all.</summary>
    public Feeds Feed { get; }

    /// <summary>The address of the telegram, or that of the feed where the fault is the feed's.</summary>
    public Uri Address { get; }

    /// <summary><see cref="Address"/>, as text.</summary>
    public override string Origin => Address.AbsoluteUri;

    /// <inheritdoc/>
    public override DateTimeOffset ReceivedAt { get; }

    /// <summary>
    /// The entry's time, which <see cref="FeedClientOptions.Since"/> is compared with; null for a feed's fault.
    /// </summary>
    public DateTimeOffset? Updated { get; internal init; }

    /// <summary>The file as it was fetched; empty where it was not.</summary>
    public override ReadOnlyMemory<byte> Body { get; }

    /// <summary>False, because a telegram takes up to three minutes to reach a feed's reader.</summary>
    public override bool IsLive => false;

    /// <summary>The telegram, which can be kept; null for an error.</summary>
    public Telegram? Telegram { get; }

    /// <summary>Whether this is an error after which the next poll tries again.</summary>
    public bool WillRetry { get; internal init; }

    internal override bool CanHoldAcknowledgement => true;

    /// <summary>Gives the telegram's view, which never expires, or why there is none.</summary>
    public override bool TryGetReport(out Report report, out TelegramError error)
    {
        report = Telegram is null ? default : Telegram.Report;
        error = _error;
        return Telegram is not null;
    }
}
