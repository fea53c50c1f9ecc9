using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>How grave an alert is, on one scale for all hazards.</summary>
public enum AlertRank
{
    /// <summary>The telegram's kind or code is not known. It may be as grave as any other.</summary>
    Unknown,

    /// <summary>A report that is no warning by name, such as a flash bulletin on record rain.</summary>
    Information,

    /// <summary>A forecast below the threshold of an advisory: of shaking, or of a slight change of sea level.</summary>
    Forecast,

    /// <summary>An advisory (注意報).</summary>
    Advisory,

    /// <summary>A warning (警報).</summary>
    Warning,

    /// <summary>A danger warning (危険警報), which is level 4.</summary>
    Danger,

    /// <summary>An emergency warning (特別警報). A major tsunami warning is one.</summary>
    Emergency,
}

/// <summary>One warning, advisory or forecast that is in force in one place.</summary>
public sealed record SituationAlert
{
    /// <summary>
    /// Tells it from every other alert of its situation, and stays the same when it is raised or lowered. Do not parse it.
    /// </summary>
    public string Id { get; init; } = "";

    /// <summary>The danger that it warns of.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<Hazard>))]
    public Hazard Hazard { get; init; }

    /// <summary>
    /// The code of the EEW area, coast, municipality, river forecast area or volcano; null when it is for no such place.
    /// </summary>
    public string? AreaCode { get; init; }

    /// <summary>That place's name.</summary>
    public string? AreaName { get; init; }

    /// <summary>The prefectures that it concerns; empty when they are not known, and for an alert to the whole country.</summary>
    public PrefectureSet Prefectures { get; init; }

    /// <summary>
    /// The codes of the municipalities that a river or a volcano threatens, or that a flash bulletin names;
    /// null for other hazards.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Cities { get; init => field = Frozen.OrNull(value); }

    /// <summary>The municipalities that a river or a volcano threatens, with their names; null for other hazards.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PlaceRecord>? Municipalities { get; init => field = Frozen.OrNull(value); }

    /// <summary>
    /// Where a river has overflowed, in JMA's words. It is null until the river has, and empty when the
    /// telegram does not say where.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? OverflowPlaces { get; init => field = Frozen.OrNull(value); }

    /// <summary>
    /// The amounts or events that a flash bulletin reports; null when it gives them only in its <see cref="Headline"/>.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<FlashReadingRecord>? Readings { get; init => field = Frozen.OrNull(value); }

    /// <summary>
    /// Whether a volcano's level is known only from a commentary (VFVO51) that repeats it, so that the warning may be years old.
    /// </summary>
    [JsonPropertyName("restated"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsRestated { get; init; }

    /// <summary>The code of the kind of warning, as its telegram writes it; null when the telegram has none.</summary>
    public string? Code { get; init; }

    /// <summary>The telegram's own name for the warning.</summary>
    public string? Name { get; init; }

    /// <summary>How grave it is.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<AlertRank>))]
    public AlertRank Rank { get; init; }

    /// <summary>
    /// The alert level of a weather or flood warning, 2 to 5, or a volcano's own level; null when there is
    /// none or it is not known.
    /// </summary>
    public int? Level { get; init; }

    /// <summary>When JMA last issued or confirmed it.</summary>
    public DateTimeOffset? IssuedAt { get; init; }

    /// <summary>When it ends by itself; null when it lasts until it is lifted.</summary>
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>Its telegram's EventID. Several ids are separated by spaces.</summary>
    public string? EventId { get; init; }

    /// <summary>Whether its telegram was dated too far ahead of the clock, so that one of the two is wrong.</summary>
    [JsonPropertyName("futureDated"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsFutureDated { get; init; }

    /// <summary>Whether the station's desk has taken it off the air. It is in force all the same.</summary>
    [JsonPropertyName("pulled"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsPulled { get; init; }

    /// <summary>The hazards that an older heavy rain warning is for: 土砂災害, 浸水害 or both.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Condition { get; init; }

    /// <summary>The telegram's headline, for the hazards where that says more than the name does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Headline { get; init; }

    /// <summary>The early warning that it belongs to.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SituationEew? Eew { get; init; }

    /// <summary>The shaking forecast for this area; null when only a headline names the area.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public EewAreaRecord? Shaking { get; init; }

    /// <summary>The waves expected on this coast.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TsunamiForecastRecord? Waves { get; init; }

    /// <summary>The waves observed at this coast's gauges; null when there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<TsunamiObservationRecord>? Observations { get; init => field = Frozen.OrNull(value); }

    /// <summary>
    /// The areas where a tornado has been seen, which need not include this municipality; null when there are none.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PlaceRecord>? Sightings { get; init => field = Frozen.OrNull(value); }
}

/// <summary>What all the areas of one earthquake early warning have in common, from its newest report.</summary>
public sealed record SituationEew
{
    /// <summary>The quake as it is estimated now.</summary>
    public QuakeRecord? Quake { get; init; }

    /// <summary>Whether the final report has come. That lifts nothing.</summary>
    [JsonPropertyName("final")]
    public bool IsFinal { get; init; }

    /// <inheritdoc cref="EewRecord.From"/>
    [JsonConverter(typeof(IntensityConverter))]
    public SeismicIntensity From { get; init; }

    /// <inheritdoc cref="EewRecord.To"/>
    [JsonConverter(typeof(IntensityConverter))]
    public SeismicIntensity To { get; init; }

    /// <inheritdoc cref="EewRecord.WarnedRegions"/>
    public IReadOnlyList<PlaceRecord> WarnedRegions { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;

    /// <inheritdoc cref="EewRecord.WarnedPrefectures"/>
    public IReadOnlyList<PlaceRecord> WarnedPrefectures { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;
}
