using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Tsunami warnings, observations and estimates.</summary>
internal static class TsunamiSummary
{
    public static void Write(Page page, AlertRecord alert)
    {
        TsunamiRecord tsunami = alert.Tsunami ?? new();

        // No coast is left out that has a warning, an advisory or a level that is not known.
        page.Table(
            tsunami.Forecasts
                .OrderBy(coast => Presentation.Of(coast.Level).Order)
                .ThenByDescending(coast => (coast.Level, Presentation.SortingHeightOf(coast)))
                .Select(coast => new[] { Label(coast), coast.Name, HeightOf(coast), ArrivalOf(coast, "到達予想") }),
            vital: tsunami.Forecasts.Count(coast => coast.Level is TsunamiLevel.Unknown or >= TsunamiLevel.Advisory));

        if (tsunami.Observations.Count > 0)
        {
            page.Heading("観測 (最大波の高い順)");
            page.Table(
                tsunami.Observations.OrderByDescending(Presentation.SortingHeightOf)
                    .Select(
                        gauge => new Cell[]
                        {
                            gauge.Name,
                            gauge.IsOffshore ? "沖合" : "",
                            HighestOf(gauge),
                            FirstOf(gauge, gauge.Initial),
                        }));
        }

        if (tsunami.Estimates.Count > 0)
        {
            page.Heading("沿岸での推定");
            page.Table(
                tsunami.Estimates.OrderByDescending(Presentation.SortingHeightOf)
                    .Select(coast => new Cell[] { coast.Name, HighestOf(coast), FirstOf(coast, initial: null) }));
        }

        SeismicSummary.WriteQuakes(page, alert);
    }

    // A forecast's full name would widen every row, and its height says the rest.
    private static Cell Label(TsunamiForecastRecord coast) =>
        new(
            coast.Level == TsunamiLevel.Forecast || coast.KindName is null ? Wording.Of(coast.Level) : coast.KindName,
            Palette.Of(coast.Level));

    private static string HeightOf(WavesRecord waves) => Phrases.Join(
        Wording.HeightOf(waves),
        string.Join('～', new[] { waves.HeightFrom?.Text, waves.HeightTo?.Text }.OfType<string>().Distinct()),
        waves.ConditionsText ?? WordsOf(waves.Conditions));

    private static string HighestOf(WavesRecord waves) =>
        Phrases.Join(HeightOf(waves), Wording.TimeOf(waves.HeightTime)) is { Length: > 0 } words ? $"最大波 {words}" : "";

    private static string FirstOf(WavesRecord waves, string? initial)
    {
        string height = waves.FirstHeight is { } first
            ? Wording.Of(new TsunamiHeightValue(first.Qualifier, first.Metres, first.IsRising))
            : "";
        return Phrases.Join(ArrivalOf(waves, ""), initial, height) is { Length: > 0 } words ? $"第1波 {words}" : "";
    }

    private static string ArrivalOf(WavesRecord waves, string after) => Phrases.Join(
        Wording.TimeOf(
            waves.ArrivalTime,
            suffix: (waves.ArrivalTimeTo > waves.ArrivalTime ? "～" + Wording.TimeOf(waves.ArrivalTimeTo) : "") + after),
        waves.ArrivalConditionsText ?? WordsOf(waves.ArrivalConditions));

    private static string WordsOf(IEnumerable<TsunamiCondition> conditions) =>
        string.Join('\u3000', conditions.Select(condition => condition.Text));
}
