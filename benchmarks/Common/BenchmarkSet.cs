using System.Text.Unicode;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>
/// The telegrams that are measured: JMA's samples in <c>../shared</c>, or the project's own where those are absent.
/// </summary>
internal static class BenchmarkSet
{
    private static readonly string Shared = Repository.PathOf("../shared/jma/telegrams");

    private static readonly (string Name, string Jma, string Own)[] Files =
    [
        ("EEW forecast", "77_01_01_240613_VXSE45", "eew-forecast"),
        ("EEW warning", "37_01_02_240613_VXSE43", "eew"),
        ("Tsunami warning", "32-39_11_02_250206_VTSE41", "tsunami-warning"),
        ("Intensities", "32-39_11_05_240613_VXSE53", "earthquake"),
        ("Weather warnings", "15_11_02_150916_VPWW54", "weather-warning"),
    ];

    public static bool HasJmaFiles => Directory.Exists(Shared);

    public static string[] Names => [.. Files.Select(file => file.Name)];

    /// <summary>Those that are early warnings or tsunami warnings.</summary>
    public static string[] AlertNames => Names[..3];

    /// <summary>The paths of today's official samples and of the telegrams that were really issued.</summary>
    public static IEnumerable<string> AsSent =>
        HasJmaFiles
            ? ((string[])["samples", "issued"]).SelectMany(folder => Directory.GetFiles(Path.Combine(Shared, folder), "*.xml"))
            : Repository.Samples;

    public static byte[] Read(string name)
    {
        (_, string jma, string own) = Files.Single(file => file.Name == name);
        return File.ReadAllBytes(
            HasJmaFiles ? Path.Combine(Shared, "samples", jma + ".xml") : Repository.PathOf($"samples/{own}.xml"));
    }

    /// <summary>Every UTF-8 telegram, in a fixed shuffled order.</summary>
    public static byte[][] ReadCorpus()
    {
        IEnumerable<string> files = HasJmaFiles
            ? Directory.GetFiles(Shared, "*.xml", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            : Repository.Samples;
        byte[][] telegrams = [.. files.Select(File.ReadAllBytes).Where(bytes => Utf8.IsValid(bytes))];
        new Random(1).Shuffle(telegrams);
        return telegrams;
    }
}
