using JmaFast.Sources;

namespace JmaFast.Nats;

/// <summary>What a <see cref="NatsSource"/> hands over: a telegram, or an error such as a gap.</summary>
/// <remarks>Its bytes and its report are valid only until the handler's task ends.</remarks>
public sealed class NatsSourceMessage : SourceMessage
{
    private readonly TelegramError _notice;
    private PayloadReader? _reader;

    internal NatsSourceMessage(string origin, DateTimeOffset receivedAt, StreamMessage delivery) =>
        (Origin, ReceivedAt, StreamMessage) = (origin, receivedAt, delivery);

    internal NatsSourceMessage(string origin, DateTimeOffset receivedAt, in TelegramError notice) =>
        (Origin, ReceivedAt, _notice) = (origin, receivedAt, notice);

    /// <summary>The host and port of the connection's first server.</summary>
    public override string Origin { get; }

    /// <inheritdoc/>
    public override DateTimeOffset ReceivedAt { get; }

    /// <summary>The subject that it was published under; empty for the source's own report of a gap.</summary>
    public string Subject => StreamMessage?.Subject ?? "";

    /// <summary>Its number in the stream; 0 for the source's own report of a gap.</summary>
    public long Sequence => StreamMessage?.Key.Sequence ?? 0;

    /// <summary>Whether the line that the publisher got it from flagged it as a test.</summary>
    public override bool HasTestFlag => StreamMessage is { HasTestFlag: true };

    /// <summary>False for a telegram that was stored while the station was away, or that is delivered again.</summary>
    public override bool IsLive => StreamMessage is { IsBacklog: false, Number: 1 };

    /// <summary>The telegram's bytes, with gzip expanded.</summary>
    public override ReadOnlyMemory<byte> Body => _reader?.Body ?? default;

    internal StreamMessage? StreamMessage { get; }

    internal override bool CanHoldAcknowledgement => true;

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">The handler that was given this telegram has ended.</exception>
    public override bool TryGetReport(out Report report, out TelegramError error)
    {
        report = default;
        error = _notice;
        return StreamMessage is not null
            && (_reader
                ?? throw new InvalidOperationException(
                    "The message is valid only until its handler ends.")).TryGetReport(out report, out error);
    }

    /// <summary>Parses the telegram, for one call of the handler.</summary>
    internal void Open(PayloadReader reader)
    {
        if (StreamMessage is not null)
        {
            _reader = reader;
            reader.Read(StreamMessage.Payload, isStatedAsXml: true);
        }
    }

    internal void Close()
    {
        _reader?.Release();
        _reader = null;
    }
}
