using System.CommandLine;
using System.CommandLine.Parsing;

namespace JmaFast.Cli;

/// <summary>Finds the files that the paths of a call stand for.</summary>
internal static class InputFiles
{
    public const string StandardInput = "-";

    public static Argument<string[]> Argument()
    {
        var paths = new Argument<string[]>("path") { Description = "Files, folders, or - for standard input.", Arity = ArgumentArity.OneOrMore };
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
    public static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <summary>A file stands for itself. A folder stands for the telegram files in and below it, in name order.</summary>
    public static List<string> Expand(IEnumerable<string> paths, Action<string> complain, CancellationToken cancellation)
    {
        var files = new List<string>();
        foreach (string path in paths)
        {
            int before = files.Count;
            if (path == StandardInput || !Directory.Exists(path))
            {
                files.Add(path);
            }
            else if (TryAddFolder(path, files, complain, cancellation) && files.Count == before)
            {
                complain($"{path}: The folder holds no telegram file.");
            }
        }

        return files;
    }

    private static bool TryAddFolder(string folder, List<string> files, Action<string> complain, CancellationToken cancellation)
    {
        try
        {
            foreach (FileSystemInfo entry in new DirectoryInfo(folder).EnumerateFileSystemInfos().OrderBy(entry => entry.Name, StringComparer.Ordinal))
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
                    TryAddFolder(path, files, complain, cancellation);
                }
                else if (entry is FileInfo file && TelegramFiles.Includes(file))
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
