using System.Buffers.Binary;
using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text;

namespace JmaFast.Sources;

/// <summary>One version of a file. A file that has been written to since is another.</summary>
/// <param name="Name">Its path from the watched folder.</param>
/// <param name="Length">Its length in bytes.</param>
/// <param name="WrittenAt">When it was last written to.</param>
internal readonly record struct FolderFile(string Name, long Length, DateTimeOffset WrittenAt)
{
    private static readonly string[] TemporaryEndings = [".tmp", ".temp", ".part", ".partial", ".filepart", ".crdownload", "~"];

    /// <summary>Stands for it in the saved state, so it must never change.</summary>
    public ulong Mark => BinaryPrimitives.ReadUInt64LittleEndian(
        SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{Length} {WrittenAt.UtcTicks} {Name}"))));

    /// <summary>The files in a folder and below it, except those that are hidden, empty or under a temporary name.</summary>
    /// <exception cref="IOException">The folder is missing, or cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">It may not be read.</exception>
    public static IEnumerable<FolderFile> AllIn(string folder) => new FileSystemEnumerable<FolderFile>(
        folder,
        static (ref entry) =>
            new(Path.GetRelativePath(entry.RootDirectory.ToString(), entry.ToFullPath()), entry.Length, entry.LastWriteTimeUtc),
        new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false })
    {
        ShouldIncludePredicate =
            static (ref entry) => !entry.IsDirectory && entry.Length > 0 && !IsTemporary(entry.FileName.ToString()),

        // A link to a folder could lead in a circle.
        ShouldRecursePredicate =
            static (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.FileName is not "lost+found",
    };

    private static bool IsTemporary(string name) =>
        name.StartsWith('.') || TemporaryEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}
