namespace JmaFast.Cli;

/// <summary>A typhoon's present state and its track.</summary>
internal static class TyphoonSummary
{
    public static void Write(Page page, TyphoonAlert alert)
    {
        TyphoonPosition now = alert.Current;
        string number = alert.Number;
        page.Field("名称", number.Length == 4 && number.All(char.IsAsciiDigit) ? $"台風第{number[2..].TrimStart('0')}号" : number, alert.NameKana, alert.Name, alert.Remark);
        page.Field("階級", now.Class, now.Size, new Cell(now.Strength, Palette.Red));
        page.Field("現在地", now.Location, MovementOf(now));
        page.Field("風速", Words.Number("最大瞬間", now.MaxGustMetresPerSecond, "m/s"));
        page.Field(new Cell("暴風域", Palette.Red), [.. now.StormRadii.Map(RadiusOf)]);
        page.Field(new Cell("強風域", Palette.Yellow), [.. now.GaleRadii.Map(RadiusOf)]);
        if (!alert.Positions.IsEmpty)
        {
            page.Table([["", "時刻", "中心", "気圧", "最大風速", "予報円", ""], .. alert.Positions.Map(RowOf)]);
        }
    }

    private static Cell[] RowOf(TyphoonPosition position) =>
    [
        position.Kind switch { TyphoonPositionKind.Analysis => "実況", TyphoonPositionKind.Estimate => "推定", TyphoonPositionKind.Forecast => "予報", _ => "不明" },
        Words.Time(position.Time, Words.Minute),
        Words.Position(position.Center).Or("位置不明"),
        Words.Number("", position.PressureHpa, "hPa"),
        Words.Number("", position.MaxWindMetresPerSecond, "m/s"),
        Words.Number("", position.ForecastRadiusKm, "km"),
        position.Strength.IsEmpty ? position.Class : position.Strength,
    ];

    private static string MovementOf(TyphoonPosition position) =>
        Words.Join(position.Direction.IsEmpty ? "" : $"{position.Direction}へ", Words.Number("", position.SpeedKmPerHour, "km/h").Or(position.SpeedCondition));

    private static Cell RadiusOf(WindRadius radius) => Words.Join(radius.Direction.IsEmpty ? "全域" : $"{radius.Direction}側", Words.Number("", radius.Kilometres, "km").Or("半径不明"));
}
