using System.Buffers;
using System.Text.Json;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Writes one JSON value on each line.</summary>
internal static class JsonLines
{
    /// <summary>Every value of a telegram in any format.</summary>
    public static Printer Values { get; } = Of(TelegramJson.WriteJson) with
    {
        PrintOlder = (report, source, output) => Write(report.AsElement(), TelegramJson.WriteJson, source, output),
    };

    /// <summary>What a telegram means.</summary>
    public static Printer Meaning { get; } = Of((report, json) => AlertRecord.From(report).WriteJson(json));

    public static Printer Of(Action<Report, Utf8JsonWriter> write) =>
        new((report, source, output) => Write(report, write, source, output));

    /// <summary>An enum member's name as JSON has it.</summary>
    public static string WordOf<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    /// <summary>One line for each change.</summary>
    public static ReadOnlyMemory<byte> Of(IEnumerable<SituationChange> changes)
    {
        var lines = new ArrayBufferWriter<byte>();
        foreach (SituationChange change in changes)
        {
            Write(change, AlertJson.WriteJson, lines);
        }

        return lines.WrittenMemory;
    }

    public static void Write<T>(T value, Action<T, Utf8JsonWriter> write, IBufferWriter<byte> output)
        where T : allows ref struct
    {
        using (var writer = new Utf8JsonWriter(output, TelegramJson.WriterOptions))
        {
            write(value, writer);
        }

        output.Write("\n"u8);
    }

    /// <summary>A line without the keys that its source's flags have put at its start.</summary>
    public static ReadOnlyMemory<byte> WithoutFlags(ReadOnlyMemory<byte> line, out bool hasTestFlag)
    {
        ReadOnlySpan<byte> futureDated = "{\"futureDated\":true,"u8;
        hasTestFlag = line.Span.StartsWith("{\"testFlag\":true,"u8);
        return line.Span.StartsWith(futureDated) ? (byte[])[(byte)'{', .. line.Span[futureDated.Length..]] : line;
    }

    /// <summary>Writes an object, with a key at its start for each flag that the source has.</summary>
    private static bool Write<T>(T value, Action<T, Utf8JsonWriter> write, TelegramSource source, IBufferWriter<byte> output)
        where T : allows ref struct
    {
        ArrayBufferWriter<byte>? unflagged = source.HasTestFlag || source.IsFutureDated ? new() : null;
        Write(value, write, unflagged ?? output);
        if (unflagged is not null)
        {
            output.Write((source.HasTestFlag, source.IsFutureDated) switch
            {
                (true, false) => "{\"testFlag\":true"u8,
                (false, true) => "{\"futureDated\":true"u8,
                _ => "{\"testFlag\":true,\"futureDated\":true"u8,
            });
            output.Write(unflagged.WrittenSpan is [_, (byte)'}', _] ? default : ","u8);
            output.Write(unflagged.WrittenSpan[1..]);
        }

        return true;
    }
}
