using System.Net;
using JmaFast.Streaming;

namespace JmaFast.Sources;

/// <summary>What a connection hands over: a telegram, an error, or a frame that holds no JMA XML.</summary>
/// <remarks>
/// Each connection reuses one message. It, its bytes and its report are valid only until the handler's task ends.
/// </remarks>
public sealed class SocketMessage : SourceMessage
{
    private readonly TelegramSplitter _splitter;
    private Payload _payload;
    private TelegramError _error;
    private ReadOnlyMemory<byte> _body;
    private bool _isRaw;
    private DateTimeOffset _receivedAt;

    internal SocketMessage(IPEndPoint peer, TelegramSplitter splitter) =>
        (Peer, Origin, _splitter) = (peer, peer.ToString(), splitter);

    /// <summary>The other end of the connection.</summary>
    public IPEndPoint Peer { get; }

    /// <summary>The peer's address and port.</summary>
    public override string Origin { get; }

    /// <inheritdoc/>
    public override DateTimeOffset ReceivedAt => _receivedAt;

    /// <summary>
    /// Whether the control header flags the transmission as a test. The telegram's own status may still say that it is
    /// real, so check both.
    /// </summary>
    public override bool HasTestFlag => Header.IsTest;

    /// <summary>False if the control header flags the telegram as sent before.</summary>
    public override bool IsLive => !Header.IsResent;

    /// <summary>The type of the frame; of the first, for a telegram that came in several.</summary>
    public FrameType FrameType => _payload.Type;

    /// <summary>That frame's control header (BCH).</summary>
    public ControlHeader Header => _payload.Header;

    /// <summary>That frame's heading.</summary>
    public Heading Heading => _payload.Heading;

    /// <summary>Whether this is a sound frame that holds no JMA XML, such as a fax. Its content is <see cref="Body"/>.</summary>
    public override bool IsRaw => _isRaw;

    /// <summary>
    /// A raw frame's bytes after its heading, or a telegram's bytes, joined and with gzip expanded. For an
    /// error, the bytes at fault.
    /// </summary>
    public override ReadOnlyMemory<byte> Body => _body;

    internal override bool CanHoldAcknowledgement => true;

    /// <summary>
    /// Gives the telegram, or why there is none. A raw frame gives <see cref="TelegramErrorKind.NotATelegram"/>.
    /// </summary>
    /// <exception cref="InvalidOperationException">The handler that was given this message has ended.</exception>
    public override bool TryGetReport(out Report report, out TelegramError error)
    {
        report = default;
        error = _error;
        return _error.Kind == TelegramErrorKind.None && _splitter.TryGetReport(out report, out error);
    }

    /// <summary>Makes this the splitter's current telegram or, with an error, that error.</summary>
    internal void Set(in Payload payload, ReadOnlyMemory<byte> body, in TelegramError error = default, bool isRaw = false) =>
        (_payload, _body, _error, _isRaw) = (payload, body, error, isRaw);

    internal void NoteReceipt(DateTimeOffset time) => _receivedAt = time;
}
