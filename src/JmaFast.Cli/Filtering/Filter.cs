using JmaFast.Information;
using JmaFast.Legacy;

namespace JmaFast.Cli;

/// <summary>Chooses whole telegrams. One passes when it matches a value of each set that is not empty.</summary>
internal sealed class Filter(KindName[] kinds, Status[] statuses, string[] areas, PrefectureSet prefectures)
{
    public static Filter None { get; } = new([], [], [], []);

    /// <summary>Whether it chooses by place. A summary is then not shortened, since that could hide the place that was asked for.</summary>
    public bool HasPlaces => areas.Length > 0 || !prefectures.IsEmpty;

    public bool PassesKind(TelegramKind kind) => PassesKind(kind, kind.Family, kind.Hazard);

    public bool Passes(Report report)
    {
        bool passesArea = areas.Length == 0;
        foreach (string area in areas)
        {
            passesArea = passesArea || report.ConcernsArea(area);
        }

        return passesArea && PassesKind(report.Kind, report.Family, report.Hazard) && PassesStatus(new Bulletin(report).Status) && (prefectures.IsEmpty || report.Concerns(prefectures));
    }

    /// <summary>The older formats have other tables of places, so their prefectures are not known, and they pass any.</summary>
    public bool Passes(LegacyReport report)
    {
        // A cancellation names no area, and whoever saw a warning must see it withdrawn.
        var head = new OlderHead(report);
        bool passesArea = areas.Length == 0 || head.InfoType == InfoType.Cancellation;
        foreach (string area in areas)
        {
            passesArea = passesArea || TelegramPlaces.Names(report.AsElement(), Terminal.Utf8.GetBytes(area));
        }

        return passesArea && PassesKind(TelegramKind.FromUtf8(head.KindTitle.Span)) && PassesStatus(head.Status);
    }

    private bool PassesStatus(Status status) => statuses.Length == 0 || statuses.Contains(status);

    private bool PassesKind(TelegramKind kind, TelegramFamily family, Hazard hazard) => kinds.Length == 0 || kinds.Any(name => name.Covers(kind, family, hazard));
}
