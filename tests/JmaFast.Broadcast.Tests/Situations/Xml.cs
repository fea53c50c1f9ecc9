using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml.Linq;

namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>Reads and edits telegrams without JmaFast, so that what a test expects comes from the telegram.</summary>
internal static partial class Xml
{
    /// <summary>JMA's telegrams whose file names match any of the patterns, in the order of those names.</summary>
    public static byte[][] Shared(params string[] patterns) =>
    [
        .. patterns.SelectMany(
            pattern => Directory.GetFiles(
                SharedFiles.PathOf("jma"), pattern + "*.xml", SearchOption.AllDirectories) is [_, ..] found
                ? found
                : throw new FileNotFoundException(pattern))
            .OrderBy(Path.GetFileName, StringComparer.Ordinal).Select(File.ReadAllBytes),
    ];

    /// <summary>One of JMA's samples is in EUC-JP.</summary>
    public static byte[] InUtf8(byte[] telegram) =>
        Utf8.IsValid(telegram)
            ? telegram
            : Encoding.Convert(CodePagesEncodingProvider.Instance.GetEncoding("EUC-JP")!, Encoding.UTF8, telegram)
                .With("EUC-JP", "UTF-8");

    public static XElement Load(byte[] telegram) => XElement.Load(new MemoryStream(telegram));

    /// <summary>The elements at a path of local names. The first name may be at any depth.</summary>
    public static IEnumerable<XElement> At(this XElement root, string path) =>
        path.Split('/').Index().Aggregate<(int Index, string Name), IEnumerable<XElement>>(
            [root],
            (found, step) =>
                (step.Index == 0 ? found.Descendants() : found.Elements()).Where(each => each.Name.LocalName == step.Name));

    public static string Text(this XElement root, string path) => root.At(path).First().Value;

    public static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

    public static DateTimeOffset SentAt(byte[] telegram) =>
        Time(FirstDateTime().Match(Encoding.UTF8.GetString(telegram.AsSpan(0, Math.Min(telegram.Length, 2000)))).Value);

    /// <summary>The telegram with every time in it moved.</summary>
    public static byte[] Later(this byte[] telegram, TimeSpan shift) => Encoding.UTF8.GetBytes(AnyTime().Replace(
        Encoding.UTF8.GetString(telegram),
        time => (DateTime.Parse(time.Value, CultureInfo.InvariantCulture) + shift).ToString("s", CultureInfo.InvariantCulture)));

    public static byte[] Later(this byte[] telegram, int minutes) => telegram.Later(TimeSpan.FromMinutes(minutes));

    /// <summary>A cancellation of the telegram, a minute later. Like JMA's, it names no place.</summary>
    public static byte[] Cancelled(this byte[] telegram)
    {
        XElement root = Load(telegram.Later(1).With("<InfoType>発表", "<InfoType>取消"));
        root.At("Headline/Information").Remove();
        root.At("Body").Elements().Remove();
        return Encoding.UTF8.GetBytes(root.ToString());
    }

    [GeneratedRegex(@"(?<=<(\w+:)?DateTime>)[^<]+")]
    private static partial Regex FirstDateTime();

    [GeneratedRegex(@"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d")]
    private static partial Regex AnyTime();
}
