using System.Text.Json.Serialization;
using JmaFast.CompilerServices;
using JmaFast.Volcanology;

namespace JmaFast.Broadcast;

/// <summary>Volcanic ash warnings and advisories.</summary>
public sealed record AshRecord
{
    /// <inheritdoc cref="AshAlert.Prefectures"/>
    public IReadOnlyList<AshWarningRecord> Prefectures { get; init => field = Frozen.Of(value); } =
        Frozen<AshWarningRecord>.Empty;

    /// <inheritdoc cref="AshAlert.Cities"/>
    public IReadOnlyList<AshWarningRecord> Cities { get; init => field = Frozen.Of(value); } = Frozen<AshWarningRecord>.Empty;

    /// <summary>The volcanoes that the ash comes from.</summary>
    public IReadOnlyList<AshSourceRecord> Volcanoes { get; init => field = Frozen.Of(value); } = Frozen<AshSourceRecord>.Empty;

    /// <inheritdoc cref="AshAlert.Activity"/>
    public string? Activity { get; init; }

    /// <inheritdoc cref="AshAlert.Precautions"/>
    public string? Precautions { get; init; }

    internal static AshRecord From(AshAlert alert) => new()
    {
        Prefectures = Copy.List(alert.Prefectures, AshWarningRecord.From),
        Cities = Copy.List(alert.Cities, AshWarningRecord.From),
        Volcanoes = Frozen.Of(alert.Sources.Select(AshSourceRecord.From)),
        Activity = Copy.Text(alert.Activity),
        Precautions = Copy.Text(alert.Precautions),
    };
}

/// <summary>The ash warning or advisory of one prefecture or municipality.</summary>
public sealed record AshWarningRecord
{
    /// <inheritdoc cref="AshWarning.Code"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="AshWarning.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="AshWarning.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="AshWarning.Level"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<AshLevel>))]
    public AshLevel Level { get; init; }

    /// <inheritdoc cref="AshWarning.KindName"/>
    public string? KindName { get; init; }

    /// <inheritdoc cref="AshWarning.IsInForce"/>
    [JsonPropertyName("inForce")]
    public bool IsInForce { get; init; }

    /// <inheritdoc cref="AshWarning.Depth"/>
    public string? Depth { get; init; }

    /// <summary>How it changed, such as 発表, 継続 or 解除.</summary>
    public string? Change { get; init; }

    internal static AshWarningRecord From(AshWarning warning) => new()
    {
        Code = Copy.Text(warning.Code),
        Name = Copy.Text(warning.Name),
        Prefectures = warning.Prefectures,
        Level = warning.Level,
        KindName = Copy.Text(warning.KindName),
        IsInForce = warning.IsInForce,
        Depth = Copy.Text(warning.Depth),
        Change = Copy.Text(warning.Source.Kind.Condition),
    };
}

/// <summary>A volcano that ash comes from.</summary>
public sealed record AshSourceRecord
{
    /// <summary>The volcano's code.</summary>
    public string? Code { get; init; }

    /// <summary>The volcano's name.</summary>
    public string? Name { get; init; }

    /// <summary>The prefectures that it lies in; empty when they are not known.</summary>
    public PrefectureSet Prefectures { get; init; }

    /// <summary>Degrees north.</summary>
    public double? Latitude { get; init; }

    /// <summary>Degrees east.</summary>
    public double? Longitude { get; init; }

    internal static AshSourceRecord From(AshSource source) => From(source, source.Area.Coordinate.Point);

    private static AshSourceRecord From(AshSource source, GeoPoint? position) => new()
    {
        Code = Copy.Text(source.Area.Code),
        Name = Copy.Text(source.Area.Name),
        Prefectures = PrefectureSet.Of(PlaceKind.Volcano, source.Area.Code.Span),
        Latitude = position?.Latitude,
        Longitude = position?.Longitude,
    };
}
