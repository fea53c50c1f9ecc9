using static JmaFast.Cli.DrillXml;

namespace JmaFast.Cli;

/// <summary>Writes the demo's telegrams on weather, a river and a volcano.</summary>
internal static class DrillWeather
{
    private const string River = "架空川/890999000100";

    // From level 2 to level 5.
    private static readonly string[] Grades = ["注意報", "警報", "危険警報", "特別警報"], RainCodes = ["10", "03", "43", "33"], LandslideCodes = ["29", "09", "49", "39"];

    public static string Warnings(DateTimeOffset at, string danger, string office, params (string City, int Level)[] cities)
    {
        (TelegramKind kind, string[] codes) = danger == "大雨" ? (TelegramKind.HeavyRainWarning, RainCodes) : (TelegramKind.LandslideWarning, LandslideCodes);
        IEnumerable<string> items = cities.Select(each =>
            $"<Item><Kind>{Coded($"レベル{(char)('０' + each.Level)}{danger}{Grades[each.Level - 2]}/{codes[each.Level - 2]}")}<Status>発表</Status></Kind>" +
            $"<Area>{Coded(each.City)}</Area></Item>");
        return Report(at, kind, "気象警報・注意報", "meteorology", $"""<Warning type="気象警報・注意報（市町村等）">{string.Concat(items)}</Warning>""", office);
    }

    public static string Flood(DateTimeOffset at, string kind, string prefecture, string city)
    {
        const string Type = "指定河川洪水予報（予報区域）";
        string body = $"""
            <Warning type="指定河川洪水予報"><Item><Kind><Property><Type>浸水想定地区</Type></Property></Kind><Areas><Area><Name>架空水位観測所</Name>
            <Prefecture>{prefecture.Split('/')[0]}</Prefecture><PrefectureCode>{prefecture.Split('/')[1]}</PrefectureCode>
            <City>{city.Split('/')[0]}</City><CityCode>{city.Split('/')[1]}</CityCode></Area></Areas></Item></Warning>
            """;
        string headline = $"""<Information type="{Type}">{Item(kind, Type, River)}</Information>""";
        return Report(at, TelegramKind.RiverFloodForecast, "指定河川洪水予報", "meteorology", body, "熊本地方気象台", River.Split('/')[1], "1", headline);
    }

    public static string Volcano(DateTimeOffset at, string volcano, string city)
    {
        string body = $"""
            <VolcanoInfo type="噴火警報・予報（対象火山）">{Item("レベル３（入山規制）/13", "火山名", volcano)}</VolcanoInfo>
            <VolcanoInfo type="噴火警報・予報（対象市町村等）">{Item("火口周辺警報/02", "気象・地震・火山情報／市町村等", city)}</VolcanoInfo>
            """;
        return Report(at, TelegramKind.EruptionWarning, "噴火警報・予報", "volcanology", body, "福岡管区気象台", volcano.Split('/')[1]);
    }
}
