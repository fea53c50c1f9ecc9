using System.Text;

namespace JmaFast.TestSupport;

/// <summary>
/// The small telegrams in <c>tests/Cases</c>. They are about invented events in 架空県, whose code, 99, is no prefecture's.
/// </summary>
internal static class Cases
{
    public static string[] Files =>
        [.. Directory.GetFiles(Repository.PathOf("tests/Cases"), "*.xml").Order(StringComparer.Ordinal)];

    /// <summary>A case's bytes, edited as by <see cref="With"/>.</summary>
    public static byte[] Read(string name, params string[] replacements) =>
        File.ReadAllBytes(Repository.PathOf($"tests/Cases/{name}.xml")).With(replacements);

    /// <summary>The telegram after replacing each old text, which must be there, by the new one that follows it.</summary>
    public static byte[] With(this byte[] telegram, params string[] replacements)
    {
        string xml = Encoding.UTF8.GetString(telegram);
        foreach (string[] pair in replacements.Chunk(2))
        {
            Assert.Contains(pair[0], xml, StringComparison.Ordinal);
            xml = xml.Replace(pair[0], pair[1], StringComparison.Ordinal);
        }

        return Encoding.UTF8.GetBytes(xml);
    }
}
