using System.Buffers;
using System.Runtime.CompilerServices;

namespace JmaFast.Cli;

/// <summary>One line of a file, or why it could not be read. Its bytes last until the next line.</summary>
internal readonly record struct Line(long Number, ReadOnlyMemory<byte> Bytes, string? Fault = null);

/// <summary>Reads the lines of a stream that are not blank, each as soon as it has ended.</summary>
internal static class Lines
{
    private const int Longest = 128 << 20;

    public static async IAsyncEnumerable<Line> ReadAsync(Stream stream, [EnumeratorCancellation] CancellationToken cancellation)
    {
        byte[] chunk = new byte[64 << 10];
        var line = new ArrayBufferWriter<byte>();
        for ((long number, long length, bool hasEnded) = (1, 0, false); !hasEnded;)
        {
            (int count, string? fault) = await TryReadAsync(stream, chunk, cancellation);
            if (fault is not null)
            {
                yield return new(number, default, fault);
                yield break;
            }

            hasEnded = count == 0;
            for (ReadOnlyMemory<byte> rest = hasEnded ? "\n"u8.ToArray() : chunk.AsMemory(0, count); !rest.IsEmpty;)
            {
                int end = rest.Span.IndexOf((byte)'\n');
                ReadOnlyMemory<byte> piece = end < 0 ? rest : rest[..(end + 1)];
                (rest, length) = (rest[piece.Length..], length + piece.Length);
                line.Write(length <= Longest ? piece.Span : default);
                if (end >= 0)
                {
                    ReadOnlyMemory<byte> text = Trimmed(line.WrittenMemory);
                    if (length > Longest || !text.IsEmpty)
                    {
                        yield return length > Longest
                            ? new(number, default, "The line is longer than 128 MiB.")
                            : new(number, text);
                    }

                    line.ResetWrittenCount();
                    (number, length) = (number + 1, 0);
                }
            }
        }
    }

    private static ReadOnlyMemory<byte> Trimmed(ReadOnlyMemory<byte> line) =>
        line[(line.Span.StartsWith("\uFEFF"u8) ? 3 : 0)..].TrimEnd(" \t\r\n"u8);

    private static async Task<(int Count, string? Fault)> TryReadAsync(
        Stream stream, byte[] chunk, CancellationToken cancellation)
    {
        try
        {
            return (await stream.ReadAsync(chunk, cancellation), null);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return (0, exception.Message);
        }
    }
}
