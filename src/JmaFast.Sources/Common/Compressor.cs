using System.IO.Compression;

namespace JmaFast.Sources;

/// <summary>Compresses a telegram that is sent on.</summary>
internal static class Compressor
{
    public static byte[] Gzip(ReadOnlySpan<byte> bytes, CompressionLevel level)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
