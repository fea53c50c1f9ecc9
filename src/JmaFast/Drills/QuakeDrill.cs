namespace JmaFast.Composing;

/// <summary>One earthquake of a scenario, with its early warnings, its reports and its tsunami.</summary>
internal sealed class QuakeDrill
{
    // The seconds after which JMA usually sends each.
    private static readonly (string Verb, int Second)[] UsualPace =
        [("eew", 5), ("eew", 10), ("eew", 20), ("flash", 90), ("report", 300)];

    private readonly Hypocentre _hypocentre;
    private readonly List<Shaking> _shaking = [];
    private readonly List<(string Verb, DateTimeOffset At)> _bulletins = [];
    private readonly TsunamiDrill _tsunami = new();

    public QuakeDrill(ScenarioLine line, DateTimeOffset origin) => _hypocentre = new(
        line.Place(PlaceKind.Unknown),
        origin,
        (line.Number("a latitude", "#", -90, 90), line.Number("a longitude", "#", -180, 180)),
        (int)line.Number("a depth", "#km", 0, 700),
        line.Number("a magnitude", "M#", 0, 10));

    public DateTimeOffset Origin => _hypocentre.Origin;

    public void ReadShaking(ScenarioLine line, DateTimeOffset start)
    {
        SeismicIntensity intensity = line.Choice("an intensity", Shaking.Scale.Select(each => (each.Text, each)));
        DateTimeOffset? arrival = start + line.At();
        _shaking.Add(
            new(line.Place(PlaceKind.QuakeArea), intensity) { Arrival = arrival, Towns = line.Places(PlaceKind.Municipality) });
    }

    public void ReadBulletin(ScenarioLine line, DateTimeOffset at)
    {
        RequireAfterOrigin(at);
        _bulletins.Add(
            _bulletins.Contains((line.Verb, at))
                ? throw new FormatException("Another such line has the same time.")
                : (line.Verb, at));
    }

    /// <summary>The quake's tsunami, for a line at some time.</summary>
    public TsunamiDrill TsunamiAt(DateTimeOffset at)
    {
        RequireAfterOrigin(at);
        return _tsunami;
    }

    public void Tell(DrillOutbox outbox)
    {
        // JMA forecasts from intensity 3 or magnitude 3.5, and sends a flash from intensity 3.
        bool isFelt = _shaking.Exists(each => each.Intensity >= SeismicIntensity.Three);
        IEnumerable<(string Verb, DateTimeOffset At)> usual = UsualPace
            .Where(each => isFelt || each.Verb == "report" || (each.Verb == "eew" && _hypocentre.Magnitude >= 3.5))
            .Select(each => (each.Verb, Origin.AddSeconds(each.Second)));
        ILookup<string, DateTimeOffset> times =
            (_bulletins.Count > 0 ? _bulletins : usual).OrderBy(each => each.At).ToLookup(each => each.Verb, each => each.At);

        TellEarlyWarnings([.. times["eew"]], outbox);
        foreach (DateTimeOffset at in times["flash"])
        {
            List<Shaking> felt = _shaking.FindAll(each => each.Intensity >= SeismicIntensity.Three);
            outbox.Add(QuakeTelegrams.Report(EnvelopeOf(TelegramKind.IntensityFlash, at), _hypocentre, felt, outlook: null));
        }

        _tsunami.Tell(_hypocentre, EnvelopeOf, outbox);
        foreach ((int index, DateTimeOffset at) in times["report"].Index())
        {
            outbox.Add(QuakeTelegrams.Report(
                EnvelopeOf(TelegramKind.HypocenterAndIntensity, at) with { Serial = index + 1 },
                _hypocentre,
                _shaking,
                _tsunami.OutlookAt(at)));
        }
    }

    // The first of several early warnings knows only the stronger half of the areas, so that the warning is seen to widen.
    private void TellEarlyWarnings(DateTimeOffset[] times, DrillOutbox outbox)
    {
        List<Shaking> all = [.. _shaking.OrderByDescending(each => each.Intensity)];
        for (int report = 0; report < times.Length; report++)
        {
            List<Shaking> known = report == 0 && times.Length > 1 ? all[..((all.Count + 1) / 2)] : all;
            Envelope forecast = EnvelopeOf(TelegramKind.EewGroundMotionForecast, times[report]) with { Serial = report + 1 };
            if (QuakeTelegrams.Warns(known) && report < 2)
            {
                outbox.Add(
                    QuakeTelegrams.EarlyWarning(
                        forecast with { Kind = TelegramKind.EewWarning }, _hypocentre, known, isFinal: false));
            }

            outbox.Add(QuakeTelegrams.EarlyWarning(forecast, _hypocentre, known, isFinal: report == times.Length - 1));
        }
    }

    private Envelope EnvelopeOf(TelegramKind kind, DateTimeOffset at) =>
        DrillOutbox.Envelope(kind, at) with { EventId = _hypocentre.EventId };

    private void RequireAfterOrigin(DateTimeOffset at)
    {
        if (at <= Origin)
        {
            throw new FormatException("The line needs a time after that of its quake.");
        }
    }
}
