namespace JmaFast.Cli;

/// <summary>Finds the files that the paths of a call stand for.</summary>
internal static class InputFiles
{
    public const string StandardInput = "-";

    private static readonly string[] Extensions = [".xml", ".gz", ".zip"];

    /// <summary>A file stands for itself. A folder stands for the telegram files in and below it, in name order.</summary>
    public static List<string> Expand(IEnumerable<string> paths, Action<string> complain)
    {
        var files = new List<string>();
        foreach (string path in paths)
        {
            int before = files.Count;
            if (path == StandardInput || !Directory.Exists(path))
            {
                files.Add(path);
            }
            else if (TryAddFolder(path, files, complain) && files.Count == before)
            {
                complain($"{path}: The folder holds no {string.Join(", ", Extensions)} file.");
            }
        }

        return files;
    }

    private static bool TryAddFolder(string folder, List<string> files, Action<string> complain)
    {
        try
        {
            foreach (FileSystemInfo entry in new DirectoryInfo(folder).EnumerateFileSystemInfos().OrderBy(entry => entry.Name, StringComparer.Ordinal))
            {
                // Links to folders can form a loop. Hidden files include the "._" companions that macOS writes.
                string path = Path.Join(folder, entry.Name);
                if (entry.Name.StartsWith('.'))
                {
                    continue;
                }

                if (entry is DirectoryInfo { LinkTarget: null })
                {
                    TryAddFolder(path, files, complain);
                }
                else if (entry is FileInfo && Extensions.Contains(entry.Extension, StringComparer.OrdinalIgnoreCase))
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
