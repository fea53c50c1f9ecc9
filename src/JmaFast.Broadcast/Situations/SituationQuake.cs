using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>
/// One recent earthquake, put together from all the reports on it. Until a report locates it, it has only its
/// time and intensities.
/// </summary>
public sealed record SituationQuake : QuakeRecord
{
    /// <summary>Creates an empty record.</summary>
    public SituationQuake()
    {
    }

    internal SituationQuake(QuakeRecord hypocentre)
        : base(hypocentre)
    {
    }

    /// <summary>The EventID of its reports. It tells the quake from every other of its situation.</summary>
    [JsonPropertyOrder(-1)]
    public string EventId { get; init; } = "";

    /// <summary>When its newest report was issued.</summary>
    [JsonPropertyOrder(1)]
    public DateTimeOffset IssuedAt { get; init; }

    /// <summary>When it leaves the list.</summary>
    [JsonPropertyOrder(1)]
    public DateTimeOffset ExpiresAt { get; init; }

    /// <inheritdoc cref="SituationAlert.IsFutureDated"/>
    [JsonPropertyOrder(1), JsonPropertyName("futureDated"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsFutureDated { get; init; }

    /// <summary>The prefectures that reported shaking; empty when none has, or when one of them is not known.</summary>
    [JsonPropertyOrder(1)]
    public PrefectureSet Prefectures { get; init; }

    /// <summary>The shaking observed; null when none is reported. A place that is not listed may still have shaken.</summary>
    [JsonPropertyOrder(1)]
    public IntensityRecord? Intensity { get; init; }

    /// <summary>
    /// What the newest report that speaks of a tsunami in Japan says of it. It is not stated once tsunami
    /// telegrams say otherwise.
    /// </summary>
    [JsonPropertyOrder(1), JsonConverter(typeof(CamelCaseEnumConverter<TsunamiOutlook>))]
    public TsunamiOutlook TsunamiOutlook { get; init; }

    /// <summary>
    /// The comment behind <see cref="TsunamiOutlook"/>, which is more exact, or a call to watch for more;
    /// null when there is none.
    /// </summary>
    [JsonPropertyOrder(1), JsonConverter(
        typeof(CamelCaseEnumConverter<FixedComment>)), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FixedComment? TsunamiComment { get; init; }

    /// <summary>Whether the hypocentre is JMA's refined estimate (VXSE61), which comes hours later.</summary>
    [JsonPropertyOrder(1), JsonPropertyName("refined"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsRefined { get; init; }

    /// <summary>
    /// The time that an intensity flash (VXSE51) announces, while that flash is newer than the detailed report (VXSE53);
    /// otherwise null. The areas are then the flash's, and may have been shaken by another quake than the one that the
    /// hypocentre describes.
    /// </summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? UnconfirmedShakingAt { get; init; }

    /// <summary>The titles of the reports on it that JMA has cancelled, such as 震度速報; null when there are none.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? CancelledReports { get; init => field = Frozen.OrNull(value); }

    /// <inheritdoc cref="AlertRecord.FreeFormComment"/>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? FreeFormComment { get; init; }
}
