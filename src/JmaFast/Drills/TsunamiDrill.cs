using static System.FormattableString;

namespace JmaFast.Composing;

/// <summary>
/// The tsunami of one quake of a scenario. The lines of one moment make one telegram, which lists every coast that is warned.
/// </summary>
internal sealed class TsunamiDrill
{
    private static readonly TimeSpan UsualLead = TimeSpan.FromMinutes(10);

    private static readonly (string Word, TsunamiHeightClass Height)[] Heights =
    [
        .. TsunamiHeightClass.All.Select(each =>
            (Invariant($"{each.Metres}m{(each == TsunamiHeightClass.All[^1] ? "+" : "")}"), each)),
        ("lifted", TsunamiHeightClass.None),
    ];

    private readonly List<Moment> _moments = [];

    public void ReadWarning(ScenarioLine line, DateTimeOffset at, DateTimeOffset start)
    {
        TsunamiHeightClass height = line.Choice("a height", Heights);
        DateTimeOffset? arrival = start + line.At();
        bool lifts = height == TsunamiHeightClass.None;
        List<CoastForecast> coasts = MomentAt(at, TelegramKind.TsunamiWarning).Coasts;
        List<Coded> named = line.Places(PlaceKind.Coast, least: lifts ? 0 : 1);
        if (lifts && (coasts.Count == 0 || named.Exists(coast => !coasts.Exists(each => each.Coast.Code == coast.Code))))
        {
            throw new FormatException("There is no warning to lift there.");
        }

        foreach (Coded coast in named.Count > 0 ? named : coasts.ConvertAll(each => each.Coast))
        {
            int index = coasts.FindIndex(each => each.Coast.Code == coast.Code);
            if (index < 0)
            {
                index = coasts.Count;
                coasts.Add(new(coast, TsunamiLevel.None) { Arrival = at + UsualLead });
            }

            coasts[index] =
                coasts[index] with { Level = height.Level, Height = height, Arrival = arrival ?? coasts[index].Arrival };
        }
    }

    public void ReadWave(ScenarioLine line, DateTimeOffset at)
    {
        double metres = line.Number("a height", "#m", 0.1, 99);
        Moment moment = MomentAt(at, TelegramKind.TsunamiInformation);
        Coded gauge = line.Place(PlaceKind.TsunamiGauge);
        CoastForecast coast = moment.Coasts.Find(each => gauge.Code.StartsWith(each.Coast.Code, StringComparison.Ordinal))
            ?? throw new FormatException(
                $"No 'tsunami' line above has warned the coast {gauge.Code[..3]}, whose code this gauge's starts with.");
        Wave? last = moment.Waves.Find(wave => wave.Gauge.Code == gauge.Code);
        if (!(last?.Metres >= metres))
        {
            moment.Waves.RemoveAll(wave => wave == last);
            moment.Waves.Add(new(coast.Coast, gauge, metres, last?.FirstAt ?? at, at));
        }
    }

    /// <summary>What a report of the quake says of the tsunami at some time, if anything.</summary>
    public TsunamiOutlook? OutlookAt(DateTimeOffset at)
    {
        bool isWarned = _moments.FindLast(moment => moment.At <= at)?.Coasts.Exists(coast => coast.IsWarned) == true;
        TsunamiOutlook? otherwise = _moments.Count == 0 ? TsunamiOutlook.NoThreat : null;
        return isWarned ? TsunamiOutlook.WarningInForce : otherwise;
    }

    public void Tell(Hypocentre hypocentre, Func<TelegramKind, DateTimeOffset, Envelope> envelopeOf, DrillOutbox outbox)
    {
        int observations = 0;
        foreach (Moment moment in _moments)
        {
            bool isWarning = moment.Kind == TelegramKind.TsunamiWarning;
            Envelope envelope = envelopeOf(moment.Kind, moment.At) with
            {
                Serial = isWarning ? null : ++observations,
                ValidUntil = isWarning ? TsunamiTelegrams.ExpiryOf(moment.Coasts, moment.At) : null,
            };
            outbox.Add(TsunamiTelegrams.Write(envelope, hypocentre, moment.Coasts, isWarning ? [] : moment.Waves));
        }
    }

    private Moment MomentAt(DateTimeOffset at, TelegramKind kind)
    {
        Moment? last = _moments.LastOrDefault();
        if (last?.At == at && last.Kind == kind)
        {
            return last;
        }

        if (last?.At >= at)
        {
            throw new FormatException(
                "The 'tsunami' and 'wave' lines of a quake must be in the order of time, and the two may not share a second.");
        }

        // A coast is listed once more as it is lifted, and then no longer.
        IEnumerable<CoastForecast> lasting = (last?.Coasts ?? []).Where(coast => coast.Level != TsunamiLevel.None);
        _moments.Add(new(at, kind, [.. lasting.Select(coast => coast with { Last = coast.Code })], [.. last?.Waves ?? []]));
        return _moments[^1];
    }

    private sealed record Moment(DateTimeOffset At, TelegramKind Kind, List<CoastForecast> Coasts, List<Wave> Waves);
}
