using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>An earthquake's time, place and size.</summary>
public record QuakeRecord
{
    /// <inheritdoc cref="Quake.OriginTime"/>
    public DateTimeOffset? OriginTime { get; init; }

    /// <inheritdoc cref="Quake.DetectedAt"/>
    public DateTimeOffset? DetectedAt { get; init; }

    /// <inheritdoc cref="Quake.AnnouncedTime"/>
    public DateTimeOffset? AnnouncedTime { get; init; }

    /// <inheritdoc cref="Quake.Code"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="Quake.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="Quake.DetailedName"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? DetailedName { get; init; }

    /// <inheritdoc cref="Quake.NameFromLandmark"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? NameFromLandmark { get; init; }

    /// <summary>Degrees north, in <see cref="Datum"/>; null when the position is unknown or assumed.</summary>
    public double? Latitude { get; init; }

    /// <summary>Degrees east, in <see cref="Datum"/>; null when the position is unknown or assumed.</summary>
    public double? Longitude { get; init; }

    /// <inheritdoc cref="Quake.Datum"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<GeodeticDatum>))]
    public GeodeticDatum Datum { get; init; }

    /// <summary>Kilometres below sea level; null when unknown.</summary>
    public double? DepthKm { get; init; }

    /// <summary>How to read <see cref="DepthKm"/>.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<DepthKind>))]
    public DepthKind Depth { get; init; }

    /// <summary>The magnitude; null unless it is a number.</summary>
    public double? Magnitude { get; init; }

    /// <summary>Whether the magnitude is a number, unknown, or above 8.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<MagnitudeState>))]
    public MagnitudeState MagnitudeState { get; init; }

    /// <inheritdoc cref="Quake.IsAssumed"/>
    [JsonPropertyName("assumed")]
    public bool IsAssumed { get; init; }

    /// <summary>Whether it is reported as a distant quake or eruption (遠地地震).</summary>
    [JsonPropertyName("farField")]
    public bool IsFarField { get; init; }

    /// <summary>The position in JMA's words, when the depth is not known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? PositionText { get; init; }

    /// <summary>The magnitude in JMA's words, when it is not known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? MagnitudeText { get; init; }

    internal static QuakeRecord From(Quake quake) => From(quake, quake.Position, quake.Depth, quake.Magnitude);

    internal static QuakeRecord FromFarField(Quake quake) => From(quake) with { IsFarField = true };

    private static QuakeRecord From(Quake quake, GeoPoint? position, DepthValue depth, MagnitudeValue magnitude) => new()
    {
        OriginTime = quake.OriginTime,
        DetectedAt = quake.DetectedAt,
        AnnouncedTime = quake.AnnouncedTime,
        Code = Copy.Text(quake.Code),
        Name = Copy.Text(quake.Name),
        DetailedName = Copy.Text(quake.DetailedName),
        NameFromLandmark = Copy.Text(quake.NameFromLandmark),
        Latitude = position?.Latitude,
        Longitude = position?.Longitude,
        Datum = quake.Datum,
        DepthKm = depth.Kilometres,
        Depth = depth.Kind,
        Magnitude = magnitude.Value,
        MagnitudeState = magnitude.State,
        IsAssumed = quake.IsAssumed,
        PositionText = !quake.IsAssumed && depth.Kind == DepthKind.Unknown ? Copy.Text(quake.PositionText) : null,
        MagnitudeText = !quake.IsAssumed && magnitude.State == MagnitudeState.Unknown
            ? Copy.Text(quake.Source.Magnitude.FirstOrDefault().Description)
            : null,
    };
}
