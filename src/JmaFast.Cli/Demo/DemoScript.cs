namespace JmaFast.Cli;

/// <summary>
/// Five invented minutes: heavy rain in Kyushu, and then an earthquake and a tsunami off Shikoku. Its places are real, except the river.
/// A place is written as <c>name/code</c>.
/// </summary>
internal sealed class DemoScript(DateTimeOffset start)
{
    public static readonly TimeSpan Length = TimeSpan.FromMinutes(5);

    private const string Rain = "大雨", Landslide = "土砂災害";

    private static readonly DrillQuake.Shaking[] Shaking =
    [
        new("高知県/39/9390", "高知県東部/630", "6+", "室戸市/3920200"),
        new("徳島県/36/9360", "徳島県南部/601", "6-", "阿南市/3620400"),
        new("和歌山県/30/9300", "和歌山県南部/551", "5+", "田辺市/3020600"),
        new("香川県/37/9370", "香川県東部/610", "5-", "高松市/3720100"),
        new("愛媛県/38/9380", "愛媛県東予/620", "4", "新居浜市/3820500"),
    ];

    private static readonly string[] Coasts = ["高知県/610", "徳島県/580", "和歌山県/530", "三重県南部/400", "愛媛県宇和海沿岸/600", "宮崎県/760", "静岡県/380"];

    /// <summary>The telegrams in order, each with the time at which it is sent. What is dated before the start sets the scene.</summary>
    public IEnumerable<(DateTimeOffset At, string Xml)> Telegrams()
    {
        var small = new DrillQuake(At(-9), "茨城県沖/471", 36.4, 141.0, 4.6);
        var great = new DrillQuake(At(4), "四国沖/689", 32.9, 134.6, 7.9);
        (int Second, Func<DateTimeOffset, string> Write)[] lines =
        [
            (-8, at => small.Report(at, [new("茨城県/08/9080", "茨城県北部/300", "3", "水戸市/0820100")], hasTsunami: false)),
            (-7, at => DrillWeather.Volcano(at, "桜島/506", "鹿児島県鹿児島市/4620100")),
            (-6, at => DrillWeather.Warnings(at, Rain, "札幌管区気象台", ("函館市/0120200", 2), ("室蘭市/0120500", 2))),
            (-6, at => DrillWeather.Warnings(at, Rain, "新潟地方気象台", ("長岡市/1520200", 2), ("上越市/1522200", 2))),
            (-5, at => DrillWeather.Warnings(at, Rain, "福岡管区気象台", ("久留米市/4020300", 3), ("八女市/4021000", 3), ("柳川市/4020700", 2))),
            (-5, at => DrillWeather.Warnings(at, Rain, "佐賀地方気象台", ("佐賀市/4120100", 2), ("武雄市/4120600", 2))),
            (-4, at => DrillWeather.Warnings(at, Landslide, "大分地方気象台", ("日田市/4420400", 4), ("竹田市/4420800", 3))),
            (-3, at => DrillWeather.Warnings(at, Rain, "熊本地方気象台", ("人吉市/4320300", 4), ("八代市/4320200", 4), ("水俣市/4320500", 3))),
            (-2, at => DrillWeather.Flood(at, "レベル４氾濫危険警報/40", "熊本県/43000", "人吉市/4320300")),
            (6, at => great.EarlyWarning(at, 1, Shaking[..2])),
            (9, at => great.EarlyWarning(at, 2, Shaking)),
            (16, at => DrillWeather.Warnings(at, Rain, "熊本地方気象台", ("人吉市/4320300", 5), ("八代市/4320200", 4), ("水俣市/4320500", 3))),
            (20, at => great.Tsunami(at, Coasts.Zip(["10", "5", "3", "3", "1", "1", "1"]))),
            (24, at => great.Report(at, Shaking, hasTsunami: true)),
            (200, at => great.Tsunami(at, Coasts.Zip(["1", "1", "1", "", "", "", ""]))),
            (220, at => DrillWeather.Warnings(at, Rain, "熊本地方気象台", ("人吉市/4320300", 3), ("八代市/4320200", 3), ("水俣市/4320500", 2))),
            (240, at => DrillWeather.Flood(at, "レベル２氾濫注意報解除/10", "熊本県/43000", "人吉市/4320300")),
            (260, at => great.Tsunami(at, Coasts[..3].Select(coast => (coast, "")))),
        ];
        return lines.Select(line => (At(line.Second), line.Write(At(line.Second))));
    }

    private DateTimeOffset At(int second) => start.AddSeconds(second).ToOffset(TimeSpan.FromHours(9));
}
