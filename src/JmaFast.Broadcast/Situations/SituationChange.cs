using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>What happened to an alert or an earthquake.</summary>
public enum ChangeKind
{
    /// <summary>It is new.</summary>
    Issued,

    /// <summary>Its rank or level went up, or a quake's highest intensity did.</summary>
    Raised,

    /// <summary>Its rank or level went down, or a quake's highest intensity did.</summary>
    Lowered,

    /// <summary>Something else about it changed, if only its time of issue.</summary>
    Updated,

    /// <summary>A telegram ended it (解除), or no longer lists its place.</summary>
    Lifted,

    /// <summary>JMA withdrew it as a mistake (取消).</summary>
    Cancelled,

    /// <summary>
    /// It has left the list though JMA has not ended it: its time ran out, another alert now says the same, or
    /// the desk cleared it.
    /// </summary>
    Expired,
}

/// <summary>One change to what is in force. It has either an <see cref="Alert"/> or an <see cref="Earthquake"/>.</summary>
public sealed record SituationChange
{
    /// <summary>What happened.</summary>
    [JsonPropertyName("change"), JsonConverter(typeof(CamelCaseEnumConverter<ChangeKind>))]
    public ChangeKind Kind { get; init; }

    /// <summary>Whether it is real, a drill or a test.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<Status>))]
    public Status Status { get; init; }

    /// <summary>The time on the situation's clock.</summary>
    public DateTimeOffset At { get; init; }

    /// <summary>
    /// When the telegram that caused it was sent, or arrived if its date is not to be believed; null when only time has passed.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? SentAt { get; init; }

    /// <summary>The alert as it is now or, if it has ended, as it last was.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SituationAlert? Alert { get; init; }

    /// <summary>The earthquake as it is now or, if it has left the list, as it last was.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SituationQuake? Earthquake { get; init; }

    /// <summary>The alert before it was raised, lowered or updated. It is not written to JSON.</summary>
    [JsonIgnore]
    public SituationAlert? PreviousAlert { get; init; }

    /// <summary>The earthquake before it was raised, lowered or updated. It is not written to JSON.</summary>
    [JsonIgnore]
    public SituationQuake? PreviousEarthquake { get; init; }

    /// <summary>
    /// The id of an alert that this one takes the place of, as when an early warning gets its first area; null when
    /// the id stays the same.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ReplacedId { get; init; }

    /// <summary>What the desk did to cause it; null when a telegram or the passing of time did.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OperatorAction? Operator { get; init; }

    /// <summary>Whether the alert or earthquake is gone from the situation: lifted, cancelled or expired.</summary>
    [JsonIgnore]
    public bool IsEnd => Kind is ChangeKind.Lifted or ChangeKind.Cancelled or ChangeKind.Expired;

    /// <summary>Whether <see cref="SituationSnapshot.ForPrefectures"/> lists it, before the change or after it.</summary>
    public bool Concerns(PrefectureSet prefectures) =>
        (Alert?.Prefectures ?? Earthquake?.Prefectures ?? default).Concerns(prefectures)
        || ((PreviousAlert?.Prefectures ?? PreviousEarthquake?.Prefectures) is { } before && before.Concerns(prefectures));

    /// <summary>
    /// Whether it concerns one of these codes, as <see cref="ConcernsArea"/> has it. With no code, every change does.
    /// </summary>
    public bool ConcernsAreas(params IEnumerable<string> codes) => !codes.Any() || codes.Any(ConcernsArea);

    /// <summary>Whether <see cref="SituationSnapshot.ForAreas"/> lists it for this code, before the change or after it.</summary>
    public bool ConcernsArea(string code)
    {
        ArgumentNullException.ThrowIfNull(code);
        return PlaceMatch.Names(Alert, code) || PlaceMatch.Names(PreviousAlert, code) || PlaceMatch.Names(Earthquake, code)
            || PlaceMatch.Names(PreviousEarthquake, code);
    }
}
