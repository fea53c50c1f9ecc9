using JmaFast.Writing;
using static System.FormattableString;

namespace JmaFast.Composing;

/// <summary>What a telegram says of one coast.</summary>
/// <param name="Coast">The coast.</param>
/// <param name="Level">What is in force. <c>None</c> after a warning or an advisory lifts that.</param>
/// <param name="Last">The code that the coast had before.</param>
internal sealed record CoastForecast(Coded Coast, TsunamiLevel Level, TsunamiCode Last = TsunamiCode.None)
{
    /// <summary>The height class. By default, it is the lowest of its level.</summary>
    public TsunamiHeightClass Height { get; init; } = TsunamiHeightClass.LowestOf(Level);

    /// <summary>When the first wave is expected. Null means at once.</summary>
    public DateTimeOffset? Arrival { get; init; }

    public TsunamiCode Code => (Level, Last.Level) switch
    {
        (TsunamiLevel.MajorWarning, TsunamiLevel.MajorWarning) => TsunamiCode.MajorWarning,
        (TsunamiLevel.MajorWarning, _) => TsunamiCode.MajorWarningIssued,
        (TsunamiLevel.Warning, _) => TsunamiCode.Warning,
        (TsunamiLevel.Advisory, _) => TsunamiCode.Advisory,
        (TsunamiLevel.Forecast, TsunamiLevel.Warning or TsunamiLevel.MajorWarning) => TsunamiCode.ForecastAfterWarning,
        (TsunamiLevel.Forecast, TsunamiLevel.Advisory) => TsunamiCode.ForecastAfterAdvisory,
        (TsunamiLevel.Forecast, _) => TsunamiCode.Forecast,
        (_, TsunamiLevel.Warning or TsunamiLevel.MajorWarning) => TsunamiCode.WarningLifted,
        (_, TsunamiLevel.Advisory) => TsunamiCode.AdvisoryLifted,
        _ => TsunamiCode.None,
    };

    public bool IsWarned => Level is TsunamiLevel.Advisory or TsunamiLevel.Warning or TsunamiLevel.MajorWarning;
}

/// <summary>One of the heights that JMA forecasts. Its metres are NaN while it is given in words.</summary>
internal sealed record TsunamiHeightClass(TsunamiLevel Level, double Metres, string Description)
{
    /// <summary>Those in numbers, from the lowest.</summary>
    public static TsunamiHeightClass[] All { get; } =
    [
        new(TsunamiLevel.Forecast, 0.2, "０．２ｍ未満"),
        new(TsunamiLevel.Advisory, 1, "１ｍ"),
        new(TsunamiLevel.Warning, 3, "３ｍ"),
        new(TsunamiLevel.MajorWarning, 5, "５ｍ"),
        new(TsunamiLevel.MajorWarning, 10, "１０ｍ"),
        new(TsunamiLevel.MajorWarning, 10, "１０ｍ超"),
    ];

    public static TsunamiHeightClass None { get; } = new(TsunamiLevel.None, 0, "");

    public static TsunamiHeightClass LowestOf(TsunamiLevel level) => Array.Find(All, each => each.Level == level) ?? None;

    /// <summary>The height of a level until a huge earthquake's size is known.</summary>
    public static TsunamiHeightClass InWords(TsunamiLevel level) => level switch
    {
        TsunamiLevel.MajorWarning => new(level, double.NaN, "巨大"),
        TsunamiLevel.Warning => new(level, double.NaN, "高い"),
        TsunamiLevel.Advisory => new(level, double.NaN, ""),
        _ => LowestOf(level),
    };
}

/// <summary>The highest wave so far at a tide gauge.</summary>
internal sealed record Wave(Coded Coast, Coded Gauge, double Metres, DateTimeOffset FirstAt, DateTimeOffset HighestAt);

/// <summary>
/// Writes the warnings of an invented tsunami, and the information that repeats them with what has been observed.
/// </summary>
internal static class TsunamiTelegrams
{
    public static byte[] Write(
        Envelope envelope, Hypocentre hypocentre, IReadOnlyList<CoastForecast> coasts, params IReadOnlyList<Wave> waves)
    {
        IEnumerable<CoastForecast> gravestFirst =
            coasts.OrderByDescending(coast => TsunamiHeightClass.LowestOf(coast.Level).Metres);
        string levels = string.Join(
            '・', gravestFirst.Select(coast => coast.IsWarned ? KindOf(coast.Code).Name.Split('：')[0] : "津波予報").Distinct());
        return (envelope with { Title = waves.Count > 0 ? "津波観測に関する情報" : levels }).Write(report =>
        {
            SeismologyBodyWriter body = report.SeismologyBody();
            SeismologyTsunamiWriter tsunami = body.Tsunami();
            if (waves.Count > 0)
            {
                WriteWaves(tsunami.Observation(), waves);
            }

            SeismologyTsunamiDetailWriter forecast = tsunami.Forecast();
            foreach (CoastForecast coast in coasts)
            {
                WriteCoast(forecast.Item(), coast, envelope.SentAt, isReached: waves.Any(wave => wave.Coast == coast.Coast));
            }

            hypocentre.Write(body);
        });
    }

    /// <summary>When a warning telegram expires. Only one that leaves nothing but forecasts does.</summary>
    public static DateTimeOffset? ExpiryOf(IReadOnlyList<CoastForecast> coasts, DateTimeOffset sentAt) =>
        coasts.Any(coast => coast.Level == TsunamiLevel.Forecast) && !coasts.Any(coast => coast.IsWarned)
            ? sentAt.AddHours(6)
            : null;

    private static Coded KindOf(TsunamiCode code) => Coded.OfKind(code.Names, code.Text);

    private static void WriteCoast(SeismologyTsunamiItemWriter item, CoastForecast coast, DateTimeOffset now, bool isReached)
    {
        item.Area().Name(coast.Coast.Name).Code(coast.Coast.Code);
        SeismologyCategoryWriter category = item.Category();
        category.Kind().Name(KindOf(coast.Code).Name).Code(coast.Code.Text);
        category.LastKind().Name(KindOf(coast.Last).Name).Code(coast.Last.Text);
        if (coast.IsWarned)
        {
            TsunamiCondition condition = (isReached, coast.Arrival) switch
            {
                (true, _) => TsunamiCondition.Arrived,
                (_, null) => TsunamiCondition.Imminent,
                _ => TsunamiCondition.Arriving,
            };
            bool isAhead = !isReached && coast.Arrival > now;
            item.FirstHeight()
                .ArrivalTime(isAhead ? Envelope.InJapan(coast.Arrival) : null)
                .Condition(isAhead ? null : condition.Text);
        }

        if (coast.Height != TsunamiHeightClass.None)
        {
            item.MaxHeight().TsunamiHeight().Type("津波の高さ").Unit("m").Condition(double.IsNaN(coast.Height.Metres) ? "不明" : null)
                .Description(coast.Height.Description).Value(coast.Height.Metres);
        }
    }

    private static void WriteWaves(SeismologyTsunamiDetailWriter observation, IEnumerable<Wave> waves)
    {
        foreach (IGrouping<Coded, Wave> onCoast in waves.GroupBy(wave => wave.Coast))
        {
            SeismologyTsunamiItemWriter item = observation.Item();
            item.Area().Name(onCoast.Key.Name).Code(onCoast.Key.Code);
            foreach (Wave wave in onCoast)
            {
                double metres = Math.Round(wave.Metres, 1, MidpointRounding.AwayFromZero);
                SeismologyTsunamiStationWriter station = item.Station().Name(wave.Gauge.Name).Code(wave.Gauge.Code);
                station.FirstHeight().ArrivalTime(Envelope.InJapan(wave.FirstAt)).Initial("押し");
                station.MaxHeight().DateTime(Envelope.InJapan(wave.HighestAt)).TsunamiHeight().Type("これまでの最大波の高さ").Unit("m")
                    .Description(Hypocentre.FullWidth(Invariant($"{metres:0.0}m"))).Value(metres, decimals: 1);
            }
        }
    }
}
