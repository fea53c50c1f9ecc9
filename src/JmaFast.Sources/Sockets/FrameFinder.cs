using JmaFast.Streaming;

namespace JmaFast.Sources;

internal enum FrameCutKind
{
    /// <summary>The bytes so far do not say.</summary>
    None,
    Skip,
    Garbage,
    Frame,

    /// <summary>A frame that ends before its stated length.</summary>
    FalseLength,

    /// <summary>A frame that the end of the connection cut off.</summary>
    CutOff,
}

internal readonly record struct FrameCut(FrameCutKind Kind, int Length);

/// <summary>
/// Says where the frame at the start of some bytes ends. Until it can, give it the same bytes again, with more after them.
/// </summary>
/// <remarks>
/// A length is not taken on trust: one that is too long would swallow the next frames, so a frame also ends where
/// another plainly starts.
/// </remarks>
internal sealed class FrameFinder(TelegramParser judge)
{
    private int _searched;
    private bool _isInGarbage;

    /// <summary>Reads on.</summary>
    /// <param name="bytes">All the bytes so far.</param>
    /// <param name="flow">What is known of the rest.</param>
    /// <param name="isJoining">Whether the frame may be a later part of a telegram, with no control header.</param>
    public FrameCut Next(ReadOnlySpan<byte> bytes, Flow flow, bool isJoining)
    {
        if (bytes.IsEmpty)
        {
            return default;
        }

        var header = FrameHeader.Read(bytes);
        FrameCut cut = header.Type == FrameType.None ? PassGarbage(bytes, flow) : EndFrame(bytes, header, flow, isJoining);
        if (cut.Kind != FrameCutKind.None)
        {
            _searched = 0;
        }

        if (cut.Kind is not (FrameCutKind.None or FrameCutKind.Skip))
        {
            _isInGarbage = cut.Kind == FrameCutKind.Garbage;
        }

        return cut;
    }

    /// <summary>Whether what there is of a frame holds one whole telegram.</summary>
    public bool HoldsTelegram(ReadOnlySpan<byte> frame)
    {
        FrameType type = FrameHeader.Read(frame).Type;
        if (type == FrameType.None || Payload.Read(type, frame[FrameHeader.Size..]) is not { IsXml: true } payload)
        {
            return false;
        }

        ReadOnlySpan<byte> body = frame[(FrameHeader.Size + payload.BodyStart)..];
        return judge.TryParse(payload.Format == BodyFormat.Xml ? body[..Payload.LengthThroughEndTag(body)] : body, out _, out _);
    }

    /// <summary>Whether a frame plainly starts at an offset, or null if the bytes end too soon to tell.</summary>
    private static bool? StartsFrame(ReadOnlySpan<byte> bytes, int at, bool isInXml) =>
        FrameHeader.Read(bytes[at..]).Type == FrameType.Control
            ? StartsHealthCheck(bytes, at, isInXml)
            : StartsDataFrame(bytes[at..]);

    private static bool? StartsHealthCheck(ReadOnlySpan<byte> bytes, int at, bool isInXml)
    {
        // A health check is text, which XML may hold. It counts only after a telegram: compressed ones end with a zero.
        if (isInXml && bytes[at - 1] != 0 && Payload.LengthThroughEndTag(bytes[..at]) <= 0)
        {
            return false;
        }

        return bytes.Length - at < FrameHeader.HealthCheck.Length ? null : bytes[at..].StartsWith(FrameHeader.HealthCheck);
    }

    private static bool? StartsDataFrame(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < FrameHeader.EchoLength)
        {
            return null;
        }

        // A control header states its own size, in words of four bytes, and has bytes that XML cannot.
        ReadOnlySpan<byte> control = bytes[FrameHeader.Size..FrameHeader.EchoLength];
        bool statesItsSize = (control[0] & 0x0F) * 4 == ControlHeader.Size;
        return FrameHeader.Read(bytes).PayloadLength >= ControlHeader.Size
            && statesItsSize
            && control.ContainsAnyInRange((byte)0, (byte)8);
    }

    private static bool CarriesXml(ReadOnlySpan<byte> frame, FrameHeader header, bool isJoining)
    {
        if (!header.IsData)
        {
            return false;
        }

        return isJoining
            || (frame.Length >= FrameHeader.EchoLength
                && new ControlHeader(frame[FrameHeader.Size..]).Format != BodyFormat.Other);
    }

    /// <summary>
    /// Data other than XML may hold anything, even what looks like a frame. So its length is doubted only in these cases.
    /// </summary>
    private static bool DoubtsLengthOfOtherData(ReadOnlySpan<byte> bytes, int length, Flow flow)
    {
        // The peer has fallen quiet, or has gone, before the frame is whole.
        if (bytes.Length < length)
        {
            return flow != Flow.Open;
        }

        // It is too soon to tell whether a frame follows.
        if (FrameHeader.IsUnfinished(bytes[length..]))
        {
            return flow == Flow.Open;
        }

        // What follows is no frame.
        return FrameHeader.Read(bytes[length..]).Type == FrameType.None;
    }

    private FrameCut PassGarbage(ReadOnlySpan<byte> bytes, Flow flow)
    {
        if (FrameHeader.IsUnfinished(bytes))
        {
            FrameCutKind kind = _isInGarbage ? FrameCutKind.Skip : FrameCutKind.CutOff;
            return flow == Flow.Ended ? new FrameCut(kind, bytes.Length) : default;
        }

        // One run of garbage gets one error, and blank lines get none.
        int length = FrameHeader.Find(bytes, 1, bytes.Length);
        bool isBlank = !bytes[..length].ContainsAnyExcept(" \t\r\n"u8);
        return new FrameCut(_isInGarbage || isBlank ? FrameCutKind.Skip : FrameCutKind.Garbage, length);
    }

    private FrameCut EndFrame(ReadOnlySpan<byte> bytes, FrameHeader header, Flow flow, bool isJoining)
    {
        int length = FrameHeader.Size + header.PayloadLength;
        int end = Math.Min(length, bytes.Length);
        bool isWhole = end == length;
        bool isXml = CarriesXml(bytes[..end], header, isJoining);
        if (isXml || DoubtsLengthOfOtherData(bytes, length, flow))
        {
            bool mayWait = flow == Flow.Open || (flow == Flow.Quiet && !isWhole);
            bool? holdsFrame = FindFrameInside(bytes, end, isXml, mayWait);
            if (holdsFrame is null)
            {
                return default;
            }

            if (holdsFrame.Value)
            {
                // If a frame turns out to follow, the stated length was right after all.
                bool awaitsWhatFollows = !isXml && isWhole && FrameHeader.IsUnfinished(bytes[end..]);
                return awaitsWhatFollows ? default : new FrameCut(FrameCutKind.FalseLength, _searched);
            }
        }

        return flow switch
        {
            _ when isWhole => new FrameCut(FrameCutKind.Frame, length),
            Flow.Ended => new FrameCut(FrameCutKind.CutOff, end),
            Flow.Quiet when HoldsTelegram(bytes) => new FrameCut(FrameCutKind.FalseLength, end),
            _ => default,
        };
    }

    /// <summary>
    /// Whether another frame starts before the end, at <see cref="_searched"/>. If it may wait, null asks for more bytes.
    /// </summary>
    private bool? FindFrameInside(ReadOnlySpan<byte> bytes, int end, bool isXml, bool mayWait)
    {
        _searched = FrameHeader.Find(bytes, Math.Max(_searched, FrameHeader.Size), end);
        while (_searched < end)
        {
            bool? starts = StartsFrame(bytes, _searched, isXml);
            if (starts == true || (starts is null && mayWait))
            {
                return starts;
            }

            _searched = FrameHeader.Find(bytes, _searched + 1, end);
        }

        return false;
    }
}
