using System.Numerics;
using System.Runtime.InteropServices;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Checks;

/// <summary>
/// A checksum of all that a parse found in an element. Comparing two of them costs far less than comparing their JSON.
/// </summary>
internal static class Digest
{
    public static uint Of(TelegramElement element)
    {
        if (!element.Exists)
        {
            return 0;
        }

        uint digest = 0;
        for (int number = element.Node.RowNumber; number < element.Node.EndRow; number++)
        {
            Node node = element.Node.InDocumentAt(number);
            Row row = node.Index.RowAt(number);
            int childBits = (row.Flags & RowFlags.Container) != 0 ? row.Length : 0;
            digest = Add(
                digest,
                MemoryMarshal.AsBytes<int>(
                    [row.Member, row.Size, (int)(row.Flags & ~RowFlags.HasDetail), row.AttributeBits, childBits]));
            digest = Add(digest, node.Text.Raw);
            if (row.Member == Schema.UnknownMember)
            {
                digest = Add(Add(digest, node.Element.Name.Raw), node.Element.Namespace.Raw);
            }
        }

        return digest;
    }

    public static uint Add(uint digest, ReadOnlySpan<byte> bytes)
    {
        digest = BitOperations.Crc32C(digest, (uint)bytes.Length);
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            digest = BitOperations.Crc32C(digest, MemoryMarshal.Read<ulong>(bytes));
        }

        foreach (byte each in bytes)
        {
            digest = BitOperations.Crc32C(digest, each);
        }

        return digest;
    }
}
