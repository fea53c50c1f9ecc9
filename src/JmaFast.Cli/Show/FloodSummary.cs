using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>River floods.</summary>
internal static class FloodSummary
{
    public static void Write(Page page, FloodRecord flood)
    {
        // A level that is not known may be the gravest.
        bool isVital = flood.IsInForce && flood.Level is not (2 or 3);
        string level = flood.Name?.StartsWith("レベル", StringComparison.Ordinal) == true
            ? ""
            : Phrases.Number("警戒レベル", flood.Level, "相当");
        page.Field("種別", new Cell(flood.Name ?? "種別不明", Palette.Of(flood.Rank)), level, flood.AreaName);
        page.Places("河川", flood.Rivers);
        page.Table(
            flood.Stations.Where(station => (station.WaterLevelMetres ?? station.HighestLevel) is not null)
                .Select(station => new Cell[]
                {
                    station.Name,
                    Phrases.Number("水位", station.WaterLevelMetres, "m", "0.00"),
                    Phrases.Number("現況レベル", station.Level, ""),
                    Phrases.Number("予測を含む最大レベル", station.HighestLevel, ""),
                }),
            vital: isVital ? flood.Stations.Count : 0);
        foreach (IGrouping<bool, FloodPlainRecord> plains in flood.Plains.OrderByDescending(plain => plain.IsFlooding)
            .GroupBy(plain => plain.IsFlooding))
        {
            page.Heading(plains.Key ? "氾濫により浸水が想定される地区" : "浸水想定地区");
            page.Groups(
                plains.SelectMany(
                    plain => plain.Districts.DefaultIfEmpty()
                        .Select(district => new GroupItem(plain.CityName, "", district, IsVital: isVital))));
        }

        page.Prose(string.Join('\n', flood.Statements.Select(statement => statement.Text)), isWhole: isVital);
    }
}
