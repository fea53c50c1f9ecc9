using System.Buffers;
using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace JmaFast.Sources;

/// <summary>Plays the sender of the JMA socket procedure, to drill or test a receiver. It is for one thread at a time.</summary>
/// <remarks>
/// Every frame asks for an acknowledgement. It does not own the connection: send what it writes over any stream.
/// </remarks>
public sealed class SocketFrameWriter
{
    private readonly ArrayBufferWriter<byte> _payload = new();
    private long _sequenceNumber;

    /// <summary>
    /// Whether the frames carry the test flag, so that a receiver takes their telegrams for tests whatever they say. The default
    /// is true. Without the flag, a telegram whose status is 通常 goes on air.
    /// </summary>
    public bool HasTestFlag { get; init; } = true;

    /// <summary>Whether to compress each telegram with gzip. A zip is sent as it is.</summary>
    public bool Compresses { get; init; }

    /// <summary>Reads from a receiver until it has acknowledged one frame. Its other frames are passed over.</summary>
    /// <exception cref="IOException">
    /// The connection ended or failed, or the answer is no frame of the socket procedure.
    /// </exception>
    public static async Task ReadAcknowledgementAsync(Stream connection, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(connection);
        byte[] frame = new byte[FrameHeader.Size];
        do
        {
            await connection.ReadExactlyAsync(frame.AsMemory(0, FrameHeader.Size), cancellationToken).ConfigureAwait(false);
            var header = FrameHeader.Read(frame);
            if (header.Type == FrameType.None)
            {
                throw new IOException("The receiver's answer is no frame of the socket procedure.");
            }

            Array.Resize(ref frame, FrameHeader.Size + header.PayloadLength);
            await connection.ReadExactlyAsync(frame.AsMemory(FrameHeader.Size), cancellationToken).ConfigureAwait(false);
        }
        while (!frame.AsSpan().StartsWith(FrameHeader.CheckpointReplyStart));
    }

    /// <summary>
    /// Writes a health check, which keeps a receiver from closing a connection as idle. It brings no acknowledgement.
    /// </summary>
    public static void WriteHealthCheck(IBufferWriter<byte> output)
    {
        ArgumentNullException.ThrowIfNull(output);
        output.Write(FrameHeader.HealthCheck);
    }

    /// <summary>Writes one telegram. One that is too long for a frame is split.</summary>
    /// <param name="body">The telegram's XML, or a zip of it. It is sent as it is, even if it is damaged.</param>
    /// <param name="output">Where to write the frames.</param>
    /// <returns>The number of frames, which is also the number of acknowledgements to expect.</returns>
    public int Write(ReadOnlySpan<byte> body, IBufferWriter<byte> output)
    {
        ArgumentNullException.ThrowIfNull(output);
        BodyFormat unlessZip = Compresses ? BodyFormat.GzipXml : BodyFormat.Xml;
        BodyFormat format = body.StartsWith("PK"u8) ? BodyFormat.ZipXml : unlessZip;
        string heading = HeadingOf(body);
        Span<byte> header = stackalloc byte[ControlHeader.Size];
        ControlHeader.WriteForTest(header, ++_sequenceNumber, format, heading.Length, HasTestFlag);

        _payload.ResetWrittenCount();
        _payload.Write(header);
        Encoding.ASCII.GetBytes(heading, _payload);
        _payload.Write(format == BodyFormat.GzipXml ? Compressor.Gzip(body, CompressionLevel.Optimal) : body);
        int frames = 0;
        for (ReadOnlySpan<byte> rest = _payload.WrittenSpan; !rest.IsEmpty; frames++)
        {
            int length = Math.Min(rest.Length, FrameHeader.LongestPayload);
            Encoding.ASCII.GetBytes(length.ToString("D8", CultureInfo.InvariantCulture) + "bI", output);
            output.Write(rest[..length]);
            rest = rest[length..];
        }

        return frames;
    }

    // A telegram does not hold its heading, so this one is made up from its kind and time.
    private static string HeadingOf(ReadOnlySpan<byte> body)
    {
        using var parser = new TelegramParser();
        bool isTelegram = parser.TryParseHeader(body, out Report report, out _);
        string code = isTelegram && report.Kind.DataTypeCodes is { Length: >= 6 } codes ? codes[..6] : "XXXX00";
        return string.Create(
            CultureInfo.InvariantCulture, $"\n{code} RJTD {report.Control.DateTime.GetValueOrDefault().UtcDateTime:ddHHmm}");
    }
}
