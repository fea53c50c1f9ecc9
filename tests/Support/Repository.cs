namespace JmaFast.TestSupport;

/// <summary>Files of this checkout.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    public static byte[] Read(string relativePath) => File.ReadAllBytes(PathOf(relativePath));

    /// <summary>The project's own sample telegrams, in name order.</summary>
    public static string[] Samples => [.. Directory.GetFiles(PathOf("samples"), "*.xml").Order(StringComparer.Ordinal)];

    private static string FindRoot()
    {
        for (var directory = new DirectoryInfo(AppContext.BaseDirectory); directory is not null; directory = directory.Parent)
        {
            if (File.Exists(Path.Combine(directory.FullName, "JmaFast.sln")))
            {
                return directory.FullName;
            }
        }

        throw new DirectoryNotFoundException($"No JmaFast.sln above {AppContext.BaseDirectory}.");
    }
}
