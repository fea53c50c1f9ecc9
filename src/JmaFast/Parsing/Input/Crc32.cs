using System.Buffers.Binary;

namespace JmaFast.Parsing;

/// <summary>
/// The checksum of gzip and zip. The framework has none outside a further package, and its zip reader does not check it.
/// </summary>
internal static class Crc32
{
    private const int Stride = 8;

    // Row n holds the checksum of each byte followed by n zero bytes, so that eight bytes are looked up side by side.
    private static readonly uint[] Table = CreateTable();

    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<uint> table = Table.AsSpan(0, Stride * 256);
        uint crc = uint.MaxValue;
        for (; bytes.Length >= Stride; bytes = bytes[Stride..])
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(bytes);
            uint low = (uint)word ^ crc;
            crc = table[(3 * 256) + (byte)(word >> 32)] ^ table[(2 * 256) + (byte)(word >> 40)] ^ table[256 + (byte)(word >> 48)]
                ^ table[(byte)(word >> 56)]
                ^ (table[(7 * 256) + (byte)low] ^ table[(6 * 256) + (byte)(low >> 8)])
                ^ (table[(5 * 256) + (byte)(low >> 16)] ^ table[(4 * 256) + (byte)(low >> 24)]);
        }

        foreach (byte b in bytes)
        {
            crc = table[(byte)(crc ^ b)] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint[] CreateTable()
    {
        uint[] table = new uint[Stride * 256];
        for (int i = 0; i < table.Length; i++)
        {
            uint crc = i < 256 ? (uint)i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }

            table[i] = crc;
        }

        return table;
    }
}
