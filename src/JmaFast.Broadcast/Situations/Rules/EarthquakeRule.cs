using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// The reports of one EventID make one quake, put together afresh from the newest of each title that is not cancelled.
/// </summary>
/// <param name="eventId">The id.</param>
/// <param name="byTitle">The newest report of each title.</param>
/// <param name="period">How long it is listed.</param>
/// <param name="isCommentOverruled">
/// Whether the tsunami telegrams disagree with what the quake's reports say of a tsunami.
/// </param>
internal sealed class EarthquakeRule(
    string eventId, ImmutableSortedDictionary<string, RecordStatement> byTitle, TimeSpan period, bool isCommentOverruled = false)
    : Subject($"earthquake/{eventId}")
{
    private readonly ImmutableSortedDictionary<string, RecordStatement> _byTitle = byTitle;

    public override bool DependsOnBackground => Commenting is not null;

    public override int Size => _byTitle.Count;

    public override IEnumerable<Statement?> Statements => _byTitle.Values;

    /// <summary>The reports that are not cancelled, the newest first.</summary>
    private RecordStatement[] Live => field ??= NewestFirst([.. _byTitle.Values.Where(report => !report.Stamp.IsCancellation)]);

    /// <summary>
    /// The newest report that speaks of a tsunami in Japan or, if none does, the newest that calls for attention.
    /// </summary>
    private RecordStatement? Commenting =>
        Array.Find(Live, report => report.Record.TsunamiOutlook > TsunamiOutlook.NotStated)
        ?? Array.Find(Live, report => TsunamiComments.GravestOf(report.Record) is not null);

    public static Subject[]? Read(Report report, Stamp stamp, SituationOptions options)
    {
        var record = AlertRecord.From(report);
        if (record is { IsCancellation: false, Earthquakes: null, Intensity: null })
        {
            return null;
        }

        // Quakes are never joined by their time. A report without an id therefore stands alone.
        string eventId = stamp.EventId ?? $"{record.Kind}-{stamp.SentAt.ToUnixTimeSeconds()}";
        return
        [
            new EarthquakeRule(
                eventId,
                Statement.None<RecordStatement>().Add(Rules.TitleOf(report), new(stamp, record)),
                options.EarthquakePeriod),
        ];
    }

    public override Subject Join(Subject offered) =>
        new EarthquakeRule(eventId, Statement.Newer(_byTitle, ((EarthquakeRule)offered)._byTitle), period);

    public override Subject Against(Background background)
    {
        bool isOverruled = Commenting is { } report
            && background.Tsunami?.Overrules(report.Record.TsunamiOutlook.GetValueOrDefault(), report.Stamp, eventId) == true;
        return isOverruled == isCommentOverruled ? this : new EarthquakeRule(eventId, _byTitle, period, isOverruled);
    }

    public override SituationQuake? Quake()
    {
        RecordStatement[] live = Live;
        if (live is not [{ Stamp: var newest }, ..])
        {
            return null;
        }

        AlertRecord[] records = Array.ConvertAll(live, report => report.Record);
        AlertRecord? located =
            records.Where(record => record.Earthquakes is not null)
                .OrderBy(record => record.Kind != TelegramKind.HypocenterUpdate)
                .FirstOrDefault();
        IntensityRecord? intensity = IntensityOf(records);
        AlertRecord? commenting = isCommentOverruled ? null : Commenting?.Record;
        PrefectureSet[] shaken = [.. intensity?.Prefectures.Select(place => place.Prefectures) ?? []];
        return new SituationQuake(located?.Earthquakes![0] ?? new() { AnnouncedTime = records[0].Target?.Time })
        {
            EventId = eventId,
            IsFarField = records.Any(record => record.Earthquakes is [{ IsFarField: true }, ..]),
            IssuedAt = newest.IssuedAt,
            ExpiresAt = live.Max(report => Times.Add(report.Stamp.SeenAt, period)),
            IsFutureDated = live.Any(report => report.Stamp.IsFutureDated),
            Prefectures = shaken.Any(place => place.IsEmpty) ? default : PlaceMatch.Union(shaken),
            Intensity = intensity,
            TsunamiOutlook = commenting?.TsunamiOutlook ?? TsunamiOutlook.NotStated,
            TsunamiComment = commenting is null ? null : TsunamiComments.GravestOf(commenting),
            IsRefined = located?.Kind == TelegramKind.HypocenterUpdate,
            UnconfirmedShakingAt = UnconfirmedShakingAt(live),
            CancelledReports =
                Frozen.Of(_byTitle.Where(each => each.Value.Stamp.IsCancellation).Select(each => each.Key)).NullIfEmpty(),
            FreeFormComment = records.Select(record => record.FreeFormComment).FirstOrDefault(comment => comment is not null),
        };
    }

    // Of two that were sent in one second, the later kind in JMA's sequence comes first.
    private static RecordStatement[] NewestFirst(RecordStatement[] reports) =>
        [.. reports.OrderBy(report => reports.Count(other => other.Stamp.IsAfter(report.Stamp)))
            .ThenByDescending(report => report.Record.Kind)];

    private static DateTimeOffset? UnconfirmedShakingAt(RecordStatement[] live)
    {
        RecordStatement? firstReport = Array.Find(live, report => report.Record.Kind == TelegramKind.IntensityFlash);
        RecordStatement? detail = Array.Find(live, report => report.Record.Kind == TelegramKind.HypocenterAndIntensity);
        return detail is not null && firstReport?.Stamp.IsAfter(detail.Stamp) == true
            ? firstReport.Record.Target?.Time ?? firstReport.Stamp.IssuedAt
            : null;
    }

    // The report on long-period motion lists only some of the places, so its intensities serve only when there are no others.
    private static IntensityRecord? IntensityOf(AlertRecord[] newestFirst)
    {
        IntensityRecord[] reports =
        [
            .. newestFirst.OrderBy(record => record.Kind == TelegramKind.LongPeriodObservation)
                .Select(record => record.Intensity)
                .OfType<IntensityRecord>(),
        ];
        if (reports is not [var areas, ..])
        {
            return null;
        }

        IntensityRecord detail =
            Array.Find(newestFirst, record => record.Kind == TelegramKind.HypocenterAndIntensity)?.Intensity ?? areas;
        IntensityRecord? longPeriod =
            Array.Find(newestFirst, record => record.Kind == TelegramKind.LongPeriodObservation)?.Intensity;
        return areas with
        {
            Areas = longPeriod is null ? areas.Areas : WithLongPeriod(areas.Areas, longPeriod.Areas),
            Cities = detail.Cities,
            Stations = detail.Stations,
            MaxLongPeriod = reports.Max(report => report.MaxLongPeriod),
        };
    }

    private static ShakingRecord[] WithLongPeriod(IReadOnlyList<ShakingRecord> areas, IReadOnlyList<ShakingRecord> classed)
    {
        ILookup<string?, LongPeriodClass?> classes = classed.ToLookup(area => area.Code, area => area.LongPeriod);
        IEnumerable<ShakingRecord> onlyClassed = classed.ExceptBy(areas.Select(area => area.Code), area => area.Code);
        return [.. areas.Select(area => area with { LongPeriod = classes[area.Code].FirstOrDefault() }), .. onlyClassed];
    }
}
