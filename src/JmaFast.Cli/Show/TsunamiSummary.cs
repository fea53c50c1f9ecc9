namespace JmaFast.Cli;

/// <summary>Tsunami warnings, observations and estimates.</summary>
internal static class TsunamiSummary
{
    public static void Write(Page page, TsunamiAlert alert)
    {
        // A level that is not known may be the gravest, so it comes first. No coast under a warning or advisory is left out.
        page.Table(
            alert.Forecasts.Ranked(
                coast => coast.Level == TsunamiLevel.Unknown ? int.MaxValue : ((int)coast.Level * 100_000) + RankOf(coast.HighestWave),
                coast => new[] { Label(coast), coast.Name, HeightOf(coast.HighestWave), ArrivalOf(coast.FirstWave, "到達予想") }),
            vital: alert.Forecasts.Map(coast => coast.Level).Count(level => level is TsunamiLevel.Unknown or >= TsunamiLevel.Advisory));

        if (!alert.Observations.IsEmpty)
        {
            page.Heading("観測 (最大波の高い順)");
            page.Table(alert.Observations.Ranked(
                gauge => RankOf(gauge.HighestWave),
                gauge => new Cell[] { gauge.Name, gauge.IsOffshore ? "沖合" : "", HighestOf(gauge.HighestWave), FirstOf(gauge.FirstWave) }));
        }

        if (!alert.Estimates.IsEmpty)
        {
            page.Heading("沿岸での推定");
            page.Table(alert.Estimates.Ranked(coast => RankOf(coast.HighestWave), coast => new Cell[] { coast.Name, HighestOf(coast.HighestWave), FirstOf(coast.FirstWave) }));
        }

        foreach (Quake quake in alert.Quakes)
        {
            SeismicSummary.WriteQuake(page, quake, Words.Minute);
        }

        SeismicSummary.WriteComments(page, alert.Text, alert.Comments);
    }

    // A forecast's full name would widen every row, and its height says the rest.
    private static Cell Label(TsunamiForecast coast) => new(coast.Level == TsunamiLevel.Forecast ? "津波予報" : coast.KindName.ToString().Or("種別不明"), Palette.Of(coast.Level));

    private static int RankOf(HighestWave wave) => wave.Height.Qualifier is HeightQualifier.Huge or HeightQualifier.High
        ? 99_999
        : (int)Math.Clamp((wave.Height.Metres ?? -1) * 100, -1, 99_000) + (wave.Height.Qualifier is HeightQualifier.Over or HeightQualifier.AtLeast ? 1 : 0);

    // A wording that the library does not know is shown as the telegram has it.
    private static string HeightOf(HighestWave wave) => Words.Join(
        wave.Height.Qualifier == HeightQualifier.Unknown ? wave.HeightText.ToString() : "",
        Words.Of(wave.Height),
        string.Join('～', new[] { wave.Source.TsunamiHeightFrom.Description.ToString(), wave.Source.TsunamiHeightTo.Description.ToString() }.Where(end => end != "").Distinct()),
        wave.Conditions.ToString());

    private static string HighestOf(HighestWave wave) => Words.Join(HeightOf(wave), Words.Time(wave.Time, Words.Minute)) is { Length: > 0 } words ? $"最大波 {words}" : "";

    private static string FirstOf(FirstWave wave) => Words.Join(ArrivalOf(wave, ""), wave.Initial, Words.Of(wave.Height)) is { Length: > 0 } words ? $"第1波 {words}" : "";

    private static string ArrivalOf(FirstWave wave, string after) => Words.Join(
        Words.Time(wave.Time, Words.Minute, (wave.LatestTime > wave.Time ? "～" + Words.Time(wave.LatestTime, Words.Minute) : "") + after),
        wave.Conditions.ToString());
}
