using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>A typhoon's analysed position and its forecast track.</summary>
public sealed record TyphoonRecord
{
    /// <inheritdoc cref="TyphoonAlert.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="TyphoonAlert.NameKana"/>
    public string? NameKana { get; init; }

    /// <inheritdoc cref="TyphoonAlert.Number"/>
    public string? Number { get; init; }

    /// <inheritdoc cref="TyphoonAlert.Remark"/>
    public string? Remark { get; init; }

    /// <inheritdoc cref="TyphoonAlert.Positions"/>
    public IReadOnlyList<TyphoonPositionRecord> Positions { get; init => field = Frozen.Of(value); } =
        Frozen<TyphoonPositionRecord>.Empty;

    internal static TyphoonRecord From(TyphoonAlert alert) => new()
    {
        Name = Copy.Text(alert.Name),
        NameKana = Copy.Text(alert.NameKana),
        Number = Copy.Text(alert.Number),
        Remark = Copy.Text(alert.Remark),
        Positions = Copy.List(alert.Positions, TyphoonPositionRecord.From),
    };
}

/// <summary>A typhoon at one time.</summary>
public sealed record TyphoonPositionRecord
{
    /// <inheritdoc cref="TyphoonPosition.Kind"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<TyphoonPositionKind>))]
    public TyphoonPositionKind Kind { get; init; }

    /// <inheritdoc cref="TyphoonPosition.Time"/>
    public DateTimeOffset? Time { get; init; }

    /// <summary>Degrees north of the centre, or of that of the forecast circle.</summary>
    public double? Latitude { get; init; }

    /// <summary>Degrees east of the same.</summary>
    public double? Longitude { get; init; }

    /// <inheritdoc cref="TyphoonPosition.ForecastRadiusKm"/>
    public double? ForecastRadiusKm { get; init; }

    /// <inheritdoc cref="TyphoonPosition.Location"/>
    public string? Location { get; init; }

    /// <inheritdoc cref="TyphoonPosition.Class"/>
    public string? Class { get; init; }

    /// <inheritdoc cref="TyphoonPosition.Size"/>
    public string? Size { get; init; }

    /// <inheritdoc cref="TyphoonPosition.Strength"/>
    public string? Strength { get; init; }

    /// <inheritdoc cref="TyphoonPosition.PressureHpa"/>
    public double? PressureHpa { get; init; }

    /// <inheritdoc cref="TyphoonPosition.Direction"/>
    public string? Direction { get; init; }

    /// <inheritdoc cref="TyphoonPosition.SpeedKmPerHour"/>
    public double? SpeedKmPerHour { get; init; }

    /// <inheritdoc cref="TyphoonPosition.SpeedCondition"/>
    public string? SpeedCondition { get; init; }

    /// <inheritdoc cref="TyphoonPosition.MaxWindMetresPerSecond"/>
    public double? MaxWindMetresPerSecond { get; init; }

    /// <inheritdoc cref="TyphoonPosition.MaxGustMetresPerSecond"/>
    public double? MaxGustMetresPerSecond { get; init; }

    /// <inheritdoc cref="TyphoonPosition.StormRadii"/>
    public IReadOnlyList<WindRadiusRecord> StormRadii { get; init => field = Frozen.Of(value); } = Frozen<WindRadiusRecord>.Empty;

    /// <inheritdoc cref="TyphoonPosition.GaleRadii"/>
    public IReadOnlyList<WindRadiusRecord> GaleRadii { get; init => field = Frozen.Of(value); } = Frozen<WindRadiusRecord>.Empty;

    internal static TyphoonPositionRecord From(TyphoonPosition position) => From(position, position.Center);

    private static TyphoonPositionRecord From(TyphoonPosition position, GeoPoint? center) => new()
    {
        Kind = position.Kind,
        Time = position.Time,
        Latitude = center?.Latitude,
        Longitude = center?.Longitude,
        ForecastRadiusKm = position.ForecastRadiusKm,
        Location = Copy.Text(position.Location),
        Class = Copy.Text(position.Class),
        Size = Copy.Text(position.Size),
        Strength = Copy.Text(position.Strength),
        PressureHpa = position.PressureHpa,
        Direction = Copy.Text(position.Direction),
        SpeedKmPerHour = position.SpeedKmPerHour,
        SpeedCondition = Copy.Text(position.SpeedCondition),
        MaxWindMetresPerSecond = position.MaxWindMetresPerSecond,
        MaxGustMetresPerSecond = position.MaxGustMetresPerSecond,
        StormRadii = Copy.List(position.StormRadii, WindRadiusRecord.From),
        GaleRadii = Copy.List(position.GaleRadii, WindRadiusRecord.From),
    };
}

/// <summary>How far a typhoon's winds reach from its centre, on one side or all round.</summary>
public sealed record WindRadiusRecord
{
    /// <summary>The side, as a compass point such as 北東; null for all round.</summary>
    public string? Direction { get; init; }

    /// <inheritdoc cref="WindRadius.Kilometres"/>
    [JsonPropertyName("km")]
    public double? Kilometres { get; init; }

    internal static WindRadiusRecord From(WindRadius radius) =>
        new() { Direction = Copy.Text(radius.Direction), Kilometres = radius.Kilometres };
}
