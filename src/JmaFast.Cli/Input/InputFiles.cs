using System.CommandLine;
using System.CommandLine.Parsing;

namespace JmaFast.Cli;

/// <summary>Finds the files that the paths of a call stand for.</summary>
internal static class InputFiles
{
    public const string StandardInput = "-";

    public static Argument<string[]> Argument()
    {
        var paths = new Argument<string[]>("path")
        {
            Description = "Files, folders, or - for standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        paths.Validators.Add(result =>
        {
            foreach (Token token in result.Tokens.Where(token => token.Value is ['-', _, ..] && !Path.Exists(token.Value)))
            {
                result.AddError($"Unknown option '{token.Value}'.");
            }
        });
        return paths;
    }

    /// <summary>Opens a file, even one that a receiver is still writing to.</summary>
    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <summary>Opens a file, or complains and gives null.</summary>
    public static FileStream? TryOpen(string path, Action<string> complain)
    {
        try
        {
            return Open(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            complain($"{path}: {CauseOf(exception, path)}");
            return null;
        }
    }

    /// <summary>Why a file could not be opened.</summary>
    public static string CauseOf(Exception exception, string path)
    {
        if (exception is not (FileNotFoundException or DirectoryNotFoundException))
        {
            return exception.Message;
        }

        // The runtime decodes names as UTF-8, and loses the bytes that are not.
        return path.Contains('\uFFFD', StringComparison.Ordinal)
            ? "The name is not UTF-8, so it cannot be opened. Rename the file, or give it as standard input."
            : "There is no such file or folder.";
    }

    /// <summary>A file stands for itself. A folder stands for the telegram files in and below it, in name order.</summary>
    public static List<string> Expand(IEnumerable<string> paths, Action<string> complain, CancellationToken cancellation) =>
        Expand(paths, TelegramFiles.Includes, "telegram", complain, cancellation);

    /// <summary>The same for another sort of file.</summary>
    public static List<string> Expand(
        IEnumerable<string> paths,
        Func<FileInfo, bool> includes,
        string sort,
        Action<string> complain,
        CancellationToken cancellation)
    {
        var files = new List<string>();
        foreach (string path in paths)
        {
            int before = files.Count;
            if (path == StandardInput || !Directory.Exists(path))
            {
                files.Add(path);
            }
            else if (TryAddFolder(path, includes, files, complain, cancellation) && files.Count == before)
            {
                complain($"{path}: The folder holds no {sort} file.");
            }
        }

        return files;
    }

    private static bool TryAddFolder(
        string folder, Func<FileInfo, bool> includes, List<string> files, Action<string> complain, CancellationToken cancellation)
    {
        try
        {
            foreach (FileSystemInfo entry in new DirectoryInfo(folder)
                .EnumerateFileSystemInfos()
                .OrderBy(entry => entry.Name, StringComparer.Ordinal))
            {
                cancellation.ThrowIfCancellationRequested();

                // Links to folders can form a loop. Hidden files include the "._" companions that macOS writes.
                string path = Path.Join(folder, entry.Name);
                if (entry.Name.StartsWith('.'))
                {
                    continue;
                }

                if (entry is DirectoryInfo { LinkTarget: null })
                {
                    TryAddFolder(path, includes, files, complain, cancellation);
                }
                else if (entry is FileInfo file && includes(file))
                {
                    files.Add(path);
                }
            }

            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            complain($"{folder}: {exception.Message}");
            return false;
        }
    }
}
