using System.IO.Compression;

namespace JmaFast.Tests.Safety;

/// <summary>Builds inputs that no sender should send.</summary>
internal static class Hostile
{
    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    /// <summary>A gzip of a few megabytes that expands to 4 GiB of blanks.</summary>
    public static byte[] GzipBomb()
    {
        using var member = new MemoryStream();
        WriteBlanks(new GZipStream(member, CompressionLevel.Optimal, leaveOpen: true), megabytes: 1);
        return [.. Enumerable.Repeat(member.ToArray(), 4096).SelectMany(bytes => bytes)];
    }

    public static byte[] Zip(int files, int megabytesEach)
    {
        using var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create))
        {
            for (int file = 0; file < files; file++)
            {
                WriteBlanks(zip.CreateEntry($"{file}.xml").Open(), megabytesEach);
            }
        }

        return output.ToArray();
    }

    private static void WriteBlanks(Stream stream, int megabytes)
    {
        using (stream)
        {
            byte[] blanks = new byte[megabytes << 20];
            Array.Fill(blanks, (byte)' ');
            stream.Write(blanks);
        }
    }
}
