using System.Buffers.Binary;

namespace JmaFast.Sources;

/// <summary>The header (BCH) that a data frame's payload starts with. It holds its own values, so it can be kept.</summary>
public readonly struct ControlHeader
{
    internal const int Size = 20;

    private const int TestFlag = 0x10;

    internal ControlHeader(ReadOnlySpan<byte> bytes)
    {
        Exists = true;
        Version = bytes[0] >> 4;
        Length = (bytes[0] & 0x0F) * 4;
        SequenceNumber = BinaryPrimitives.ReadInt32BigEndian(bytes) & 0xF_FFFF;
        IsEarthquakeOrTsunami = (bytes[4] & 0x40) != 0;
        IsTest = (bytes[4] & TestFlag) != 0;
        Format = (BodyFormat)((bytes[4] >> 2) & 3);
        IsResent = (bytes[8] & 0x80) != 0;
        HeadingLength = bytes[9];
        Checksum = BinaryPrimitives.ReadUInt16BigEndian(bytes[10..]);
        Sender = BinaryPrimitives.ReadUInt32BigEndian(bytes[12..]);
        Receiver = BinaryPrimitives.ReadUInt32BigEndian(bytes[16..]);
    }

    /// <summary>Whether there is a header. Control frames, and bytes that are no frame, have none.</summary>
    public bool Exists { get; }

    /// <summary>The header's version.</summary>
    public int Version { get; }

    /// <summary>The header's length in bytes, as it states it.</summary>
    public int Length { get; }

    /// <summary>The sender's number for the telegram, of 20 bits.</summary>
    public int SequenceNumber { get; }

    /// <summary>Whether the telegram is flagged as one about an earthquake or a tsunami.</summary>
    public bool IsEarthquakeOrTsunami { get; }

    /// <summary>Whether the transmission is flagged as a test. The telegram's own Status is a separate matter.</summary>
    public bool IsTest { get; }

    /// <summary>
    /// What the header says that the body is. Older headers say <see cref="BodyFormat.Other"/> of a telegram too.
    /// </summary>
    public BodyFormat Format { get; }

    /// <summary>Whether the telegram is flagged as sent before.</summary>
    public bool IsResent { get; }

    /// <summary>The heading's length in bytes. Only binary frames state it.</summary>
    public int HeadingLength { get; }

    /// <summary>The checksum as sent. It is not verified, because its published descriptions disagree.</summary>
    public ushort Checksum { get; }

    /// <summary>The sender's address within the procedure.</summary>
    public uint Sender { get; }

    /// <summary>The receiver's address within the procedure.</summary>
    public uint Receiver { get; }

    /// <summary>Writes a header that flags its telegram as a test.</summary>
    internal static void WriteForTest(
        Span<byte> header, long sequenceNumber, BodyFormat format, int headingLength, bool isFlagged)
    {
        header[..Size].Clear();
        BinaryPrimitives.WriteInt32BigEndian(header, 0x1500_0000 | (int)(sequenceNumber & 0xF_FFFF));
        header[4] = (byte)((isFlagged ? TestFlag : 0) | ((int)format << 2));
        header[9] = (byte)headingLength;
    }

    internal bool HasRouteOf(in ControlHeader other) =>
        (Version, Length, Format, Sender, Receiver) == (other.Version, other.Length, other.Format, other.Sender, other.Receiver);
}
