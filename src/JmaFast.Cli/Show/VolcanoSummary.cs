using JmaFast.Volcanology;

namespace JmaFast.Cli;

/// <summary>Volcanic warnings, eruptions and ash.</summary>
internal static class VolcanoSummary
{
    public static void Write(Page page, VolcanoAlert alert)
    {
        page.Table(
            alert.Volcanoes.Ranked(
                volcano => volcano.IsWarning ? 1 : 0,
                volcano => new[] { Label(volcano), Words.Join(volcano.Name, volcano.CraterName), volcano.Change, Words.Time(volcano.EventTime) }),
            vital: alert.Volcanoes.Map(volcano => volcano.IsWarning).Count(isWarning => isWarning));
        page.Field(
            "噴煙",
            Words.Join(Words.Number("火口上", alert.PlumeHeightMetres, "m"), alert.PlumeHeightCondition),
            alert.PlumeDirection.IsEmpty || alert.PlumeDirection == "流向不明"u8 ? alert.PlumeDirection.ToString() : $"流向 {alert.PlumeDirection}");
        page.Groups(alert.Areas.Map(area => new Entry(Label(area), area.Change, area.Name, area.Code, area.IsWarning)));
        page.Prose(alert.Activity);
        page.Prose(alert.Precautions);
        page.Prose(alert.Text);
    }

    public static void Write(Page page, AshAlert alert)
    {
        var sources = new List<Cell>();
        foreach (AshSource source in alert.Sources)
        {
            sources.Add(source.Area.Name);
        }

        page.Field("火山", [.. sources]);
        WritePlaces(page, "都道府県", alert.Prefectures);
        WritePlaces(page, "市町村", alert.Cities);
        page.Prose(alert.Bulletin.Report.Body.Volcanology.Text);
    }

    private static void WritePlaces(Page page, string heading, AlertList<AshWarning> places)
    {
        if (!places.IsEmpty)
        {
            page.Heading(heading);
            page.Groups(places.Ranked(
                place => !place.IsInForce ? -1 : place.Level == AshLevel.Unknown ? int.MaxValue : (int)place.Level,
                place => new Entry(
                    new Cell(place.KindName.ToString().Or("種別不明"), place.IsInForce ? Palette.Of(place.Level) : Palette.Neutral),
                    Words.Join(place.Source.Kind.Condition, place.Depth),
                    place.Name,
                    place.Code,
                    place.IsInForce && place.Level != AshLevel.Advisory)));
        }
    }

    private static Cell Label(VolcanicItem item) => new(item.KindName.ToString().Or("種別不明"), Palette.Of(item));
}
