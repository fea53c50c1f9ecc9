using System.Globalization;
using System.Text.RegularExpressions;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>The promises on what a page says: each must hold at every moment for which the page is up.</summary>
internal static partial class TruthChecks
{
    public static IEnumerable<string> True(Evidence evidence)
    {
        IEnumerable<string> overlaps = evidence.Log.Zip(evidence.Log.Skip(1))
            .Where(pair => pair.First.End > pair.Second.Start || pair.First.End <= pair.First.Start)
            .Select(pair => $"It overlaps the next, or has no length: {new Seen(pair.First)}");
        return overlaps.Concat(Breaches(evidence, IsUntrue));
    }

    public static IEnumerable<string> NoFalseComfort(Evidence evidence) => Breaches(evidence, (page, moment) =>
    {
        if (page.Page.Hazard != Hazard.Earthquake)
        {
            return false;
        }

        SituationAlert[] coasts = [.. moment.After.Alerts.Where(alert => alert is { Hazard: Hazard.Tsunami, Rank: >= AlertRank.Advisory })];
        bool hasDanger = coasts.Any(coast => evidence.Serves(coast.Prefectures) || coast.EventId!.Contains(page.Page.EventId!, StringComparison.Ordinal));
        return (hasDanger && (page.Has("心配") || page.Has("影響はありません"))) || (coasts.Length == 0 && page.Has("発表中"));
    });

    /// <summary>The height that a coast expects, as it is announced; empty if there is none.</summary>
    public static string HeightOf(SituationAlert coast) => coast.Waves switch
    {
        { Qualifier: HeightQualifier.Huge } => "巨大",
        { Qualifier: HeightQualifier.High } => "高い",
        { Metres: { } metres, Qualifier: HeightQualifier.Exact } => string.Create(CultureInfo.InvariantCulture, $"{metres}m"),
        { Metres: { } metres, Qualifier: HeightQualifier.Over } => string.Create(CultureInfo.InvariantCulture, $"{metres}m超"),
        _ => "",
    };

    /// <summary>Whether a page gives a coast's height and the time of its first wave, as far as JMA has.</summary>
    public static bool GivesWaves(Seen page, SituationAlert coast)
    {
        string[] lines = page.Text.Split('/');
        int own = Array.FindIndex(lines, line => line.Split(' ')[0] == coast.AreaName);
        string said = own < 0 ? "" : string.Join(' ', lines.Skip(own).Take(page.Page.Alerts.Count == 1 ? 2 : 1));
        string arrival = coast.Waves switch
        {
            { Arrival: TsunamiArrival.Arrived } => "到達を確認",
            { Arrival: TsunamiArrival.Arriving } => "到達中",
            { Arrival: TsunamiArrival.Imminent } => "来",
            { ArrivalTime: { } time } => time.ToOffset(TimeSpan.FromHours(9)).ToString("H時mm分", CultureInfo.InvariantCulture),
            _ => "",
        };
        return (HeightOf(coast) == "" || said.Split(' ').Contains(HeightOf(coast))) && said.Contains(arrival, StringComparison.Ordinal);
    }

    public static string NameOf(SituationAlert alert) => (alert.Hazard, alert.Rank) switch
    {
        (Hazard.Tsunami, AlertRank.Emergency) => "大津波警報",
        (Hazard.Tsunami, AlertRank.Warning) => "津波警報",
        (Hazard.Tsunami, AlertRank.Advisory) => "津波注意報",
        _ => Studio.Plain(Wording.NameOf(alert)),
    };

    /// <summary>The intensity that a list of places is headed with; null for any other page.</summary>
    public static string? IntensityOf(Seen page) => ListHeading().Match(page.Heading) is { Success: true } match ? match.Groups[1].Value : null;

    public static bool HasIntensity(SituationQuake? quake, string place, string intensity) =>
        quake?.Intensity is { } shaking && shaking.Areas.Concat(shaking.Cities).Concat(shaking.Prefectures)
            .Any(each => Studio.Plain(each.Name ?? "") == place && Wording.Of(each.Intensity) == intensity);

    public static string[] PlacesOf(Seen page) => [.. page.Text.Split('/').Skip(page.Page.HeadingLineCount).SelectMany(line => line.Split(' '))];

    private static IEnumerable<string> Breaches(Evidence evidence, Func<Seen, Moment, bool> isWrong) =>
        from page in evidence.Pages
        from moment in evidence.Timeline.During(page.Start, page.End)
        where isWrong(page, moment)
        select $"It is wrong as of {moment.At:HH:mm:ss}: {page}";

    private static bool IsUntrue(Seen page, Moment moment) => page.Page.Hazard switch
    {
        Hazard.Earthquake => !IsTrueOfQuake(page, moment.Quake(page.Page.EventId)),

        // Rain that has fallen stays fallen when the next bulletin comes.
        Hazard.Flash => !page.IsEnding && moment.At > page.Start && moment.Changes.Any(change => IsCancellationOf(page, change)),
        _ => page.Page.Alerts.Count == 0 || !page.Page.Alerts.All(id => IsTrueOfAlert(page, moment.Alerts.GetValueOrDefault(id))),
    };

    private static bool IsCancellationOf(Seen page, SituationChange change) =>
        change.Kind == ChangeKind.Cancelled && page.Page.Alerts.Contains(change.Alert?.Id);

    private static bool IsTrueOfAlert(Seen page, SituationAlert? alert)
    {
        if (page.Page.Hazard == Hazard.Eew)
        {
            bool isWarned = alert?.Rank == AlertRank.Warning;
            return page.IsEnding ? !isWarned : isWarned && page.Has(alert!.Eew!.Quake?.Name ?? "");
        }

        string heading = page.Heading.Replace(" ", "", StringComparison.Ordinal);
        string? name = alert is null ? null : NameOf(alert).Replace(" ", "", StringComparison.Ordinal);
        bool isHeadedByIt = name is not null && heading.StartsWith(name, StringComparison.Ordinal);
        if (page.IsEnding)
        {
            return !isHeadedByIt && (!page.Has("切り替え") || heading.Contains($"から{name}に", StringComparison.Ordinal));
        }

        if (alert is null || page.Has("津波を観測") || page.Has("で氾濫発生"))
        {
            return alert is not null;
        }

        return isHeadedByIt && (alert.Hazard != Hazard.Tsunami || !page.Has("高さ") || GivesWaves(page, alert));
    }

    private static bool IsTrueOfQuake(Seen page, SituationQuake? quake)
    {
        if (page.IsEnding)
        {
            return quake?.Intensity is null || !page.Has($"震度{Wording.Of(quake.Intensity.Max)}の情報");
        }

        if (IntensityOf(page) is { } intensity)
        {
            return PlacesOf(page).All(place => HasIntensity(quake, place, intensity));
        }

        return quake is not null
            && (!page.Has("震源は") || page.Has($"震源は{quake.Name}"))
            && (!page.Has("最大震度") || page.Words.Contains($"最大震度{Wording.Of(quake.Intensity!.Max)}"));
    }

    [GeneratedRegex(@"の地震 震度(\S+)")]
    private static partial Regex ListHeading();
}
