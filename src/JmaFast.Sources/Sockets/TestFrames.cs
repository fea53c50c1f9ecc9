using System.Buffers;
using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace JmaFast.Sources;

/// <summary>Writes telegrams as checkpointed binary frames that are flagged as tests, for drills and for the warm-up.</summary>
internal sealed class TestFrames
{
    private readonly ArrayBufferWriter<byte> _payload = new();

    /// <summary>Turn it off only for telegrams that say themselves that they are drills.</summary>
    public bool FlagsAsTest { get; init; } = true;

    public long Telegrams { get; private set; }

    public long Frames { get; private set; }

    /// <summary>Writes one telegram, which it compresses if the format is gzip. One that is too long for a frame is split.</summary>
    public void Write(ReadOnlySpan<byte> body, BodyFormat format, string heading, IBufferWriter<byte> output)
    {
        Span<byte> header = stackalloc byte[ControlHeader.Size];
        ControlHeader.WriteForTest(header, ++Telegrams, format, heading.Length, FlagsAsTest);

        _payload.ResetWrittenCount();
        _payload.Write(header);
        Encoding.ASCII.GetBytes(heading, _payload);
        _payload.Write(format == BodyFormat.GzipXml ? Compressor.Gzip(body, CompressionLevel.Optimal) : body);
        for (ReadOnlySpan<byte> rest = _payload.WrittenSpan; !rest.IsEmpty; Frames++)
        {
            int length = Math.Min(rest.Length, FrameHeader.LongestPayload);
            Encoding.ASCII.GetBytes(length.ToString("D8", CultureInfo.InvariantCulture) + "bI", output);
            output.Write(rest[..length]);
            rest = rest[length..];
        }
    }
}
