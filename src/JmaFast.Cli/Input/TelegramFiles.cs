using System.IO.Compression;
using System.Text.RegularExpressions;

namespace JmaFast.Cli;

/// <summary>
/// Tells a folder's telegrams from its other files. Archives often name them by an id or a heading, with any extension or none.
/// </summary>
internal static partial class TelegramFiles
{
    // Enough for a whole zip of one telegram, whose directory is at its end.
    private const int SniffedInZip = 1 << 20;

    private static readonly string[] Extensions = [".xml", ".gz", ".zip"];

    public static bool Includes(FileInfo file)
    {
        if (HasTelegramExtension(file.Name))
        {
            return true;
        }

        try
        {
            // A named pipe has no length, and opening it would wait for a writer.
            FileInfo target = (FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file;
            if (target.Length == 0)
            {
                return false;
            }

            using FileStream content = InputFiles.Open(file.FullName);
            return StartsAsTelegram(content);
        }
        catch (InvalidDataException)
        {
            return false;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // It may be one, so reading it will say what is wrong.
            return true;
        }
    }

    /// <exception cref="InvalidDataException">The zip is damaged.</exception>
    public static bool Includes(ZipArchiveEntry file)
    {
        if (HasTelegramExtension(file.Name))
        {
            return true;
        }

        byte[] start = new byte[Math.Clamp(file.Length, 0, SniffedInZip)];
        using (Stream content = file.Open())
        {
            content.ReadExactly(start);
        }

        try
        {
            return StartsAsTelegram(new MemoryStream(start));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static bool HasTelegramExtension(string name) =>
        Extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    private static bool StartsAsTelegram(Stream file)
    {
        (int, int) signature = (file.ReadByte(), file.ReadByte());
        file.Position = 0;
        using ZipArchive? zip = signature is ('P', 'K') ? new ZipArchive(file) : null;
        using var text = new StreamReader(signature switch
        {
            _ when zip is { Entries: [var entry] } => entry.Open(),
            (0x1F, 0x8B) => new GZipStream(file, CompressionMode.Decompress),
            _ => file,
        });
        Span<char> start = stackalloc char[4096];
        return TelegramStart().IsMatch(start[..text.ReadBlock(start)]);
    }

    // Declarations and comments, and then the root of any format.
    [GeneratedRegex(@"\A(?>\s+|<\?.*?\?>|<!--.*?-->)*<([\w.-]+:)?[Rr]eport[\s>]", RegexOptions.Singleline)]
    private static partial Regex TelegramStart();
}
