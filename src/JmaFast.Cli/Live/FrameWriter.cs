using System.Buffers;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Writes telegrams as checkpointed binary frames, flagged as tests. One that is too long for a frame is split.</summary>
internal sealed class FrameWriter(bool compresses)
{
    private readonly ArrayBufferWriter<byte> _payload = new();

    public long Telegrams { get; private set; }

    public long Frames { get; private set; }

    public bool Print(Report report, TelegramSource source, IBufferWriter<byte> output)
    {
        ReadOnlySpan<byte> body = source.Bytes.Span;
        BodyFormat format = body.StartsWith("PK"u8) ? BodyFormat.ZipXml : compresses ? BodyFormat.GzipXml : BodyFormat.Xml;
        string heading = HeadingOf(report);
        Span<byte> header = stackalloc byte[ControlHeader.Size];
        ControlHeader.WriteForTest(header, ++Telegrams, format, heading.Length);

        _payload.ResetWrittenCount();
        _payload.Write(header);
        Encoding.ASCII.GetBytes(heading, _payload);
        _payload.Write(format == BodyFormat.GzipXml ? Gzip(body) : body);
        for (ReadOnlySpan<byte> rest = _payload.WrittenSpan; !rest.IsEmpty; Frames++)
        {
            int length = Math.Min(rest.Length, FrameHeader.LongestPayload);
            Encoding.ASCII.GetBytes(length.ToString("D8", CultureInfo.InvariantCulture) + "bI", output);
            output.Write(rest[..length]);
            rest = rest[length..];
        }

        return true;
    }

    // A telegram does not hold its heading, so this one is made up from its kind and time.
    private static string HeadingOf(Report report) => string.Create(
        CultureInfo.InvariantCulture,
        $"\n{(report.Kind.DataTypeCodes is { Length: >= 6 } codes ? codes[..6] : "XXXX00")} RJTD {report.Control.DateTime.GetValueOrDefault().UtcDateTime:ddHHmm}");

    private static byte[] Gzip(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
