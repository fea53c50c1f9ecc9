namespace JmaFast.TestSupport;

/// <summary>JMA's own material, which lies beside the checkout in <c>../shared</c> and is never committed.</summary>
internal static class SharedFiles
{
    private static readonly string Root = Repository.PathOf("../shared");

    /// <summary>
    /// Why tests that read the material skip, or null when they run. Under CI they always run, and so fail without it.
    /// </summary>
    public static string? SkipReason =>
        Directory.Exists(Path.Combine(Root, "jma")) || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"))
            ? null
            : "JMA's files are not in ../shared.";

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>The telegram files whose names match <paramref name="pattern"/>, in path order.</summary>
    public static string[] Telegrams(string pattern = "*.xml") =>
        [.. Directory.GetFiles(PathOf("jma/telegrams"), pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal)];

    /// <summary>Those files, and the samples of the formats of 2026.</summary>
    public static string[] AllTelegrams() =>
        [.. Telegrams(), .. Directory.GetFiles(PathOf("jma/2026"), "*.xml").Order(StringComparer.Ordinal)];

    /// <summary>
    /// The bytes of the one telegram in <paramref name="folder"/> whose name starts with <paramref name="prefix"/>.
    /// </summary>
    public static byte[] Telegram(string prefix, string folder = "samples") =>
        File.ReadAllBytes(Assert.Single(Directory.GetFiles(PathOf($"jma/telegrams/{folder}"), prefix + "*")));
}

/// <summary>A fact that reads <see cref="SharedFiles"/>.</summary>
internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = SharedFiles.SkipReason;
}

/// <summary>A theory that reads <see cref="SharedFiles"/>.</summary>
internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedFiles.SkipReason;
}
