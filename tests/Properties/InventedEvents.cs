using System.Globalization;
using System.Text;
using JmaFast.Testing;

namespace JmaFast.TestSupport;

/// <summary>
/// Real-looking (通常) telegrams in the terms that the tests of the rundown and the receiver use: heights and levels.
/// </summary>
internal static class InventedEvents
{
    /// <summary>The headline of every such telegram.</summary>
    public const string Headline = "架空の現象についての電文です。";

    public static TelegramBuilder At(DateTimeOffset at) => new(at) { Status = Status.Normal };

    public static TelegramBuilder QuakeAt(DateTimeOffset at, DateTimeOffset origin, string epicentre = "四国沖/689") =>
        At(at) with { OriginTime = origin, Epicentre = epicentre, Position = (32.9, 134.6), DepthKm = 30, Magnitude = 7.5 };

    /// <summary>A report that also says whether a tsunami warning is in force.</summary>
    public static string Report(
        this TelegramBuilder quake, bool hasTsunami, params (string Area, SeismicIntensity Intensity)[] areas)
    {
        string comment = hasTsunami
            ? "<Text>津波警報等（大津波警報・津波警報あるいは津波注意報）を発表中です。</Text><Code>0211</Code>"
            : "<Text>この地震による津波の心配はありません。</Text><Code>0215</Code>";
        return quake.Earthquake(areas).ToString().Replace(
            "</Body>",
            $"""<Comments><ForecastComment codeType="固定付加文">{comment}</ForecastComment></Comments></Body>""",
            StringComparison.Ordinal);
    }

    /// <summary>A height of 1 is an advisory, 3 a warning, more a major warning, and none a lifting.</summary>
    /// <param name="quake">The quake and the time.</param>
    /// <param name="coasts">Each coast with its height in metres.</param>
    /// <param name="firstWave">What every warned coast says of its first wave, as XML. Null says nothing.</param>
    public static string Heights(this TelegramBuilder quake, (string Coast, string Metres)[] coasts, string? firstWave = null)
    {
        var editor = new TelegramEditor(
            Telegram.Parse(quake.Tsunami([.. coasts.Select(each => (each.Coast, LevelOf(each.Metres)))]).Bytes).Report);
        foreach ((int index, (_, string metres)) in coasts.Index().Where(each => each.Item.Metres != ""))
        {
            string item = string.Create(CultureInfo.InvariantCulture, $"Body/Tsunami/Forecast/Item[{index + 1}]");
            editor.Remove($"{item}/FirstHeight").Set($"{item}/MaxHeight/TsunamiHeight", metres)
                .Set(
                    $"{item}/MaxHeight/TsunamiHeight/@description",
                    string.Concat($"{metres}m".Select(ascii => (char)(ascii + ('０' - '0')))));
        }

        string xml = Encoding.UTF8.GetString(editor.ToArray());
        return firstWave is null
            ? xml
            : xml.Replace("<MaxHeight>", $"<FirstHeight>{firstWave}</FirstHeight><MaxHeight>", StringComparison.Ordinal);
    }

    /// <summary>
    /// Warnings of heavy rain or of landslides from one office, each town with its alert level. A level of 0 lifts an advisory.
    /// </summary>
    public static string Levels(DateTimeOffset at, bool isRain, string office, params (string Town, int Level)[] towns)
    {
        string[] grades = ["注意報", "警報", "危険警報", "特別警報"], codes = isRain ? ["10", "03", "43", "33"] : ["29", "09", "49", "39"];
        TestTelegram plain =
            At(at).Weather(WeatherWarningCode.FromUtf8(Encoding.UTF8.GetBytes(codes[0])), [.. towns.Select(each => each.Town)]);
        TelegramEditor editor = new TelegramEditor(Telegram.Parse(plain.Bytes).Report).Set("Control/EditorialOffice", office)
            .Set("Control/PublishingOffice", office);
        foreach ((int index, (_, int asked)) in towns.Index().Where(each => each.Item.Level != 2))
        {
            int level = Math.Max(asked, 2);
            string kind = string.Create(CultureInfo.InvariantCulture, $"Body/Warning/Item[{index + 1}]/Kind");
            editor.Set($"{kind}/Name", $"レベル{(char)('０' + level)}{(isRain ? "大雨" : "土砂災害")}{grades[level - 2]}")
                .Set($"{kind}/Code", codes[level - 2]).Set($"{kind}/Status", asked == 0 ? "解除" : "発表");
        }

        return Encoding.UTF8.GetString(editor.ToArray());
    }

    private static TsunamiLevel LevelOf(string metres) => metres switch
    {
        "" => TsunamiLevel.Lifted,
        "1" => TsunamiLevel.Advisory,
        "3" => TsunamiLevel.Warning,
        _ => TsunamiLevel.MajorWarning,
    };
}
