namespace JmaFast.TestSupport;

/// <summary>Finds the programs that some tests need.</summary>
internal static class InstalledProgram
{
    /// <summary>Where a program is installed, or null. Debian puts servers in /usr/sbin.</summary>
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);

    /// <summary>
    /// Why a test that needs a program skips, or null when it runs. Under CI it always runs, and so fails without the program.
    /// </summary>
    public static string? SkipReason(string name) =>
        Find(name) is null && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")) ? $"{name} is not installed." : null;
}
