using System.Buffers;
using System.Text.Json;

namespace JmaFast.Cli;

/// <summary>Writes one JSON value on each line.</summary>
internal static class JsonLines
{
    public static Printer Of(Action<Report, Utf8JsonWriter> write) => (report, _, output) =>
    {
        using (var writer = new Utf8JsonWriter(output, TelegramJson.WriterOptions))
        {
            write(report, writer);
        }

        output.Write("\n"u8);
        return true;
    };
}
