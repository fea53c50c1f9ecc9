using System.Buffers;
using System.Net;
using JmaFast.Streaming;

namespace JmaFast.Sources;

internal enum SocketStep
{
    /// <summary>All the input is used, and its memory may be reused.</summary>
    None,

    /// <summary><see cref="SocketDecoder.Message"/> is to be handed over before the next step.</summary>
    Message,

    /// <summary><see cref="SocketDecoder.Reply"/> is to be sent.</summary>
    Reply,
}

/// <summary>The receiving side of the socket procedure, for one connection. It does no I/O and reads no clock.</summary>
/// <remarks>
/// A checkpoint's reply is the step after any messages that its frame completes, so it cannot go out before they are handed over.
/// </remarks>
internal sealed class SocketDecoder : IDisposable
{
    private const int MostParts = 16 * 1024;

    private readonly bool _repliesToParts;
    private readonly HeldBytes _held = new();
    private readonly TelegramParser _trialParser;
    private readonly FrameFinder _finder;
    private readonly TelegramSplitter _splitter;
    private readonly ArrayBufferWriter<byte> _dueReplies = new();
    private readonly ArrayBufferWriter<byte> _partReplies = new();

    // The telegram in hand: its first frame, and the body that the splitter is working through.
    private Payload _firstFrame;
    private ReadOnlyMemory<byte> _body;
    private Flow? _bodyFlow;

    // A frame that waits for an error to be handed over first.
    private ReadOnlyMemory<byte> _deferredFrame;
    private FrameCutKind _deferredFrameKind;

    public SocketDecoder(IPEndPoint peer, SocketSourceOptions options)
    {
        _repliesToParts = options.RepliesToParts;
        _trialParser = new TelegramParser(options.ParserOptions);
        _finder = new FrameFinder(_trialParser);
        _splitter = new TelegramSplitter(options.ParserOptions);
        Message = new SocketMessage(peer, _splitter);
    }

    public SocketMessage Message { get; }

    public ReadOnlyMemory<byte> Reply { get; private set; }

    /// <summary>Whether part of a frame is held. <see cref="Flow.Quiet"/> then tests its length.</summary>
    public bool IsInFrame => !_held.IsEmpty;

    /// <summary>Takes the next step, and moves <paramref name="input"/> past what it used.</summary>
    public SocketStep Next(ref ReadOnlyMemory<byte> input, Flow flow)
    {
        Expire();
        while (true)
        {
            if (_bodyFlow is not null && TryTakeTelegram())
            {
                return SocketStep.Message;
            }

            if (_dueReplies.WrittenCount > 0)
            {
                Reply = _dueReplies.WrittenMemory;
                _dueReplies.ResetWrittenCount();
                return SocketStep.Reply;
            }

            if (_deferredFrameKind != FrameCutKind.None || TryTakeFrame(ref input, flow))
            {
                if (_deferredFrameKind == FrameCutKind.Frame ? OpenFrame() : ReportBadFrame())
                {
                    return SocketStep.Message;
                }
            }
            else if (flow == Flow.Ended && !_splitter.IsEmpty)
            {
                AbandonParts();
            }
            else
            {
                return SocketStep.None;
            }
        }
    }

    /// <summary>Leaves the current message, whose views throw from now on.</summary>
    public void Expire()
    {
        _splitter.Expire();
        Message.Set(default, default);
    }

    public void Dispose()
    {
        Expire();
        _splitter.Dispose();
        _trialParser.Dispose();
        _held.Release();
    }

    private static void WriteCheckpointReply(ReadOnlySpan<byte> frame, ArrayBufferWriter<byte> replies)
    {
        Span<byte> echo = stackalloc byte[FrameHeader.EchoLength];
        echo.Clear();
        frame[..Math.Min(frame.Length, echo.Length)].CopyTo(echo);
        replies.Write(FrameHeader.CheckpointReplyStart);
        replies.Write(echo);
    }

    private bool TryTakeFrame(ref ReadOnlyMemory<byte> input, Flow flow)
    {
        for (bool isAll = false; !isAll || !input.IsEmpty || _deferredFrameKind == FrameCutKind.Skip;)
        {
            ReadOnlyMemory<byte> bytes = _held.Show(input, out isAll);
            (_deferredFrameKind, int length) = _finder.Next(bytes.Span, isAll ? flow : Flow.Open, isJoining: !_splitter.IsEmpty);
            if (_deferredFrameKind == FrameCutKind.None)
            {
                _held.Keep(ref input);
                continue;
            }

            _held.Take(ref input, length);
            _deferredFrame = bytes[..length];
            if (_deferredFrameKind != FrameCutKind.Skip)
            {
                return true;
            }
        }

        return false;
    }

    private bool TryTakeTelegram()
    {
        while (!_splitter.TryTake(ref _body, _bodyFlow.GetValueOrDefault()))
        {
            if (_bodyFlow == Flow.Ended || _splitter.IsEmpty || _splitter.MayContinue)
            {
                if (_splitter.IsEmpty || _repliesToParts)
                {
                    _dueReplies.Write(_partReplies.WrittenSpan);
                    _partReplies.ResetWrittenCount();
                }

                _bodyFlow = null;
                return false;
            }

            _bodyFlow = Flow.Ended;
        }

        Message.Set(_firstFrame, _splitter.Current);
        return true;
    }

    // Parts that never became a telegram get their error. Replies that were held back for them are not sent.
    private void AbandonParts()
    {
        _partReplies.ResetWrittenCount();
        (_body, _bodyFlow) = (default, Flow.Ended);
    }

    /// <summary>Starts on a sound frame, and says whether that gave a message.</summary>
    private bool OpenFrame()
    {
        var header = FrameHeader.Read(_deferredFrame.Span);
        ReadOnlyMemory<byte> bytes = _deferredFrame[FrameHeader.Size..];
        var payload = Payload.Read(header.Type, bytes.Span);
        ReadOnlyMemory<byte> body = bytes[payload.BodyStart..];
        bool isPart = header.IsData && !_splitter.IsEmpty && IsLaterPart(payload, bytes, ref body);
        if (payload.IsXml && !isPart && !_splitter.IsEmpty)
        {
            AbandonParts();
            return false;
        }

        // A frame whose length was false is read for the telegram in it, but gets no reply.
        bool isCheckpoint = header.IsCheckpoint && header.PayloadLength == bytes.Length;
        _deferredFrameKind = FrameCutKind.None;
        if (isCheckpoint)
        {
            WriteCheckpointReply(_deferredFrame.Span, isPart || payload.IsXml ? _partReplies : _dueReplies);
        }

        if (isPart || payload.IsXml)
        {
            _firstFrame = isPart ? _firstFrame : payload;

            // The splitter does not know the end tag of the 2003 format, and its reply must not go out while it waits for more.
            bool isLast = !isCheckpoint || _partReplies.WrittenCount >= MostParts * FrameHeader.CheckpointReplyLength
                || body.Span.TrimEnd(" \t\r\n"u8).EndsWith("</report>"u8);
            int end = _firstFrame.Format == BodyFormat.Xml ? Payload.LengthThroughEndTag(body.Span) : 0;
            (_body, _bodyFlow) =
                (end > 0 && body.Span[end..].ContainsAny((byte)0, (byte)3) ? body[..end] : body, isLast ? Flow.Ended : Flow.Open);
            return !isPart
                && body.IsEmpty
                && Fail(payload, body, TelegramErrorKind.NotATelegram, "The frame is marked as JMA XML, but its body is empty.");
        }

        if (_deferredFrame.Span.SequenceEqual(FrameHeader.HealthCheck))
        {
            _dueReplies.Write(FrameHeader.HealthReply);
            return false;
        }

        // A last part may hold nothing but the line end after the telegram.
        Message.Set(
            payload, body, new TelegramError(TelegramErrorKind.NotATelegram, "The frame holds no JMA XML.", 0), isRaw: true);
        return bytes.Span.ContainsAnyExcept(" \t\r\n"u8);
    }

    // Accounts differ on whether a later part repeats the control header and heading, so both forms are read.
    private bool IsLaterPart(in Payload payload, ReadOnlyMemory<byte> bytes, ref ReadOnlyMemory<byte> body)
    {
        bool hasRoute = payload.Header.HasRouteOf(_firstFrame.Header);
        if (hasRoute && payload.Heading.IsSameAs(_firstFrame.Heading) && !Payload.StartsAnotherTelegram(body.Span))
        {
            body = bytes[Math.Min(_firstFrame.BodyStart, bytes.Length)..];
            return true;
        }

        bool hasHeader = hasRoute
            || (bytes.Span[..Math.Min(bytes.Length, ControlHeader.Size)].ContainsAnyInRange((byte)0, (byte)8)
                && (payload.Heading.Exists || (_firstFrame.Format == BodyFormat.Xml && payload.Header.Exists)));
        body = hasHeader ? body : bytes;
        return !hasHeader;
    }

    private bool ReportBadFrame()
    {
        FrameType type = FrameHeader.Read(_deferredFrame.Span).Type;
        Payload payload = type == FrameType.None ? default : Payload.Read(type, _deferredFrame.Span[FrameHeader.Size..]);
        FrameCutKind kind = _deferredFrameKind;
        _deferredFrameKind = _finder.HoldsTelegram(_deferredFrame.Span) ? FrameCutKind.Frame : FrameCutKind.None;

        // A part is lost, so those before it must not be joined with those after.
        if (!_splitter.IsEmpty)
        {
            AbandonParts();
        }

        return kind switch
        {
            FrameCutKind.Garbage => Fail(
                payload,
                _deferredFrame,
                TelegramErrorKind.BadFrame,
                "These bytes are no frame: one starts with eight digits of length, at most 720000, and a known type."),
            FrameCutKind.FalseLength =>
                Fail(payload, _deferredFrame, TelegramErrorKind.BadFrame, "The frame is shorter than its stated length."),
            _ => Fail(payload, _deferredFrame, TelegramErrorKind.Truncated, "The connection ended inside a frame."),
        };
    }

    private bool Fail(in Payload payload, ReadOnlyMemory<byte> bytes, TelegramErrorKind kind, string cause)
    {
        TelegramMetrics.RecordError(kind);
        Message.Set(payload, bytes, new TelegramError(kind, cause, 0));
        return true;
    }
}
