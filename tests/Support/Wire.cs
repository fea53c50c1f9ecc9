using System.IO.Compression;
using System.Text;

namespace JmaFast.TestSupport;

/// <summary>Small numbered telegrams, for tests of how they travel.</summary>
internal static class Wire
{
    /// <summary>
    /// A drill whose EventID is <paramref name="id"/>, with <paramref name="text"/> as the XML of its headline.
    /// </summary>
    public static byte[] Telegram(string id, string text = "訓練です", bool declared = true, string title = "震度速報") => Bytes(
        (declared ? "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" : "")
        + $"<Report xmlns=\"http://xml.kishou.go.jp/jmaxml1/\">\n<Control><Title>{title}</Title><Status>訓練</Status></Control>\n"
        + $"<Head xmlns=\"http://xml.kishou.go.jp/jmaxml1/informationBasis1/\"><EventID>{id}</EventID>"
        + $"<Headline><Text>{text}</Text></Headline></Head>\n</Report>");

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gzip(byte[] bytes, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var output = new MemoryStream();
        using (var gzip = new GZipStream(output, level))
        {
            gzip.Write(bytes);
        }

        return output.ToArray();
    }

    public static byte[] Zip(byte[] bytes, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create))
        using (Stream entry = zip.CreateEntry("telegram.xml", level).Open())
        {
            entry.Write(bytes);
        }

        return output.ToArray();
    }
}
