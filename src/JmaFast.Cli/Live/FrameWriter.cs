using System.Buffers;
using System.Globalization;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Prints each telegram as the frames that <c>replay</c> sends.</summary>
internal sealed class FrameWriter(bool compresses, DrillDating? dating, Action<string> complain)
{
    // A receiver counts a flagged telegram as a test, whatever it says. One that has been marked as a drill is to count as that.
    private readonly TestFrames _frames = new() { FlagsAsTest = dating is null };

    public long Telegrams => _frames.Telegrams;

    public long Frames => _frames.Frames;

    public bool Print(Report report, TelegramSource source, IBufferWriter<byte> output)
    {
        ReadOnlySpan<byte> body = source.Bytes.Span;
        if (dating is not null)
        {
            if (dating.DrillOf(report) is not { } drill)
            {
                complain($"{source}: The telegram has no Control/Status to mark it as a drill with, so it is not sent.");
                return false;
            }

            report = drill.Report;
            body = drill.Bytes.Span;
        }

        BodyFormat format = body.StartsWith("PK"u8) ? BodyFormat.ZipXml : compresses ? BodyFormat.GzipXml : BodyFormat.Xml;
        _frames.Write(body, format, HeadingOf(report), output);
        return true;
    }

    // A telegram does not hold its heading, so this one is made up from its kind and time.
    private static string HeadingOf(Report report) => string.Create(
        CultureInfo.InvariantCulture,
        $"\n{(report.Kind.DataTypeCodes is { Length: >= 6 } codes ? codes[..6] : "XXXX00")} RJTD {report.Control.DateTime.GetValueOrDefault().UtcDateTime:ddHHmm}");
}
