using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>The project's invented samples as real telegrams of a given time.</summary>
internal static partial class Traffic
{
    public static DateTimeOffset Now =>
        DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()).ToOffset(TimeSpan.FromHours(9));

    public static string Sample(string name) =>
        Encoding.UTF8.GetString(Repository.Read($"samples/{name}.xml"))
            .Replace("<Status>訓練", "<Status>通常", StringComparison.Ordinal);

    public static byte[] Dated(string sample, DateTimeOffset time) =>
        Encoding.UTF8.GetBytes(Times().Replace(sample, time.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture)));

    /// <summary>A report of one early warning. Each names another epicentre, and so is a change and a new caption.</summary>
    public static byte[] Eew(int serial) => Dated(
        Sample("eew")
            .Replace("<Serial>1<", $"<Serial>{serial}<", StringComparison.Ordinal)
            .Replace("能登半島沖", EpicentreOf(serial), StringComparison.Ordinal),
        Now);

    /// <summary>A report of an early warning with an event of its own for each time.</summary>
    public static byte[] PastEew(DateTimeOffset time, int serial) => Dated(
        EventIds().Replace(Sample("eew"), time.ToString("yyyyMMddHHmmss", CultureInfo.InvariantCulture))
            .Replace("<Serial>1<", $"<Serial>{serial}<", StringComparison.Ordinal),
        time);

    public static string EpicentreOf(int serial) => string.Concat($"{serial}".Select(digit => (char)(digit + ('０' - '0')))) + "沖";

    /// <summary>A digest of 4 MB in which, if asked, one prefecture's 38 municipalities have another warning.</summary>
    public static byte[] Digest(DateTimeOffset sent, DateTimeOffset issued, bool isGraverInOnePrefecture)
    {
        string digest = Encoding.UTF8.GetString(
            NationwideDigest.Of(sent, issued, town => isGraverInOnePrefecture && town < NationwideDigest.TownsInPrefecture));
        string[] plain = Encoding.UTF8.GetString(NationwideDigest.Of(sent, issued)).Split("<Item>");

        // An issued digest also has blocks for wider areas.
        string wider = $"<Warning type=\"気象警報・注意報（市町村等をまとめた地域等）\"><Item>{string.Join("<Item>", plain[1..500])}</Warning>";
        return Encoding.UTF8.GetBytes(digest.Replace("<Warning ", wider + "<Warning ", StringComparison.Ordinal));
    }

    /// <summary>Overwrites the time of sending, which is the first time in a telegram or in its first frame.</summary>
    public static void SetSentAt(Span<byte> digest, DateTimeOffset sent) =>
        Encoding.ASCII.GetBytes(
            sent.UtcDateTime.ToString("s", CultureInfo.InvariantCulture),
            digest[(digest.IndexOf("<DateTime>"u8) + "<DateTime>".Length)..]);

    [GeneratedRegex(@"\d{4}-\d\d-\d\dT[\d:]{8}(Z|\+09:00)")]
    private static partial Regex Times();

    [GeneratedRegex(@"(?<=<EventID>)\d+")]
    private static partial Regex EventIds();
}
