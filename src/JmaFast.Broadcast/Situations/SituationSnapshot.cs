using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>What is in force at one moment. It never changes and compares by value, and any thread may read it.</summary>
public sealed record SituationSnapshot
{
    /// <summary>The time on the situation's clock.</summary>
    public DateTimeOffset At { get; init; }

    /// <summary>Whether it is real, a drill or a test.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<Status>))]
    public Status Status { get; init; }

    /// <summary>
    /// One alert for each place and warning, the gravest first. An alert of unknown rank comes after the warnings.
    /// </summary>
    public IReadOnlyList<SituationAlert> Alerts { get; init => field = Frozen.Of(value); } = Frozen<SituationAlert>.Empty;

    /// <summary>The recent earthquakes, the newest first.</summary>
    public IReadOnlyList<SituationQuake> Earthquakes { get; init => field = Frozen.Of(value); } = Frozen<SituationQuake>.Empty;

    /// <summary>
    /// Only what concerns these prefectures. What has no known prefecture, such as a megaquake advisory or a
    /// distant quake, is kept.
    /// </summary>
    /// <remarks>An empty set stands for the whole country.</remarks>
    public SituationSnapshot ForPrefectures(PrefectureSet prefectures) =>
        prefectures.IsEmpty
            ? this
            : Where(alert => alert.Prefectures.Concerns(prefectures), quake => quake.Prefectures.Concerns(prefectures));

    /// <summary>
    /// Only what names one of these codes as its area or among its municipalities. A city's code also finds the parts
    /// that weather warnings split it into.
    /// </summary>
    /// <remarks>With no code, everything is kept.</remarks>
    public SituationSnapshot ForAreas(params IEnumerable<string> codes)
    {
        string[] wanted = [.. codes];
        return wanted.Length == 0
            ? this
            : Where(
                alert => wanted.Any(code => PlaceMatch.Names(alert, code)),
                quake => wanted.Any(code => PlaceMatch.Names(quake, code)));
    }

    /// <summary>Only the alerts of this hazard or, for <see cref="Hazard.Earthquake"/>, only the earthquakes.</summary>
    public SituationSnapshot ForHazard(Hazard hazard) => Where(alert => alert.Hazard == hazard, _ => hazard == Hazard.Earthquake);

    private SituationSnapshot Where(Func<SituationAlert, bool> keepsAlert, Func<SituationQuake, bool> keepsQuake) =>
        this with { Alerts = Frozen.Of(Alerts.Where(keepsAlert)), Earthquakes = Frozen.Of(Earthquakes.Where(keepsQuake)) };
}
