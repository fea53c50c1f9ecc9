using System.IO.Compression;
using System.Text;

namespace JmaFast.Legacy.Tests;

/// <summary>The project's own documents in the older formats, and the forms that documents travel in.</summary>
internal static class Documents
{
    public static TheoryData<string> Examples =>
        ["2003-warning", "2003-forecast", "draft-0.1-warning", "draft-0.1-eew", "draft-0.1-tsunami"];

    public static TheoryData<string> Fixtures =>
    [
        "2003-warning", "2003-forecast", "draft-0.1-warning", "draft-0.1-eew", "draft-0.1-tsunami",
        "draft-0.9-meteorology", "draft-0.9-seismology", "draft-0.9-volcanology",
    ];

    public static string Fixture(string name) =>
        File.ReadAllText(Repository.PathOf($"tests/JmaFast.Legacy.Tests/Fixtures/{name}.xml"));

    public static byte[] Utf8(string xml) => Encoding.UTF8.GetBytes(Declaring(xml, "UTF-8"));

    public static byte[] ShiftJis(string xml) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            932, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)!.GetBytes(Declaring(xml, "Shift_JIS"));

    public static byte[] Gzip(byte[] bytes)
    {
        using var output = new MemoryStream();
        using (var gzip = new GZipStream(output, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return output.ToArray();
    }

    /// <summary>The document as UTF-8 and as Shift_JIS, each plain and compressed.</summary>
    public static byte[][] EveryForm(string xml) => [Utf8(xml), ShiftJis(xml), Gzip(Utf8(xml)), Gzip(ShiftJis(xml))];

    private static string Declaring(string xml, string encoding) =>
        $"<?xml version=\"1.0\" encoding=\"{encoding}\"?>{xml[(xml.IndexOf("?>", StringComparison.Ordinal) + 2)..]}";
}
