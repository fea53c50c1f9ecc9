using System.Buffers;
using System.Text.Json;

namespace JmaFast.Cli;

/// <summary>Writes one JSON value on each line.</summary>
internal static class JsonLines
{
    /// <summary>Every value of a telegram in any format.</summary>
    public static Printer Values { get; } = Of(TelegramJson.WriteJson) with
    {
        PrintOlder = (report, _, output) => Write(report.AsElement(), TelegramJson.WriteJson, output),
    };

    public static Printer Of(Action<Report, Utf8JsonWriter> write) => new((report, _, output) => Write(report, write, output));

    private static bool Write<T>(T value, Action<T, Utf8JsonWriter> write, IBufferWriter<byte> output)
        where T : allows ref struct
    {
        using (var writer = new Utf8JsonWriter(output, TelegramJson.WriterOptions))
        {
            write(value, writer);
        }

        output.Write("\n"u8);
        return true;
    }
}
