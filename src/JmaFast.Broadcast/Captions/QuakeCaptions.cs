namespace JmaFast.Broadcast;

/// <summary>
/// A quake airs from intensity 3, or when it is a large one abroad. It gives the time as JMA announces it, the hypocentre and the
/// words on a tsunami, then the areas from the highest intensity down, and last the towns.
/// </summary>
internal sealed class QuakeCaptions
{
    public const string RetractionTopic = "retraction";

    // A quake has 20 turns. Each kind of page stops short of that, so that some are left for the graver pages of a later report.
    private const int TurnsForSummary = 19;
    private const int TurnsForAreas = 18;
    private const int TurnsForTowns = 17;
    private const int TurnsForStrongFirstAreas = 15;
    private const int TurnsForWeakFirstAreas = 11;

    // The summary comes before every intensity, and long-period motion between intensities 5 lower and 4.
    private const double SummaryWeight = 100, LongPeriodWeight = (int)SeismicIntensity.Four;

    private static readonly int Order = Presentation.Of(nameof(Hazard.Earthquake), "Any").Order;

    private readonly SituationQuake _quake;
    private readonly Station _station;
    private readonly IntensityRecord _shaking;
    private readonly ShakingRecord[] _areas, _towns;
    private readonly SeismicIntensity _highest;
    private readonly QuakeSpeech _speech;
    private readonly Phrase _time;

    public QuakeCaptions(SituationQuake quake, Station station)
    {
        (_quake, _station, _shaking) = (quake, station, quake.Intensity ?? new());
        DateTimeOffset time = quake.UnconfirmedShakingAt ?? quake.AnnouncedTime ?? quake.IssuedAt;
        (_time, _speech) = (Words.TimeOf(time), new(quake, time, station.Voice));
        string shakenAt = Wordbook.Japanese.TimeOf(time);
        OtherTime = shakenAt == Wordbook.Japanese.TimeOf(quake.AnnouncedTime ?? quake.IssuedAt).Text ? "" : shakenAt;
        _areas = Felt(_shaking.Areas.NullIfEmpty() ?? _shaking.Prefectures);
        _towns = IsUnconfirmed ? [] : Felt(_shaking.Cities);
        _highest = _areas.Concat(_towns).Select(place => place.Intensity).DefaultIfEmpty().Max();
    }

    public bool IsAired =>
        _highest >= SeismicIntensity.Three || _quake.IsFarField || _shaking.Areas.Any(HasStrongLongPeriodMotion);

    /// <summary>The shaking may be another quake's, so the hypocentre and the words on a tsunami may not be its own.</summary>
    private bool IsUnconfirmed => _quake.UnconfirmedShakingAt is not null;

    private bool ShowsHypocentre => _quake.Name is not null && !IsUnconfirmed;

    /// <summary>
    /// Is empty unless the shaking is of another minute than the quake. It is then news even where the intensity is the same.
    /// </summary>
    private string OtherTime { get; }

    private Wordbook Words => _station.Words;

    private CaptionPriority Priority => Presentation.Of(_highest).Priority;

    public IEnumerable<Mention> Mentions() => IsAired ? [.. Summary(), .. Places()] : [];

    /// <summary>The page that takes back a report of this quake.</summary>
    /// <param name="titles">The titles of the cancelled reports.</param>
    /// <param name="intensity">The highest intensity, if no other report gives as much.</param>
    public Mention RetractionOf(IReadOnlyList<string> titles, SeismicIntensity? intensity)
    {
        string key = intensity is null ? "quake.cancelledReport" : "quake.cancelledIntensity";
        Phrase What(Wordbook words) => (intensity, titles) switch
        {
            ({ } highest, _) => words.IntensityOf(highest),
            (_, [var title]) => words.TermOf(title, "quake.anyReport"),
            _ => words.Of("quake.anyReport"),
        };
        Passage Notice() => new(Priority, Palette.Neutral, Words.Of("quake.cancelled"))
        {
            Items = [Words.Of("quake.cancelledWhich", _time), Words.Of(key, What(Words))],
            IsOneItemPerLine = true,
        };
        return MentionOf(
            RetractionTopic,
            $"{string.Join(' ', titles)}/{Wordbook.Japanese.Of(key, What(Wordbook.Japanese))}",
            Urgency.Grave,
            Notice) with
        {
            Spoken = () => _speech.Retraction(key, What(_station.Voice)),
            IsEnding = true,
            Weight = 2 * SummaryWeight,
        };
    }

    private ShakingRecord[] Felt(IReadOnlyList<ShakingRecord> places) =>
        [.. places.Where(
            place => place.Intensity is >= SeismicIntensity.Three or SeismicIntensity.Unknown
                && _station.Layout.Serves(place.Prefectures))];

    private Mention MentionOf(string topic, string gist, Urgency urgency, Func<Passage>? news) =>
        new(topic, gist, urgency, news)
        {
            Hazard = Hazard.Earthquake,
            Order = Order,
            EventId = _quake.EventId,
            Group = _quake.EventId,
        };

    private IEnumerable<Mention> Summary()
    {
        // JMA's refined hypocentre comes hours later, and is no new quake.
        bool isRefinement = _quake.IsRefined && !_station.LeavesNothingOut;
        Mention opening = SummaryLine(
            $"opening/{OtherTime}", words => ShowsHypocentre ? Phrase.Empty : words.Of("quake.happened"), SummaryWeight + 2);
        yield return opening with
        {
            Gist = "",
            Spoken = _speech.Opening,
            Urgency = Urgency.Grave,
            IsAside = isRefinement && _areas.Length == 0,
        };
        if (ShowsHypocentre)
        {
            yield return SummaryLine("hypocentre", HypocentreIn, SummaryWeight + 1) with { IsAside = isRefinement };
        }

        if (!IsUnconfirmed && !TsunamiWordsIn(Wordbook.Japanese).IsEmpty)
        {
            yield return SummaryLine("tsunami", TsunamiWordsIn, SummaryWeight) with { IsHeldBack = AreTsunamiWordsMisleading };
        }
    }

    private Phrase HypocentreIn(Wordbook words) => words.Of(
        "quake.hypocentre",
        words.EpicentreOf(_quake),
        words.MagnitudeOf(new(_quake.MagnitudeState, _quake.Magnitude)),
        words.DepthOf(new(_quake.Depth, _quake.DepthKm)));

    private Phrase TsunamiWordsIn(Wordbook words) =>
        TsunamiComments.FormsOf(_quake.TsunamiComment, _quake.TsunamiOutlook, words)[0];

    private bool AreTsunamiWordsMisleading() => _quake.TsunamiOutlook switch
    {
        TsunamiOutlook.NoThreat or TsunamiOutlook.SeaLevelChange => _station.HasTsunamiDanger(_quake.EventId),
        TsunamiOutlook.WarningInForce => !_station.IsAnyCoastOfJapanWarned && !_station.LeavesNothingOut,
        _ => false,
    };

    private Mention SummaryLine(string topic, Func<Wordbook, Phrase> lineIn, double weight)
    {
        Passage Line() =>
            new(Priority, Palette.Of(_shaking.Max), SummaryHeading()) { Items = [lineIn(Words)], IsOneItemPerLine = true };
        return MentionOf(topic, lineIn(Wordbook.Japanese), Urgency.Bulletin, Line) with
        {
            Spoken = () => _speech.Summary(lineIn(_station.Voice)),
            Weight = weight,
            MostTurns = TurnsForSummary,
        };
    }

    private string SummaryHeading() => _shaking.Max switch
    {
        _ when _quake.IsFarField => Words.Of("quake.headingAbroad", _time),
        SeismicIntensity.Unknown => Words.Of("quake.headingUnmeasured", _time),
        _ => Words.Within(_station.Typesetter.HeadingWidth, "quake.heading", _time, Words.IntensityOf(_shaking.Max)),
    };

    private IEnumerable<Mention> Places()
    {
        bool isFirstReport = _shaking.Cities.Count == 0;
        foreach (ShakingRecord area in _areas)
        {
            int firstTurns = area.Intensity >= SeismicIntensity.FiveLower ? TurnsForStrongFirstAreas : TurnsForWeakFirstAreas;
            yield return IntensityOf(
                area,
                NameTable.QuakeArea,
                "quake.areas",
                Urgency.Bulletin) with
            { MostTurns = isFirstReport ? firstTurns : TurnsForAreas };
        }

        foreach (ShakingRecord area in IsUnconfirmed ? [] : _shaking.Areas.Where(HasStrongLongPeriodMotion))
        {
            LongPeriodClass level = area.LongPeriod.GetValueOrDefault();
            yield return PlaceOf(
                area, NameTable.QuakeArea, "quake.longPeriod", _ => Phrase.Of(level.Text), Palette.Of(level)) with
            {
                Spoken = () => _speech.LongPeriodAt(_station.Voice.PlaceOf(area, NameTable.QuakeArea), level),
                Weight = LongPeriodWeight + ((int)level / 10.0),
                MostTurns = TurnsForSummary,
            };
        }

        bool namesTowns = !_station.Layout.Prefectures.IsEmpty || _station.LeavesNothingOut;
        foreach (ShakingRecord town in namesTowns ? _towns : [])
        {
            yield return IntensityOf(town, NameTable.Town, "quake.towns", Urgency.Towns) with { MostTurns = TurnsForTowns };
        }
    }

    private bool HasStrongLongPeriodMotion(ShakingRecord area) =>
        area.LongPeriod is LongPeriodClass.Three or LongPeriodClass.Four && _station.Layout.Serves(area.Prefectures);

    private Mention IntensityOf(ShakingRecord place, NameTable table, string heading, Urgency urgency) =>
        PlaceOf(place, table, heading, words => words.IntensityOf(place.Intensity), Palette.Of(place.Intensity)) with
        {
            Spoken = () => _speech.IntensityAt(_station.Voice.PlaceOf(place, table), place.Intensity),
            Urgency = urgency,
            Weight = (int)place.Intensity,
        };

    private Mention PlaceOf(ShakingRecord place, NameTable table, string heading, Func<Wordbook, Phrase> degreeIn, Colour colour)
    {
        Passage Line() => new(Priority, colour, Words.Within(_station.Typesetter.HeadingWidth, heading, _time, degreeIn(Words)))
        {
            Items = [Words.PlaceOf(place, table)],
        };

        // Viewers know a place by its name, and some of JMA's samples give two towns one code.
        string topic = $"{heading}/{OtherTime}/{place.Prefectures}/{place.Name ?? place.Code}";
        string degree = degreeIn(Wordbook.Japanese);
        return MentionOf(topic, degree, Urgency.Bulletin, Line) with { Group = $"{_quake.EventId}/{heading}/{degree}" };
    }
}
