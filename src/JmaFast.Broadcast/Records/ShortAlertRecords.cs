using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>An advisory of tornadoes and other violent gusts.</summary>
public sealed record TornadoRecord
{
    /// <inheritdoc cref="TornadoAlert.ExpiresAt"/>
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <inheritdoc cref="TornadoAlert.Areas"/>
    public IReadOnlyList<PlaceRecord> Areas { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;

    /// <inheritdoc cref="TornadoAlert.Cities"/>
    public IReadOnlyList<PlaceRecord> Cities { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;

    /// <inheritdoc cref="TornadoAlert.Sightings"/>
    public IReadOnlyList<PlaceRecord> Sightings { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;

    internal static TornadoRecord From(TornadoAlert alert) => new()
    {
        ExpiresAt = alert.ExpiresAt,
        Areas = Copy.List(alert.Areas, PlaceRecord.From),
        Cities = Copy.List(alert.Cities, PlaceRecord.From),
        Sightings = Copy.List(alert.Sightings, PlaceRecord.From),
    };
}

/// <summary>A flash bulletin on extreme weather.</summary>
public sealed record FlashRecord
{
    /// <inheritdoc cref="FlashAlert.Kind"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<FlashKind>))]
    public FlashKind Kind { get; init; }

    /// <inheritdoc cref="FlashAlert.Tag"/>
    public string? Tag { get; init; }

    /// <inheritdoc cref="FlashAlert.ExpiresAt"/>
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <inheritdoc cref="FlashAlert.Areas"/>
    public IReadOnlyList<PlaceRecord> Areas { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;

    /// <inheritdoc cref="FlashAlert.Readings"/>
    public IReadOnlyList<FlashReadingRecord> Readings { get; init => field = Frozen.Of(value); } =
        Frozen<FlashReadingRecord>.Empty;

    internal static FlashRecord From(FlashAlert alert) => new()
    {
        Kind = alert.Kind,
        Tag = Copy.Text(alert.Tag),
        ExpiresAt = alert.ExpiresAt,
        Areas = Copy.List(alert.Areas, PlaceRecord.From),
        Readings = Copy.List(alert.Readings, FlashReadingRecord.From),
    };
}

/// <summary>One amount or event that a flash bulletin reports for an area or a station.</summary>
public sealed record FlashReadingRecord
{
    /// <inheritdoc cref="FlashReading.Code"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="FlashReading.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="FlashReading.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="FlashReading.IsStation"/>
    [JsonPropertyName("station")]
    public bool IsStation { get; init; }

    /// <inheritdoc cref="FlashReading.Type"/>
    public string? Type { get; init; }

    /// <inheritdoc cref="FlashReading.Amount"/>
    public double? Amount { get; init; }

    /// <inheritdoc cref="FlashReading.Unit"/>
    public string? Unit { get; init; }

    /// <inheritdoc cref="FlashReading.Condition"/>
    public string? Condition { get; init; }

    /// <inheritdoc cref="FlashReading.Description"/>
    public string? Description { get; init; }

    /// <inheritdoc cref="FlashReading.Time"/>
    public DateTimeOffset? Time { get; init; }

    internal static FlashReadingRecord From(FlashReading reading) => new()
    {
        Code = Copy.Text(reading.Code),
        Name = Copy.Text(reading.Name),
        Prefectures = reading.Prefectures,
        IsStation = reading.IsStation,
        Type = Copy.Text(reading.Type),
        Amount = reading.Amount,
        Unit = Copy.Text(reading.Unit),
        Condition = Copy.Text(reading.Condition),
        Description = Copy.Text(reading.Description),
        Time = reading.Time,
    };
}

/// <summary>A heatstroke alert, or one of the heat advisories that came before it.</summary>
public sealed record HeatRecord
{
    /// <inheritdoc cref="HeatAlert.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="HeatAlert.Day"/>
    public DateTimeOffset? Day { get; init; }

    /// <inheritdoc cref="HeatAlert.ExpiresAt"/>
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <inheritdoc cref="HeatAlert.Text"/>
    public string? Text { get; init; }

    internal static HeatRecord From(HeatAlert alert) => new()
    {
        Prefectures = alert.Prefectures,
        Day = alert.Day,
        ExpiresAt = alert.ExpiresAt,
        Text = Copy.Text(alert.Text),
    };
}
