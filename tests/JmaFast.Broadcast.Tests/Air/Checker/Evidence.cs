using System.Text.RegularExpressions;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>A page of the log, as a viewer reads it.</summary>
internal sealed class Seen(AirPage page, Vocabulary words)
{
    public AirPage Page => page;

    public DateTimeOffset Start => page.Start;

    public DateTimeOffset End => page.End;

    public string Text { get; } = page.Text();

    public string Heading => field ??= Studio.Plain(string.Join(' ', page.Lines.Take(page.HeadingLineCount)));

    public Vocabulary Words => words;

    public string[] Lines => field ??= [.. page.Lines.Select(Studio.Plain)];

    public bool WasRead => End - Start >= Evidence.Turn / 2;

    public bool IsEnding => words.Ending.IsMatch(Heading);

    public bool IsEarlyWarning => page.Hazard == Hazard.Eew && !IsEnding;

    public bool IsQuakeSummary =>
        page.Hazard == Hazard.Earthquake && !words.ListHeading.IsMatch(Heading) && !Has(words.LongPeriod) && !IsEnding;

    public bool IsTownList => words.TownList.IsMatch(Heading);

    /// <summary>The words may go on over the end of a line.</summary>
    public bool Has(string text) =>
        Text.Contains(text, StringComparison.Ordinal) || string.Join(' ', Lines).Contains(text, StringComparison.Ordinal);

    public bool Has(Regex pattern) => pattern.IsMatch(string.Join(' ', Lines));

    public override string ToString() => $"{Start:MM-dd HH:mm:ss} to {End:mm:ss} {page.Kind} {Text}";
}

/// <summary>A period in which one early warning must have the screen.</summary>
internal sealed record Hold(string? EventId, DateTimeOffset Start, DateTimeOffset End);

/// <summary>
/// The real pages of one station's log beside its telegrams, in the terms of the promises. The station has the default
/// turn and lowest rank.
/// </summary>
internal sealed class Evidence
{
    public static readonly TimeSpan Turn = TimeSpan.FromSeconds(6), NewsLife = TimeSpan.FromMinutes(10);

    private readonly Dictionary<DateTimeOffset, bool> _hasFleeAlert;

    public Evidence(IReadOnlyList<AirPage> log, Timeline timeline, PrefectureSet station, Vocabulary words)
    {
        (Log, Timeline, Station, Words) = (log, timeline, station, words);
        Pages = [.. log.Where(page => page.Status == Status.Normal).Select(page => new Seen(page, words))];
        _hasFleeAlert = timeline.Moments.ToDictionary(moment => moment.At, moment => Served(moment).Any(IsFlee));
        Holds = [.. FindHolds()];
    }

    public IReadOnlyList<AirPage> Log { get; }

    public Seen[] Pages { get; }

    public Timeline Timeline { get; }

    public PrefectureSet Station { get; }

    public Vocabulary Words { get; }

    public Hold[] Holds { get; }

    /// <summary>Each change that concerns the station, with its moment.</summary>
    public IEnumerable<(Moment Moment, SituationChange Change)> Changes =>
        Timeline.Moments.SelectMany(moment =>
            moment.Changes.Where(change => change.Concerns(Station)).Select(change => (moment, change)));

    public static bool IsFlee(SituationAlert alert) =>
        alert.Rank == AlertRank.Emergency || alert is { Hazard: Hazard.Tsunami, Rank: AlertRank.Warning };

    public static bool IsTsunamiAdvisory(SituationAlert alert) => alert is { Hazard: Hazard.Tsunami, Rank: AlertRank.Advisory };

    public static bool IsEarlyWarning(SituationAlert alert) => alert is { Hazard: Hazard.Eew, Rank: AlertRank.Warning };

    public static DateTimeOffset StaleAt(SituationChange change) => (change.SentAt ?? change.At) + NewsLife;

    public static DateTimeOffset Earliest(params DateTimeOffset[] times) => times.Min();

    public bool Serves(PrefectureSet place) => Station.IsEmpty || place.IsEmpty || place.Overlaps(Station);

    public IEnumerable<SituationAlert> Served(Moment moment) => moment.After.Alerts.Where(alert => Serves(alert.Prefectures));

    public bool HasFleeAlert(Moment moment) => _hasFleeAlert[moment.At];

    public bool IsFleePage(Seen page) =>
        page.Page.Alerts.Any(id => Timeline.At(page.Start).Alerts.GetValueOrDefault(id) is { } alert && IsFlee(alert));

    public bool IsFelt(SituationQuake? quake) => quake is { IsFarField: true, IsRefined: false }
        || quake?.Intensity?.Areas.Any(area => area.Intensity >= SeismicIntensity.Three && Serves(area.Prefectures)) == true;

    /// <summary>The pages that start at one time or later, and before another.</summary>
    public IEnumerable<Seen> Starting(DateTimeOffset from, DateTimeOffset before)
    {
        (int low, int high) = (0, Pages.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Pages[middle].Start < from ? (middle + 1, high) : (low, middle);
        }

        return Pages.Skip(low).TakeWhile(page => page.Start < before);
    }

    /// <summary>The pages that are on air at some time in a period.</summary>
    public IEnumerable<Seen> During(DateTimeOffset start, DateTimeOffset end) =>
        Starting(start.AddMinutes(-1), end).Where(page => page.End > start);

    /// <summary>How much of a period has one of these pages on air.</summary>
    public TimeSpan TimeOf(DateTimeOffset start, DateTimeOffset end, Func<Seen, bool> counts) => During(start, end).Where(counts)
        .Aggregate(TimeSpan.Zero, (sum, page) => sum + (Earliest(page.End, end) - new[] { page.Start, start }.Max()));

    private IEnumerable<Hold> FindHolds()
    {
        Dictionary<string, HashSet<Prefecture>> warned = [];
        foreach (Moment moment in Timeline.Moments)
        {
            var events =
                Served(moment).Where(IsEarlyWarning).GroupBy(area => area.EventId ?? "").ToDictionary(areas => areas.Key);
            warned = warned.Where(each => events.ContainsKey(each.Key)).ToDictionary();
            foreach ((string id, var areas) in events)
            {
                bool isNew = warned.TryAdd(id, []);
                int before = warned[id].Count;
                warned[id].UnionWith(areas.SelectMany(area => area.Prefectures).Where(prefecture => Serves(prefecture)));
                if (isNew || warned[id].Count > before)
                {
                    DateTimeOffset gone = Timeline.FirstTime(moment.At, later =>
                        !Served(later).Any(area => IsEarlyWarning(area) && area.EventId == id));
                    yield return new(
                        id,
                        moment.At,
                        Earliest(gone, moment.At.AddSeconds(60), Timeline.FirstTime(moment.At.AddSeconds(15), HasFleeAlert)));
                }
            }
        }
    }
}
