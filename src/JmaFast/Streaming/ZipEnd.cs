using System.Buffers.Binary;

namespace JmaFast.Streaming;

/// <summary>
/// Finds the end of a zip archive in bytes that grow from call to call. The default value stands at the start of one.
/// </summary>
internal struct ZipEnd
{
    private const int RecordLength = 22;
    private const int Zip64LocatorLength = 20;

    private int _at;

    /// <summary>Reads on. A damaged archive, whose end is unknown, is given the length 0.</summary>
    public Cut Scan(ReadOnlySpan<byte> bytes)
    {
        int found = bytes[_at..].IndexOf("PK\x05\x06"u8);
        _at = found < 0 ? Math.Max(_at, bytes.Length - 3) : _at + found;
        if (found < 0 || bytes.Length - _at < RecordLength)
        {
            return default;
        }

        // The end record follows the directory that it points to. Any other is that of a later archive.
        ReadOnlySpan<byte> record = bytes[_at..];
        long directoryEnd =
            (long)BinaryPrimitives.ReadUInt32LittleEndian(record[12..]) + BinaryPrimitives.ReadUInt32LittleEndian(record[16..]);
        if (directoryEnd != _at && !bytes[Math.Max(0, _at - Zip64LocatorLength)..].StartsWith("PK\x06\x07"u8))
        {
            return new Cut(CutKind.BadZip, 0);
        }

        int length = RecordLength + BinaryPrimitives.ReadUInt16LittleEndian(record[20..]);
        if (length > record.Length)
        {
            return default;
        }

        return RunsIntoTelegram(record[RecordLength..length])
            ? new Cut(CutKind.BadZip, 0)
            : new Cut(CutKind.Document, _at + length);
    }

    // No checksum covers the length of the archive's comment, and one that is too long takes in the start of what follows.
    private static bool RunsIntoTelegram(ReadOnlySpan<byte> comment) =>
        comment.TrimStart(" \t\r\n"u8) is [(byte)'<' or 0xEF, ..] or [(byte)'P'] or [(byte)'P', (byte)'K']
        || comment.ContainsAny((byte)0x1F, (byte)3) || comment.IndexOf("<?xml"u8) >= 0 || comment.IndexOf("<Report"u8) >= 0;
}
