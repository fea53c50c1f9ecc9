namespace JmaFast.Cli;

/// <summary>Weather warnings and forecasts.</summary>
internal static class WeatherSummary
{
    public static void Write(Page page, WeatherAlert alert)
    {
        page.Groups(alert.Warnings.Ranked(RankOf, EntryOf));
        if (alert.Warnings.IsEmpty)
        {
            GeneralSummary.WriteItems(page, alert.Bulletin);
        }

        foreach (Utf8Text notice in alert.Bulletin.Report.Body.Meteorology.Notice)
        {
            page.Prose(notice);
        }
    }

    public static void Write(Page page, WeatherForecast forecast)
    {
        foreach (var place in forecast.Periods.Map(period => (Name: period.Name.ToString(), Entries: EntriesOf(period))).GroupBy(period => period.Name, period => period.Entries))
        {
            if (place.SelectMany(entries => entries).ToArray() is { Length: > 0 } values)
            {
                page.Heading(place.Key);
                page.Groups(values);
            }
        }
    }

    // A kind that is not known may be the gravest, so it comes first. Within a rank, a kind's rows stay together, the news first.
    private static int RankOf(WeatherWarning warning) =>
        !warning.IsInForce ? (warning.State == WeatherWarningState.None ? -2 : -1)
        : (10_000 * (warning.Rank == WarningRank.Unknown ? 9 : (int)warning.Rank)) - (2 * (int)warning.Kind) + (warning.State == WeatherWarningState.Continued ? 0 : 1);

    private static Entry EntryOf(WeatherWarning warning)
    {
        string state = warning.Source.Status;
        string name = warning.KindName.ToString().Or(warning.State == WeatherWarningState.None ? state : Words.Join("種別不明", warning.KindCode));
        return warning.IsInForce
            ? new(new Cell(name, Palette.Of(warning.Rank)), Words.Join(state, warning.Condition), warning.AreaName, warning.AreaCode, warning.Rank != WarningRank.Advisory)
            : new(name == state ? name : Words.Join(name, state), "", warning.AreaName, warning.AreaCode);
    }

    private static Entry[] EntriesOf(ForecastPeriod period)
    {
        TimeSpan? length = period.Duration?.ToTimeSpan();
        string day = Words.Time(period.Start, Words.Day);
        string hours = length >= TimeSpan.FromDays(1) ? day : Words.Time(period.Start, "d日H時", length is null ? "" : "～");
        string name = period.PeriodName.ToString().Or(hours);
        (string Label, string When, string Value)[] values =
        [
            (period.PeriodName.IsEmpty && length < TimeSpan.FromDays(1) ? "時系列" : "天気", name, period.Weather.ToString()),
            ("降水確率", hours, Words.Number("", period.PrecipitationChance, "%")),
            ("最低気温", period.PeriodName.ToString().Or(day), Words.Number("", period.MinTemperature, "度")),
            ("最高気温", period.PeriodName.ToString().Or(day), Words.Number("", period.MaxTemperature, "度")),
            ("気温", hours, Words.Number("", period.Temperature, "度")),
            ("風", name, period.Wind.ToString()),
            ("波", name, period.Waves.ToString()),
            ("信頼度", name, period.Reliability.ToString()),
        ];
        return [.. values.Where(value => value.Value != "").Select(value => new Entry(value.Label, "", $"{value.When}:{value.Value.Replace("\u3000", "", StringComparison.Ordinal)}"))];
    }
}
