using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>A typhoon's present state and its track.</summary>
internal static class TyphoonSummary
{
    public static void Write(Page page, TyphoonRecord typhoon)
    {
        TyphoonPositionRecord now =
            typhoon.Positions.FirstOrDefault(position => position.Kind == TyphoonPositionKind.Analysis) ?? new();
        string? number = typhoon.Number is { Length: 4 } digits && digits.All(char.IsAsciiDigit)
            ? $"台風第{digits[2..].TrimStart('0')}号"
            : typhoon.Number;
        page.Field("名称", number, typhoon.NameKana, typhoon.Name, typhoon.Remark);
        page.Field("階級", now.Class, now.Size, new Cell(now.Strength, Palette.Of(WarningRank.Warning)));
        page.Field("現在地", now.Location, MovementOf(now));
        page.Field("風速", Phrases.Number("最大瞬間", now.MaxGustMetresPerSecond, "m/s"));
        page.Field(new Cell("暴風域", Palette.Of(WarningRank.Warning)), [.. now.StormRadii.Select(RadiusOf)]);
        page.Field(new Cell("強風域", Palette.Of(WarningRank.Advisory)), [.. now.GaleRadii.Select(RadiusOf)]);
        if (typhoon.Positions.Count > 0)
        {
            page.Table([["", "時刻", "中心", "気圧", "最大風速", "予報円", ""], .. typhoon.Positions.Select(RowOf)]);
        }
    }

    private static Cell[] RowOf(TyphoonPositionRecord position) =>
    [
        position.Kind switch
        {
            TyphoonPositionKind.Analysis => "実況",
            TyphoonPositionKind.Estimate => "推定",
            TyphoonPositionKind.Forecast => "予報",
            _ => "不明",
        },
        Wording.TimeOf(position.Time),
        Wording.PositionOf(position.Latitude, position.Longitude).Or("位置不明"),
        Phrases.Number("", position.PressureHpa, "hPa"),
        Phrases.Number("", position.MaxWindMetresPerSecond, "m/s"),
        Phrases.Number("", position.ForecastRadiusKm, "km"),
        position.Strength ?? position.Class,
    ];

    private static string MovementOf(TyphoonPositionRecord position) =>
        Phrases.Join(
            position.Direction is null ? "" : $"{position.Direction}へ",
            Phrases.Number("", position.SpeedKmPerHour, "km/h").Or(position.SpeedCondition));

    private static Cell RadiusOf(WindRadiusRecord radius) =>
        Phrases.Join(
            radius.Direction is null ? "全域" : $"{radius.Direction}側", Phrases.Number("", radius.Kilometres, "km").Or("半径不明"));
}
