using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using JmaFast.Parsing;

namespace JmaFast.Streaming;

/// <summary>Expands one gzip member as its bytes come, and finds its end.</summary>
/// <remarks>
/// The framework's inflater does not say how much input it used. It does stop asking for more at the end of the data, so the
/// trailer starts in the last input that it was given, and is known by its checksum and length. Where it is not there, because
/// it is late or wrong, the member is expanded again with that last input given byte by byte.
/// </remarks>
internal sealed class GzipMember(int maxSize) : IDisposable
{
    private const int Unfinished = 0;
    private const int Damaged = -1;
    private const int TrailerLength = 8;
    private const int LongestName = 1024;

    private readonly InflaterInput _input = new();
    private GrowableBuffer<byte> _content = new();
    private DeflateStream? _inflater;
    private ulong _trailer;
    private int _dataEnd;

    /// <summary>The content of the last member. It lasts until the next one starts.</summary>
    public ReadOnlyMemory<byte> Content => _content.Items.AsMemory(0, _content.Count);

    /// <summary>Reads on. A damaged member whose end is unknown is given the length 0.</summary>
    /// <param name="bytes">All the bytes so far, from the start of the member.</param>
    public Cut Scan(ReadOnlyMemory<byte> bytes)
    {
        if (_inflater is null)
        {
            int header = HeaderLength(bytes.Span);
            if (header is Unfinished or Damaged)
            {
                return header == Damaged ? new Cut(CutKind.BadGzip, 0) : default;
            }

            Start(header, byteByByteFrom: int.MaxValue);
        }

        Span<byte> trailer = stackalloc byte[TrailerLength];
        if (_dataEnd == 0)
        {
            CutKind kind = Inflate(_inflater, bytes);
            if (kind != CutKind.Gzip)
            {
                return new Cut(kind, 0);
            }

            _trailer = ((ulong)_content.Count << 32) | Crc32.Of(_content.Written);
            BinaryPrimitives.WriteUInt64LittleEndian(trailer, _trailer);
            int found = bytes.Span[_input.LastStart..Math.Min(bytes.Length, _input.ReadTo + TrailerLength)].IndexOf(trailer);
            _dataEnd = found >= 0 && _content.Count > 0 ? _input.LastStart + found : FindDataEnd(bytes);
        }

        if (bytes.Length < _dataEnd + TrailerLength)
        {
            return default;
        }

        // With the right length and the wrong checksum the member is whole, and nothing stored in it may be taken for a telegram.
        ulong difference = BinaryPrimitives.ReadUInt64LittleEndian(bytes.Span[_dataEnd..]) ^ _trailer;
        return new Cut(difference == 0 ? CutKind.Gzip : CutKind.BadGzip, difference >> 32 == 0 ? _dataEnd + TrailerLength : 0);
    }

    /// <summary>Makes ready for the next member.</summary>
    public void Reset()
    {
        _inflater?.Dispose();
        _inflater = null;
        _dataEnd = 0;
    }

    public void Dispose()
    {
        Reset();
        _input.Dispose();
        _content.Release();
    }

    // RFC 1952, section 2.3.
    private static int HeaderLength(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < 12)
        {
            return Unfinished;
        }

        int flags = bytes[3];
        if (flags >= 0x20)
        {
            return Damaged;
        }

        int length = (flags & 4) == 0 ? 10 : 12 + BinaryPrimitives.ReadUInt16LittleEndian(bytes[10..]);
        for (int texts = ((flags >> 3) & 1) + ((flags >> 4) & 1); texts > 0 && length <= bytes.Length; texts--)
        {
            int end = bytes[length..Math.Min(bytes.Length, length + LongestName)].IndexOf((byte)0);
            if (end < 0)
            {
                return bytes.Length < length + LongestName ? Unfinished : Damaged;
            }

            length += end + 1;
        }

        length += flags & 2;
        return length <= bytes.Length ? length : Unfinished;
    }

    private CutKind Inflate(DeflateStream inflater, ReadOnlyMemory<byte> bytes)
    {
        _input.Offer(bytes);
        try
        {
            for (int read = 1; read > 0 && _content.Count <= maxSize;)
            {
                Span<byte> free = _content.Free(1024);
                read = inflater.Read(free[..Math.Min(free.Length, maxSize + 1 - _content.Count)]);
                _content.Count += read;
            }
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            // With the runtime's strict validation switched on, running dry throws too.
            return _input.RanDry ? CutKind.None : CutKind.BadGzip;
        }

        if (_content.Count > maxSize)
        {
            return CutKind.TooLarge;
        }

        return _input.RanDry ? CutKind.None : CutKind.Gzip;
    }

    [MemberNotNull(nameof(_inflater))]
    private void Start(int header, int byteByByteFrom)
    {
        Reset();
        _content.Reset(0);
        _input.Start(header, byteByByteFrom);
        _inflater = new DeflateStream(_input, CompressionMode.Decompress, leaveOpen: true);
    }

    private int FindDataEnd(ReadOnlyMemory<byte> bytes)
    {
        Start(HeaderLength(bytes.Span), byteByByteFrom: _input.LastStart);
        Inflate(_inflater, bytes);
        return _input.ReadTo;
    }
}
