using JmaFast.Composing;
using JmaFast.Information;

namespace JmaFast.Testing;

/// <summary>
/// Builds one exact telegram in one line, for a unit test. Use <c>with</c> to change the time, the status or the quake.
/// </summary>
/// <remarks>
/// A place is written as its name, a slash and its code, such as <c>石川県能登/390</c>. One that is written otherwise, or whose code
/// no prefecture has, gives a <see cref="FormatException"/>.
/// </remarks>
/// <param name="Time">When the telegrams are issued and sent.</param>
public sealed record TelegramBuilder(DateTimeOffset Time)
{
    /// <summary>The status. The default is a test (試験). Keep a normal telegram away from any system that can broadcast.</summary>
    public Status Status { get; init; } = Status.Test;

    /// <summary>
    /// Whether the telegram is an issue, which is the default, a correction or a cancellation. A cancellation names no places.
    /// </summary>
    public InfoType InfoType { get; init; } = InfoType.Issue;

    /// <summary>The number of the report, in the kinds that have one. The default is 1.</summary>
    public int Serial { get; init; } = 1;

    /// <summary>
    /// When the earthquake happened. It is detected a second later, which gives its EventID. The default is ten seconds before
    /// the builder's first time.
    /// </summary>
    public DateTimeOffset OriginTime { get; init; } = Time.AddSeconds(-10);

    /// <summary>The earthquake's epicentre. The default is 能登半島沖/495.</summary>
    public string Epicentre { get; init; } = "能登半島沖/495";

    /// <summary>The epicentre's position in degrees, or null if it is unknown.</summary>
    public (double Latitude, double Longitude)? Position { get; init; } = (37.7, 136.8);

    /// <summary>The earthquake's depth, or null if it is unknown. The default is 10.</summary>
    public int? DepthKm { get; init; } = 10;

    /// <summary>The earthquake's magnitude, or null if it is unknown. The default is 7.</summary>
    public double? Magnitude { get; init; } = 7;

    private Hypocentre Hypocentre =>
        new(Coded.ParsePlace(Epicentre, PlaceKind.Unknown), OriginTime, Position, DepthKm, Magnitude);

    /// <summary>An earthquake early warning to the public (VXSE43). It lists the areas that expect intensity 4 or more.</summary>
    public TestTelegram EewWarning(params (string Area, SeismicIntensity Intensity)[] areas) =>
        new(QuakeTelegrams.EarlyWarning(OfQuake(TelegramKind.EewWarning, Serial), Hypocentre, ShakingOf(areas), isFinal: false));

    /// <summary>
    /// An early warning's forecast (VXSE45). It lists the areas that expect intensity 4 or more, and warns
    /// them if any expects 5-.
    /// </summary>
    public TestTelegram EewForecast(params (string Area, SeismicIntensity Intensity)[] areas) =>
        new(QuakeTelegrams.EarlyWarning(
            OfQuake(TelegramKind.EewGroundMotionForecast, Serial), Hypocentre, ShakingOf(areas), isFinal: false));

    /// <summary>The first intensities of an earthquake, without its hypocentre (VXSE51).</summary>
    public TestTelegram IntensityFlash(params (string Area, SeismicIntensity Intensity)[] areas) =>
        new(QuakeTelegrams.Report(OfQuake(TelegramKind.IntensityFlash), Hypocentre, ShakingOf(areas), outlook: null));

    /// <summary>
    /// An earthquake's hypocentre and intensities (VXSE53). An area may be followed by its towns, with spaces between.
    /// </summary>
    public TestTelegram Earthquake(params (string Area, SeismicIntensity Intensity)[] areas) =>
        new(QuakeTelegrams.Report(
            OfQuake(TelegramKind.HypocenterAndIntensity, Serial), Hypocentre, ShakingOf(areas), outlook: null));

    /// <summary>
    /// Tsunami warnings (VTSE41), with the lowest height of each level. <see cref="TsunamiLevel.Lifted"/> lifts an advisory.
    /// </summary>
    /// <exception cref="ArgumentException">There is no coast.</exception>
    public TestTelegram Tsunami(params (string Coast, TsunamiLevel Level)[] coasts)
    {
        CoastForecast[] forecasts = [.. coasts.Select(each => ForecastOf(each.Coast, each.Level))];
        Envelope envelope = OfQuake(TelegramKind.TsunamiWarning) with { ValidUntil = TsunamiTelegrams.ExpiryOf(forecasts, Time) };
        return new(TsunamiTelegrams.Write(envelope, Hypocentre, RequireSome(forecasts)));
    }

    /// <summary>The height of a wave at a tide gauge (VTSE51), with the level that is in force on its coast.</summary>
    public TestTelegram TsunamiObservation(string coast, TsunamiLevel level, string gauge, double metres)
    {
        CoastForecast forecast = ForecastOf(coast, level);
        var wave = new Wave(forecast.Coast, Coded.ParsePlace(gauge, PlaceKind.TsunamiGauge), metres, Time, Time);
        return new(TsunamiTelegrams.Write(OfQuake(TelegramKind.TsunamiInformation, Serial), Hypocentre, [forecast], wave));
    }

    /// <summary>
    /// A weather warning or advisory for some towns of one prefecture, in its telegram of 2026 (VPWW55 to VPWW61).
    /// </summary>
    /// <exception cref="ArgumentException">There is no town, or no telegram of 2026 has that code.</exception>
    public TestTelegram Weather(WeatherWarningCode code, params string[] towns) =>
        Weather(code, TownKind.Change(WeatherWarningCode.Lifted, code), towns);

    /// <summary>The lifting of such a warning.</summary>
    /// <inheritdoc cref="Weather(WeatherWarningCode, string[])" path="/exception"/>
    public TestTelegram WeatherLifted(WeatherWarningCode code, params string[] towns) =>
        Weather(code, TownKind.Change(code, WeatherWarningCode.Lifted), towns);

    /// <summary>A river's alert level, from 2 to 5, with the towns that it may flood. Null lifts it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such level.</exception>
    public TestTelegram Flood(string river, int? level, params string[] towns) => new(WeatherTelegrams.River(
        Of(TelegramKind.RiverFloodForecast) with { Serial = Serial },
        Coded.ParsePlace(river, PlaceKind.River),
        level,
        TownsOf(towns)));

    /// <summary>A volcano's alert level, from 1 to 5, with the towns that it concerns (VFVO50).</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such level.</exception>
    public TestTelegram Volcano(string volcano, int level, params string[] towns) =>
        new(WeatherTelegrams.Volcano(
            Of(TelegramKind.EruptionWarning), Coded.ParsePlace(volcano, PlaceKind.Volcano), level, TownsOf(towns)));

    private static Coded[] TownsOf(IEnumerable<string> towns) =>
        [.. towns.Select(town => Coded.ParsePlace(town, PlaceKind.Municipality))];

    private static Shaking[] ShakingOf((string Area, SeismicIntensity Intensity)[] areas) =>
    [
        .. from each in areas
           let places = each.Area.Split(' ')
           select new Shaking(Coded.ParsePlace(places[0], PlaceKind.QuakeArea), each.Intensity) { Towns = TownsOf(places[1..]) },
    ];

    private static CoastForecast ForecastOf(string coast, TsunamiLevel level) => level == TsunamiLevel.Lifted
        ? new(Coded.ParsePlace(coast, PlaceKind.Coast), TsunamiLevel.None, TsunamiCode.Advisory)
        : new(Coded.ParsePlace(coast, PlaceKind.Coast), level);

    private T[] RequireSome<T>(T[] places) =>
        places.Length > 0 || InfoType == InfoType.Cancellation
            ? places
            : throw new ArgumentException("The telegram needs at least one place.");

    private TestTelegram Weather(WeatherWarningCode code, TownKind kind, string[] towns)
    {
        if (code.IssuedIn == TelegramKind.Unknown || towns.Length == 0)
        {
            throw new ArgumentException(
                towns.Length == 0 ? "The telegram needs at least one town." : $"No telegram of 2026 has the code {code}.");
        }

        Coded[] places = TownsOf(towns);
        Envelope envelope =
            Of(code.IssuedIn) with { Office = WeatherTelegrams.OfficeOf(places[0].PrefectureAs(PlaceKind.Municipality)) };
        return new(
            WeatherTelegrams.Towns(
                envelope, WeatherTelegrams.WarningsOfTowns, places.Select(town => new TownItem(town, [kind]))));
    }

    private Envelope Of(TelegramKind kind) => new(kind, Time, Values.Of(Status) ?? "CCA") { InfoType = InfoType };

    private Envelope OfQuake(TelegramKind kind, int? serial = null) =>
        Of(kind) with { EventId = Hypocentre.EventId, Serial = serial };
}
