using System.Buffers;

namespace JmaFast.Sources;

/// <summary>
/// What a <see cref="DmdataClient"/> hands over: a telegram, data that is no JMA XML, or an error such as a gap.
/// </summary>
/// <remarks>Its bytes and its report are valid only until the handler's task ends.</remarks>
public sealed class DmdataMessage : SourceMessage
{
    private readonly TelegramError _error;
    private ArraySegment<byte> _payload;
    private PayloadReader? _reader;

    private DmdataMessage(
        string origin, DateTimeOffset receivedAt, DataHead head, ArraySegment<byte> payload, in TelegramError error = default) =>
        (Origin, ReceivedAt, Head, _payload, _error) = (origin, receivedAt, head, payload, error);

    /// <summary>The host and port that it came from.</summary>
    public override string Origin { get; }

    /// <inheritdoc/>
    public override DateTimeOffset ReceivedAt { get; }

    /// <summary>DMDATA's id of the data, which is the same on every connection; empty if there is none.</summary>
    public string Id => Head.Id;

    /// <summary>DMDATA's classification, such as <c>eew.warning</c>; empty if there is none.</summary>
    public string Classification => Head.Classification;

    /// <summary>JMA's data type code, such as VXSE43; empty if there is none.</summary>
    public string DataTypeCode => Head.DataTypeCode;

    /// <summary>
    /// Whether it was fetched from the telegram list, at the start or after a gap. A newer telegram may then have come before it.
    /// </summary>
    public bool IsCatchUp { get; private init; }

    /// <inheritdoc/>
    public override bool IsLive => !IsCatchUp;

    /// <summary>Whether DMDATA marks it as a drill or a test.</summary>
    public override bool HasTestFlag => Head.IsTest;

    /// <inheritdoc/>
    public override bool IsRaw => _reader is { IsRaw: true };

    /// <summary>The bytes of the telegram or of the raw data, with gzip or zip expanded.</summary>
    public override ReadOnlyMemory<byte> Body => _reader?.Body ?? default;

    internal DataHead Head { get; }

    /// <summary>Whether it is the client's own report of a fault, and holds no data.</summary>
    internal bool IsNotice => _error.Kind != TelegramErrorKind.None;

    internal int Size => _payload.Array?.Length ?? 0;

    internal int HandlerFailures { get; set; }

    // DMDATA takes no acknowledgement, so there is nothing to hold back, and no reason to wait.
    internal override bool CanHoldAcknowledgement => true;

    /// <summary>Gives the telegram, or why there is none. Raw data gives <see cref="TelegramErrorKind.NotATelegram"/>.</summary>
    /// <exception cref="InvalidOperationException">The handler that was given this telegram has ended.</exception>
    public override bool TryGetReport(out Report report, out TelegramError error)
    {
        report = default;
        error = _error;
        return !IsNotice
            && (_reader
                ?? throw new InvalidOperationException(
                    "The message is valid only until its handler ends.")).TryGetReport(out report, out error);
    }

    internal static DmdataMessage Notice(string origin, DateTimeOffset time, TelegramErrorKind kind, string cause) =>
        new(origin, time, DataHead.None, default, SourceErrors.Of(kind, cause));

    /// <summary>Copies the body of a data message into a pooled buffer. It gives null if the body cannot be decoded.</summary>
    internal static DmdataMessage? Of(in Envelope data, string origin, DateTimeOffset receivedAt)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(data.MostBodyBytes);
        if (data.DecodeBody(buffer) is >= 0 and int length)
        {
            return new DmdataMessage(origin, receivedAt, data.Head, new ArraySegment<byte>(buffer, 0, length));
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return null;
    }

    internal static DmdataMessage Fetched(DataHead head, byte[] content, string origin, DateTimeOffset receivedAt) =>
        new(origin, receivedAt, head, content) { IsCatchUp = true };

    /// <summary>Parses the data, for one call of the handler.</summary>
    internal void Open(PayloadReader reader)
    {
        _reader = IsNotice ? null : reader;
        _reader?.Read(_payload, Head.IsXml);
    }

    internal void Close()
    {
        _reader?.Release();
        _reader = null;
    }

    /// <summary>Gives the buffer back, once the message will not be opened again.</summary>
    internal void Discard()
    {
        if (_payload.Array is { } buffer && !IsCatchUp)
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }

        _payload = default;
    }
}
