using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;

namespace JmaFast.Broadcast;

/// <summary>
/// How one hazard is shown at one level: its place in a list, its colour and its words. It is a row of
/// <c>dictionaries/presentation.tsv</c>.
/// </summary>
public sealed class Presentation
{
    private const string AnyHazard = "Any";

    private static readonly Dictionary<string, Dictionary<string, Presentation>> BySubject = ReadTable();

    private readonly string _words;

    private Presentation(string[] cells)
    {
        Order = cells[2] == "" ? 0 : int.Parse(cells[2], CultureInfo.InvariantCulture);
        Colour = Colour.Parse(cells[3])!.Value;
        Priority = cells[4] == "" ? CaptionPriority.Notice : MemberNamed<CaptionPriority>(cells[4]);
        CountsAs = cells[5] == "" ? null : MemberNamed<AlertRank>(cells[5]);
        IsInLoop = cells[6] == "yes";
        _words = cells[7];
    }

    /// <summary>Its place in a list, from 1. What leaves the least time to act comes first.</summary>
    public int Order { get; }

    /// <summary>JMA's colour for it.</summary>
    public Colour Colour { get; }

    /// <summary>A Japanese word of at most four characters for it, such as 大津波.</summary>
    public string ShortName => Wordbook.Japanese.Of($"{_words}.short");

    /// <summary>The key of what a viewer should do, in the tables of words.</summary>
    internal string ActionKey => $"{_words}.action";

    /// <summary>How urgent its pages are. From <see cref="CaptionPriority.Emergency"/> up, people must act at once.</summary>
    public CaptionPriority Priority { get; }

    /// <summary>The rank that is compared with the lowest that a station airs; null for what is never aired.</summary>
    internal AlertRank? CountsAs { get; }

    /// <summary>Whether it is aired again and again while it is in force.</summary>
    internal bool IsInLoop { get; }

    /// <summary>How an alert is shown.</summary>
    public static Presentation Of(SituationAlert alert)
    {
        ArgumentNullException.ThrowIfNull(alert);
        if (alert is { Hazard: Hazard.Volcano, Rank: >= AlertRank.Warning }
            && Find(
                nameof(Hazard.Volcano),
                VolcanicCode.FromUtf8(Encoding.UTF8.GetBytes(alert.Code ?? "")).ToString()) is { } ofItsCode)
        {
            return ofItsCode;
        }

        bool hasAlertLevel = alert is { Hazard: Hazard.Weather or Hazard.Flood, Rank: >= AlertRank.Advisory };
        return Of(alert.Hazard, hasAlertLevel ? RankAtLevel(alert.Rank, alert.Level) : alert.Rank);
    }

    /// <summary>How a coast at this level is shown.</summary>
    public static Presentation Of(TsunamiLevel level) => Of(Hazard.Tsunami, Severity.RankOf(level));

    /// <summary>How a weather warning of this rank and alert level is shown.</summary>
    public static Presentation Of(WarningRank rank, int? level) => Of(Hazard.Weather, RankAtLevel(Severity.RankOf(rank), level));

    /// <summary>How an ash warning is shown.</summary>
    public static Presentation Of(AshLevel level) => Of(Hazard.Ash, Severity.RankOf(level));

    /// <summary>The one alert to show where there is room for only one; null if there is none.</summary>
    /// <remarks>
    /// An emergency warning comes first, although a list starts with the early warnings, and a mere forecast comes last.
    /// </remarks>
    public static SituationAlert? GravestOf(IEnumerable<SituationAlert> alerts) =>
        alerts.MinBy(alert =>
            (alert.Rank != AlertRank.Emergency, alert.Rank == AlertRank.Forecast, Of(alert).Order, -Severity.Of(alert)));

    /// <summary>A number that grows with a tsunami's height, for sorting.</summary>
    /// <remarks>
    /// A height in words, such as 巨大, may be any, so it is the greatest. A height that is missing is the least.
    /// </remarks>
    public static double SortingHeightOf(WavesRecord waves)
    {
        ArgumentNullException.ThrowIfNull(waves);
        return waves.Qualifier switch
        {
            HeightQualifier.Huge or HeightQualifier.High => double.MaxValue,
            HeightQualifier.Over or HeightQualifier.AtLeast => Math.BitIncrement(waves.Metres ?? -1),
            _ => waves.Metres ?? -1,
        };
    }

    internal static Presentation Of(Hazard hazard, AlertRank rank) =>
        Find(hazard.ToString(), rank.ToString()) ?? Of(AnyHazard, rank.ToString());

    /// <summary>The row of a subject and level or, if there is none, the neutral row.</summary>
    internal static Presentation Of(string subject, string level) => Find(subject, level) ?? BySubject["Mark"]["Neutral"];

    internal static Presentation Of(SeismicIntensity intensity) => Of("Intensity", intensity.ToString());

    internal static Presentation? Find(string subject, string level) =>
        BySubject.GetValueOrDefault(subject)?.GetValueOrDefault(level);

    /// <summary>The older telegrams give levels 4 and 5 to warnings of a lower rank. Those are shown by their level.</summary>
    private static AlertRank RankAtLevel(AlertRank rank, int? level) => level switch
    {
        5 => AlertRank.Emergency,
        4 when rank != AlertRank.Emergency => AlertRank.Danger,
        _ => rank,
    };

    [SuppressMessage("Usage", "CA2263", Justification = "The generic method would have to be compiled first, in every process.")]
    private static T MemberNamed<T>(string name) => (T)Enum.Parse(typeof(T), name);

    private static Dictionary<string, Dictionary<string, Presentation>> ReadTable()
    {
        Dictionary<string, Dictionary<string, Presentation>> bySubject = [];
        foreach (string[] cells in EmbeddedTable.Read("presentation.tsv"))
        {
            bySubject.TryAdd(cells[0], []);
            bySubject[cells[0]].Add(cells[1], new(cells));
        }

        return bySubject;
    }
}
