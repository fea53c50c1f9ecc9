using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Volcanic warnings, eruptions and ash.</summary>
internal static class VolcanoSummary
{
    public static void Write(Page page, VolcanoRecord alert)
    {
        page.Table(
            alert.Volcanoes
                .OrderByDescending(volcano => volcano.IsWarning)
                .Select(
                    volcano => new[]
                    {
                        Label(volcano),
                        Phrases.Join(volcano.Name, volcano.CraterName),
                        volcano.Change,
                        Wording.Of(volcano.EventTime),
                    }),
            vital: alert.Volcanoes.Count(volcano => volcano.IsWarning));
        page.Field(
            "噴煙",
            Phrases.Join(Phrases.Number("火口上", alert.PlumeHeightMetres, "m"), alert.PlumeHeightCondition),
            alert.PlumeDirection is null or "流向不明" ? alert.PlumeDirection : $"流向 {alert.PlumeDirection}");
        page.Groups(alert.Areas.Select(area => new GroupItem(Label(area), area.Change, area.Name, area.Code, area.IsWarning)));
        page.Prose(alert.Activity);
        page.Prose(alert.Precautions, isWhole: true);
    }

    public static void Write(Page page, AshRecord alert)
    {
        page.Field("火山", [.. alert.Volcanoes.Select(volcano => new Cell(volcano.Name))]);
        WritePlaces(page, "都道府県", alert.Prefectures);
        WritePlaces(page, "市町村", alert.Cities);
        page.Prose(alert.Activity);
        page.Prose(alert.Precautions, isWhole: true);
    }

    private static void WritePlaces(Page page, string heading, IReadOnlyList<AshWarningRecord> places)
    {
        if (places.Count > 0)
        {
            page.Heading(heading);
            page.Groups(places
                .OrderBy(place => place.IsInForce ? Presentation.Of(place.Level).Order : int.MaxValue)
                .Select(place => new GroupItem(
                    new Cell(place.KindName ?? "種別不明", place.IsInForce ? Palette.Of(place.Level) : Palette.Neutral),
                    Phrases.Join(place.Change, place.Depth),
                    place.Name,
                    place.Code,
                    place.IsInForce && place.Level != AshLevel.Advisory)));
        }
    }

    private static Cell Label(VolcanicItemRecord item) => new(item.KindName ?? "種別不明", Palette.Of(item.Kind, item.IsWarning));
}
