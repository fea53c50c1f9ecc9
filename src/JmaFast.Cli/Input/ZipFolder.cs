using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace JmaFast.Cli;

/// <summary>A zip of many files, which is read as a folder is. The parser itself reads a zip of one telegram.</summary>
internal sealed class ZipFolder : IDisposable
{
    private const int EndRecordLength = 22;
    private const int Zip64LocatorLength = 20;

    private readonly ZipArchive _archive;

    private ZipFolder(ZipArchive archive)
    {
        _archive = archive;

        // Hidden names include the "._" companions that macOS puts under __MACOSX.
        Files = [.. archive.Entries
            .Select(entry => (Entry: entry, Names: entry.FullName.Split('/', '\\')))
            .Where(file => file.Names[^1] != "" && !file.Names.Any(name => name is "__MACOSX" or ['.', ..] and not ("." or "..")))
            .OrderBy(file => string.Join('\0', file.Names), StringComparer.Ordinal)
            .Select(file => file.Entry)];
        HasOneFile = archive.Entries.Count(entry =>
            entry.Name != "" && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal)) == 1;
    }

    /// <summary>Its files that are not hidden, in name order.</summary>
    public ZipArchiveEntry[] Files { get; }

    public bool HasOneFile { get; }

    public static bool HasSignature(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\x03\x04"u8);

    /// <summary>
    /// Gives null unless the whole stream is one sound zip. The stream stays open, and is at its start after a null.
    /// </summary>
    public static ZipFolder? Open(Stream stream)
    {
        try
        {
            if (IsOneArchive(stream))
            {
                return new ZipFolder(new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true));
            }
        }
        catch (InvalidDataException)
        {
            // Reading it as a stream of telegrams names the damage.
        }

        stream.Position = 0;
        return null;
    }

    /// <summary>Gives a file's content; null if it is no telegram file, or with the reason why it cannot be read.</summary>
    public static MemoryStream? Extract(ZipArchiveEntry file, out string? failure)
    {
        int limit = new TelegramParserOptions().MaxSize;
        failure = file.IsEncrypted ? "The zip is encrypted." : null;
        try
        {
            if (failure is not null || !TelegramFiles.Includes(file))
            {
                return null;
            }

            if (file.Length > limit)
            {
                failure = $"A file in a zip may have {limit} bytes at most. Unpack the zip first.";
                return null;
            }

            byte[] content = new byte[file.Length];
            using Stream packed = file.Open();
            packed.ReadExactly(content);
            failure = Crc32.HashToUInt32(content) == file.Crc32 ? null : "The zip data is damaged: its checksum is wrong.";
            return failure is null ? new MemoryStream(content) : null;
        }
        catch (Exception exception)
            when (exception is InvalidDataException or IOException or NotSupportedException or OverflowException)
        {
            failure = $"The zip data cannot be read: {exception.Message}";
            return null;
        }
    }

    public void Dispose() => _archive.Dispose();

    // Zips that lie back to back would open as one of them, so the end record must close the stream and follow the
    // directory that it points to.
    private static bool IsOneArchive(Stream stream)
    {
        Span<byte> signature = stackalloc byte[4];
        if (!HasSignature(signature[..stream.ReadAtLeast(signature, signature.Length, throwOnEndOfStream: false)]))
        {
            return false;
        }

        byte[] tail = new byte[Math.Min(stream.Length, Zip64LocatorLength + EndRecordLength + ushort.MaxValue)];
        long tailStart = stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);
        int at = tail.AsSpan().LastIndexOf("PK\x05\x06"u8);
        ReadOnlySpan<byte> record = tail.AsSpan(Math.Max(at, 0));
        if (at < 0
            || record.Length < EndRecordLength
            || record.Length != EndRecordLength + BinaryPrimitives.ReadUInt16LittleEndian(record[20..]))
        {
            return false;
        }

        long directoryEnd =
            (long)BinaryPrimitives.ReadUInt32LittleEndian(record[12..]) + BinaryPrimitives.ReadUInt32LittleEndian(record[16..]);
        return directoryEnd == tailStart + at || tail.AsSpan(Math.Max(0, at - Zip64LocatorLength)).StartsWith("PK\x06\x07"u8);
    }
}
