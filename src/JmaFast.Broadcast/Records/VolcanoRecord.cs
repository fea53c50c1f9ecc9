using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>A volcano's warning, state or eruption, and the places that it concerns.</summary>
public sealed record VolcanoRecord
{
    /// <summary>The volcanoes, each with its warning or what it did. There is usually one.</summary>
    public IReadOnlyList<VolcanoStateRecord> Volcanoes { get; init => field = Frozen.Of(value); } =
        Frozen<VolcanoStateRecord>.Empty;

    /// <summary>
    /// The municipalities and sea areas. One may come twice: with its warning, and with the response asked of it.
    /// </summary>
    public IReadOnlyList<VolcanicItemRecord> Areas { get; init => field = Frozen.Of(value); } = Frozen<VolcanicItemRecord>.Empty;

    /// <inheritdoc cref="VolcanoAlert.PlumeHeightMetres"/>
    public int? PlumeHeightMetres { get; init; }

    /// <inheritdoc cref="VolcanoAlert.PlumeHeightCondition"/>
    public string? PlumeHeightCondition { get; init; }

    /// <inheritdoc cref="VolcanoAlert.PlumeDirection"/>
    public string? PlumeDirection { get; init; }

    /// <inheritdoc cref="VolcanoAlert.Activity"/>
    public string? Activity { get; init; }

    /// <inheritdoc cref="VolcanoAlert.Precautions"/>
    public string? Precautions { get; init; }

    internal static VolcanoRecord From(VolcanoAlert alert) => new()
    {
        Volcanoes = Copy.List(alert.Volcanoes, static volcano => new VolcanoStateRecord(volcano)),
        Areas = Copy.List(alert.Areas, static area => new VolcanicItemRecord(area)),
        PlumeHeightMetres = alert.PlumeHeightMetres,
        PlumeHeightCondition = Copy.Text(alert.PlumeHeightCondition),
        PlumeDirection = Copy.Text(alert.PlumeDirection),
        Activity = Copy.Text(alert.Activity),
        Precautions = Copy.Text(alert.Precautions),
    };
}

/// <summary>What a volcanic telegram says of one place.</summary>
public record VolcanicItemRecord
{
    /// <summary>Creates an empty record.</summary>
    public VolcanicItemRecord()
    {
    }

    internal VolcanicItemRecord(VolcanicItem item)
    {
        Code = Copy.Text(item.Code);
        Name = Copy.Text(item.Name);
        Prefectures = item.Prefectures;
        Kind = item.Kind;
        KindCode = Copy.Text(item.Source.Kind.Code);
        KindName = Copy.Text(item.KindName);
        IsWarning = item.IsWarning;
        Change = Copy.Text(item.Change);
        AshKind = item.AshKind == AshForecastCode.Unknown ? null : item.AshKind;
        MinAshDepthMm = item.MinAshDepthMm;
    }

    /// <inheritdoc cref="VolcanicItem.Code"/>
    [JsonPropertyOrder(-1)]
    public string? Code { get; init; }

    /// <inheritdoc cref="VolcanicItem.Name"/>
    [JsonPropertyOrder(-1)]
    public string? Name { get; init; }

    /// <inheritdoc cref="VolcanicItem.Prefectures"/>
    [JsonPropertyOrder(-1)]
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="VolcanicItem.Kind"/>
    [JsonPropertyOrder(-1), JsonConverter(typeof(CamelCaseEnumConverter<VolcanicCode>))]
    public VolcanicCode Kind { get; init; }

    /// <summary>The kind's code as written.</summary>
    [JsonPropertyOrder(-1)]
    public string? KindCode { get; init; }

    /// <inheritdoc cref="VolcanicItem.KindName"/>
    [JsonPropertyOrder(-1)]
    public string? KindName { get; init; }

    /// <inheritdoc cref="VolcanicItem.IsWarning"/>
    [JsonPropertyOrder(-1), JsonPropertyName("warning")]
    public bool IsWarning { get; init; }

    /// <inheritdoc cref="VolcanicItem.Change"/>
    [JsonPropertyOrder(-1)]
    public string? Change { get; init; }

    /// <summary>What an ash forecast of 2026 (火山灰予報) says of the place; null in any other telegram.</summary>
    [JsonPropertyOrder(-1), JsonConverter(
        typeof(CamelCaseEnumConverter<AshForecastCode>)), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AshForecastCode? AshKind { get; init; }

    /// <inheritdoc cref="VolcanicItem.MinAshDepthMm"/>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MinAshDepthMm { get; init; }
}

/// <summary>What a volcanic telegram says of one volcano.</summary>
public sealed record VolcanoStateRecord : VolcanicItemRecord
{
    /// <summary>Creates an empty record.</summary>
    public VolcanoStateRecord()
    {
    }

    internal VolcanoStateRecord(VolcanicItem volcano)
        : base(volcano)
    {
        AlertLevel = volcano.AlertLevel;
        GeoPoint? position = volcano.Position;
        Latitude = position?.Latitude;
        Longitude = position?.Longitude;
        HeightMetres = position?.HeightMetres;
        CraterName = Copy.Text(volcano.CraterName);
        EventTime = volcano.Source.EventTime.Exists ? TimeRecord.From(volcano.EventTime) : null;
    }

    /// <inheritdoc cref="VolcanicItem.AlertLevel"/>
    [JsonPropertyName("level")]
    public int? AlertLevel { get; init; }

    /// <summary>Degrees north.</summary>
    public double? Latitude { get; init; }

    /// <summary>Degrees east.</summary>
    public double? Longitude { get; init; }

    /// <summary>Its height above sea level.</summary>
    public double? HeightMetres { get; init; }

    /// <inheritdoc cref="VolcanicItem.CraterName"/>
    [JsonPropertyName("crater")]
    public string? CraterName { get; init; }

    /// <summary>When the eruption happened; null when the telegram reports none.</summary>
    [JsonPropertyName("event"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TimeRecord? EventTime { get; init; }
}
