using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace JmaFast.Fuzz;

/// <summary>Telegrams to make seeds of.</summary>
internal static partial class Telegrams
{
    private const string Uri = "http://xml.kishou.go.jp/jmaxml1/";

    /// <summary>A small telegram, as JMA spells one.</summary>
    public static string Small { get; } = WithBody(
        "<Earthquake><OriginTime>2027-03-04T14:05:00+09:00</OriginTime><jmx_eb:Magnitude type=\"Mj\" "
        + "description=\"Ｍ５．９\">5.9</jmx_eb:Magnitude></Earthquake>");

    /// <summary>A small telegram with the XML that JMA never writes.</summary>
    public static string Unusual { get; } = WithBody(
        "<!-- a --><?p q?><Text a='&#x41;\t&lt;'>x&amp;<![CDATA[<]]]>\r\n&#10;é𠮷<b/>y</Text >"
            + "<p:e xmlns:p='u&quot;' p:a = \"'\" xml:lang='ja'><f xmlns=''>]]</f></p:e>"
        + "<Earthquake xmlns:i='http://www.w3.org/2001/XMLSchema-instance'>stray<jmx_eb:Magnitude i:nil='true' /></Earthquake>"
        + "<Text/>");

    /// <summary>The project's samples without their indentation.</summary>
    public static IEnumerable<byte[]> Samples =>
        Repository.Samples.Select(path => Utf8(Indentation.Replace(File.ReadAllText(path), "><")));

    [GeneratedRegex(@">\s+<")]
    private static partial Regex Indentation { get; }

    public static string WithBody(string body) =>
        $"<Report xmlns=\"{Uri}\"><Control><Title>震度速報</Title><Status>試験</Status></Control>"
        + $"<Head xmlns=\"{Uri}informationBasis1/\"><Serial>1</Serial></Head>"
        + $"<Body xmlns=\"{Uri}body/seismology1/\" xmlns:jmx_eb=\"{Uri}elementBasis1/\">{body}</Body></Report>";

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Encoded(string text, string name) =>
        (CodePagesEncodingProvider.Instance.GetEncoding(name)
            ?? Encoding.GetEncoding(name)).GetBytes($"<?xml version=\"1.0\" encoding=\"{name}\"?>\n{text}");

    public static byte[] Gzip(byte[] bytes)
    {
        using var output = new MemoryStream();
        using (var gzip = new GZipStream(output, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return output.ToArray();
    }

    public static byte[] Zip(byte[] bytes)
    {
        using var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create))
        using (Stream entry = zip.CreateEntry("a.xml").Open())
        {
            entry.Write(bytes);
        }

        return output.ToArray();
    }
}
