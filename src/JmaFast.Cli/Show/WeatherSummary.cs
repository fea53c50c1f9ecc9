using System.Text;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Weather and landslide warnings, the warning timeline, and forecasts.</summary>
internal static class WeatherSummary
{
    public static void Write(Page page, IReadOnlyList<WarningRecord> warnings, IReadOnlyList<PlaceRecord> clearAreas) =>
        page.Groups(
        [
            .. warnings.OrderBy(PlaceInList).Select(EntryOf),
            .. clearAreas.Select(area => new GroupItem(WeatherWarningState.None.Text, "", area.Name, area.Code)),
        ]);

    public static void Write(Page page, TimelineRecord timeline)
    {
        page.Groups(timeline.Areas
            .SelectMany(area => Spells(area.Risks).Select(risk => (Area: area, Risk: risk)))
            .OrderBy(item => Presentation.Of(item.Risk.Rank, item.Risk.Level).Order)
            .ThenBy(item => item.Risk.Start)
            .Select(item => new GroupItem(
                new Cell(item.Risk.Name ?? "種別不明", Palette.Of(item.Risk.Rank, item.Risk.Level)),
                Phrases.Join(
                    item.Risk.Type, item.Risk.Locality, $"{Wording.TimeOf(item.Risk.Start)}～{Wording.TimeOf(item.Risk.End)}"),
                item.Area.Name,
                item.Area.Code,
                item.Risk.Rank != WarningRank.Advisory))
            .Concat(
                timeline.Areas.Where(area => area.Risks.Count == 0)
                    .Select(area => new GroupItem("注意報級以上の予想なし", "", area.Name, area.Code))));
    }

    public static void Write(Page page, IReadOnlyList<ForecastRecord> periods)
    {
        foreach (IGrouping<string?, ForecastRecord> place in periods.GroupBy(period => period.Name))
        {
            if (place.SelectMany(EntriesOf).ToArray() is { Length: > 0 } values)
            {
                page.Heading(place.First().AreaName is { } area ? $"{place.Key}（{area}）" : place.Key);
                page.Groups(values);
            }
        }
    }

    public static void Write(Page page, IReadOnlyList<WarningChanceRecord> chances)
    {
        WarningChanceRecord[] notable =
            [.. chances.Where(chance => chance.Likelihood is >= WarningLikelihood.Medium or WarningLikelihood.Unknown)];
        page.Line(notable.Length == 0 ? "[高]・[中]の予想はありません" : "");
        page.Groups(notable
            .OrderByDescending(chance => chance.Likelihood)
            .ThenBy(chance => chance.Start)
            .Select(chance => new GroupItem(
                new Cell(chance.LikelihoodText ?? "不明", Palette.Neutral),
                Phrases.Join(chance.Type, $"{Wording.TimeOf(chance.Start)}～{Wording.TimeOf(chance.End)}"),
                chance.Name,
                chance.Code)));
    }

    // Within a rank, the rows of one kind stay together, with the news first. What is not in force comes last.
    private static (int Rank, WeatherWarningCode Kind, bool IsNoNews) PlaceInList(WarningRecord warning)
    {
        if (!warning.IsInForce)
        {
            return (int.MaxValue, default, warning.State == WeatherWarningState.None);
        }

        var kind = WeatherWarningCode.FromUtf8(Encoding.UTF8.GetBytes(warning.Code ?? ""));
        return (Presentation.Of(warning.Rank, warning.Level).Order, kind, warning.State == WeatherWarningState.Continued);
    }

    private static GroupItem EntryOf(WarningRecord warning)
    {
        string state = warning.StateText ?? warning.State.GetValueOrDefault().Text;
        string name = Wording.NameOf(warning);
        return warning.IsInForce
            ? new(
                new Cell(name, Palette.Of(warning.Rank, warning.Level)),
                Phrases.Join(state, warning.Condition),
                warning.AreaName,
                warning.AreaCode,
                warning.Rank != WarningRank.Advisory)
            : new(name == state ? name : Phrases.Join(name, state), "", warning.AreaName, warning.AreaCode);
    }

    /// <summary>Joins the periods that follow one another with the same hazard and grade.</summary>
    private static List<RiskRecord> Spells(IEnumerable<RiskRecord> risks)
    {
        var spells = new List<RiskRecord>();
        foreach (RiskRecord risk in risks)
        {
            if (spells is [.., { End: not null } last]
                && last.End == risk.Start
                && last with { Start = risk.Start, End = risk.End } == risk)
            {
                spells[^1] = last with { End = risk.End };
            }
            else
            {
                spells.Add(risk);
            }
        }

        return spells;
    }

    private static string DegreesOf(double? likeliest, double? from, double? to) =>
        Phrases.Number("", likeliest, "度")
        + (from is null || to is null ? "" : Phrases.Number("(", from, "～") + Phrases.Number("", to, ")"));

    private static IEnumerable<GroupItem> EntriesOf(ForecastRecord period)
    {
        TimeSpan? length = period.Duration?.ToTimeSpan();
        string day = Wording.TimeOf(period.Start, "d日");
        string hours = length >= TimeSpan.FromDays(1) ? day : Wording.TimeOf(period.Start, "d日H時", length is null ? "" : "～");
        string name = period.PeriodName ?? hours;
        (string Label, string When, string Value)[] values =
        [
            (period.PeriodName is null && length < TimeSpan.FromDays(1) ? "時系列" : "天気", name, period.Weather ?? ""),
            ("降水確率", hours, Phrases.Number("", period.PrecipitationChance, "%")),
            ("最低気温", period.PeriodName ?? day,
                DegreesOf(period.MinTemperature, period.MinTemperatureFrom, period.MinTemperatureTo)),
            ("最高気温", period.PeriodName ?? day,
                DegreesOf(period.MaxTemperature, period.MaxTemperatureFrom, period.MaxTemperatureTo)),
            ("気温", hours, Phrases.Number("", period.Temperature, "度")),
            ("風", name, period.Wind ?? ""),
            ("波", name, period.Waves ?? ""),
            ("信頼度", name, period.Reliability ?? ""),
        ];
        return values.Where(value => value.Value != "")
            .Select(value =>
                new GroupItem(value.Label, "", $"{value.When}:{value.Value.Replace("\u3000", "", StringComparison.Ordinal)}"));
    }
}
