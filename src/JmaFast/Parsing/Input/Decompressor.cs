using System.Buffers.Binary;
using System.IO.Compression;

namespace JmaFast.Parsing;

/// <summary>Expands a gzip or zip telegram, up to the size limit.</summary>
/// <remarks>Invariant: the stream over the input is used only while the input is pinned.</remarks>
internal static class Decompressor
{
    private const string NotOneFile = "A zip must hold exactly one file, the telegram.";

    // One file, with room for its folders and for what macOS adds.
    private const int MostZipEntries = 64;

    public static bool IsCompressed(ReadOnlySpan<byte> input) => input is [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..];

    public static unsafe bool TryExpand(
        ReadOnlySpan<byte> input, int maxSize, ref GrowableBuffer<byte> output, ref TelegramError error)
    {
        bool isGzip = input[0] == 0x1F;
        string? cause;
        fixed (byte* bytes = input)
        {
            try
            {
                using var source = new UnmanagedMemoryStream(bytes, input.Length);
                cause = isGzip ? ExpandGzip(source, input, maxSize, ref output) : ExpandZip(source, input, maxSize, ref output);
            }
            catch (Exception exception)
                when (exception is InvalidDataException or IOException or NotSupportedException or ArgumentException)
            {
                cause = "The {0} data is damaged.";
            }
        }

        if (output.Count > maxSize)
        {
            error = TelegramError.TooLarge(maxSize);
            return false;
        }

        if (cause is not null)
        {
            error = new TelegramError(TelegramErrorKind.BadCompression, cause, 0, isGzip ? "gzip"u8 : "zip"u8);
        }

        return cause is null;
    }

    private static string? ExpandGzip(Stream source, ReadOnlySpan<byte> input, int maxSize, ref GrowableBuffer<byte> output)
    {
        using var gzip = new GZipStream(source, CompressionMode.Decompress);
        ReadAll(gzip, maxSize, ref output);
        return output.Count > maxSize || HasTrailer(input, output.Written) ? null : "The gzip data is cut off or damaged.";
    }

    // GZipStream checks a trailer that it reaches, but ends without complaint where there is none.
    private static bool HasTrailer(ReadOnlySpan<byte> input, ReadOnlySpan<byte> output)
    {
        if (input.Length < 18)
        {
            return false;
        }

        uint lastSize = BinaryPrimitives.ReadUInt32LittleEndian(input[^4..]);
        if (lastSize == output.Length
            || (lastSize > 0
                && lastSize < output.Length
                && Crc32.Of(output[^(int)lastSize..]) == BinaryPrimitives.ReadUInt32LittleEndian(input[^8..])))
        {
            return true;
        }

        // Padding may follow the trailer.
        Span<byte> trailer = stackalloc byte[8];
        BinaryPrimitives.WriteUInt64LittleEndian(trailer, ((ulong)output.Length << 32) | Crc32.Of(output));
        return input.LastIndexOf(trailer) >= 0;
    }

    private static string? ExpandZip(Stream source, ReadOnlySpan<byte> input, int maxSize, ref GrowableBuffer<byte> output)
    {
        // The framework makes an object of every entry, whatever number the archive states, so their
        // signatures are counted first.
        if (input.Count("PK\x01\x02"u8) > MostZipEntries)
        {
            return NotOneFile;
        }

        using var zip = new ZipArchive(source, ZipArchiveMode.Read);

        // macOS adds a __MACOSX folder of file attributes.
        List<ZipArchiveEntry> files =
            [.. zip.Entries.Where(entry =>
                entry.Name.Length > 0 && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal))];
        if (files is not [ZipArchiveEntry file])
        {
            return NotOneFile;
        }

        if (file.IsEncrypted)
        {
            return "The zip is encrypted.";
        }

        using Stream content = file.Open();
        ReadAll(content, maxSize, ref output);
        return output.Count > maxSize || Crc32.Of(output.Written) == file.Crc32
            ? null
            : "The zip data is damaged: its checksum is wrong.";
    }

    // Stops one byte past the limit.
    private static void ReadAll(Stream stream, int maxSize, ref GrowableBuffer<byte> output)
    {
        for (int read = 1; read > 0 && output.Count <= maxSize;)
        {
            Span<byte> free = output.Free(1024);
            read = stream.Read(free[..Math.Min(free.Length, maxSize + 1 - output.Count)]);
            output.Count += read;
        }
    }
}
