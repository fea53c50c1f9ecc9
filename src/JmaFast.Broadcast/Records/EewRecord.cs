using System.Text.Json.Serialization;
using JmaFast.CompilerServices;
using JmaFast.Seismology;

namespace JmaFast.Broadcast;

/// <summary>An earthquake early warning: a warning or a forecast.</summary>
public sealed record EewRecord
{
    /// <inheritdoc cref="Eew.IsWarning"/>
    [JsonPropertyName("warning")]
    public bool IsWarning { get; init; }

    /// <inheritdoc cref="Eew.IsFinal"/>
    [JsonPropertyName("final")]
    public bool IsFinal { get; init; }

    /// <summary>The lower end of the highest intensity forecast anywhere.</summary>
    [JsonConverter(typeof(IntensityConverter))]
    public SeismicIntensity From { get; init; }

    /// <summary>The lower end as written, when it is not known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? FromText { get; init; }

    /// <summary>The upper end. <see cref="SeismicIntensity.Over"/> means "<see cref="From"/> or more".</summary>
    [JsonConverter(typeof(IntensityConverter))]
    public SeismicIntensity To { get; init; }

    /// <summary>The upper end as written, when it is not known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ToText { get; init; }

    /// <summary>The lower end of the long-period class; null when there is no such forecast.</summary>
    [JsonConverter(typeof(LongPeriodConverter)), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LongPeriodClass? LongPeriodFrom { get; init; }

    /// <summary>Its upper end.</summary>
    [JsonConverter(typeof(LongPeriodConverter)), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LongPeriodClass? LongPeriodTo { get; init; }

    /// <summary>Every area with a forecast.</summary>
    public IReadOnlyList<EewAreaRecord> Areas { get; init => field = Frozen.Of(value); } = Frozen<EewAreaRecord>.Empty;

    /// <inheritdoc cref="Eew.WarnedRegions"/>
    public IReadOnlyList<PlaceRecord> WarnedRegions { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;

    /// <inheritdoc cref="Eew.WarnedPrefectures"/>
    public IReadOnlyList<PlaceRecord> WarnedPrefectures { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;

    /// <inheritdoc cref="Eew.WarnedAreas"/>
    public IReadOnlyList<PlaceRecord> WarnedAreas { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;

    internal static EewRecord Of(Eew eew) =>
        Of(eew, Copy.List(eew.Areas, EewAreaRecord.Of), Copy.List(eew.WarnedAreas, PlaceRecord.From));

    internal static EewRecord Of(Eew eew, IReadOnlyList<EewAreaRecord> areas, IReadOnlyList<PlaceRecord> warnedAreas) =>
        Of(eew, areas, warnedAreas, eew.MaxIntensity, ForecastOf(eew).ForecastLgInt.Exists ? eew.MaxLongPeriod : null);

    private static EewRecord Of(
        Eew eew,
        IReadOnlyList<EewAreaRecord> areas,
        IReadOnlyList<PlaceRecord> warnedAreas,
        IntensityRange intensity,
        LongPeriodRange? longPeriod) => new()
        {
            IsWarning = eew.IsWarning,
            IsFinal = eew.IsFinal,
            From = intensity.From,
            FromText = intensity.From == SeismicIntensity.Unknown ? Copy.Text(ForecastOf(eew).ForecastInt.From) : null,
            To = intensity.To,
            ToText = intensity.To == SeismicIntensity.Unknown ? Copy.Text(ForecastOf(eew).ForecastInt.To) : null,
            LongPeriodFrom = longPeriod?.From,
            LongPeriodTo = longPeriod?.To,
            Areas = areas,
            WarnedRegions = Copy.List(eew.WarnedRegions, PlaceRecord.From),
            WarnedPrefectures = Copy.List(eew.WarnedPrefectures, PlaceRecord.From),
            WarnedAreas = warnedAreas,
        };

    private static IntensityDetail ForecastOf(Eew eew) => eew.Bulletin.Report.Body.Seismology.Intensity.Forecast;
}

/// <summary>The forecast of an earthquake early warning for one area.</summary>
public sealed record EewAreaRecord
{
    /// <inheritdoc cref="EewArea.Code"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="EewArea.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="EewArea.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="EewArea.IsWarning"/>
    [JsonPropertyName("warning")]
    public bool IsWarning { get; init; }

    /// <summary>Whether the strong shaking is still to come.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<EewArrival>))]
    public EewArrival Arrival { get; init; }

    /// <summary>The area's kind as written, when <see cref="Arrival"/> is not known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ArrivalText { get; init; }

    /// <inheritdoc cref="EewArea.ArrivalTime"/>
    public DateTimeOffset? ArrivalTime { get; init; }

    /// <inheritdoc cref="EewArea.PredictedAt"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? PredictedAt { get; init; }

    /// <summary>The lower end of the forecast intensity.</summary>
    [JsonConverter(typeof(IntensityConverter))]
    public SeismicIntensity From { get; init; }

    /// <summary>The lower end as written, when it is not known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? FromText { get; init; }

    /// <summary>The upper end. <see cref="SeismicIntensity.Over"/> means "<see cref="From"/> or more".</summary>
    [JsonConverter(typeof(IntensityConverter))]
    public SeismicIntensity To { get; init; }

    /// <summary>The upper end as written, when it is not known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ToText { get; init; }

    /// <summary>The lower end of the long-period class; null when there is no such forecast.</summary>
    [JsonConverter(typeof(LongPeriodConverter)), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LongPeriodClass? LongPeriodFrom { get; init; }

    /// <summary>Its upper end.</summary>
    [JsonConverter(typeof(LongPeriodConverter)), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LongPeriodClass? LongPeriodTo { get; init; }

    internal static EewAreaRecord Of(EewArea area) =>
        Of(area, area.Arrival, area.Intensity, area.Source.ForecastLgInt.Exists ? area.LongPeriod : null);

    private static EewAreaRecord Of(EewArea area, EewArrival arrival, IntensityRange intensity, LongPeriodRange? longPeriod) =>
        new()
        {
            Code = Copy.Text(area.Code),
            Name = Copy.Text(area.Name),
            Prefectures = area.Prefectures,
            IsWarning = area.IsWarning,
            Arrival = arrival,
            ArrivalText = arrival == EewArrival.Unknown ? Copy.Text(area.Source.Category.Kind.Code) : null,
            ArrivalTime = area.ArrivalTime,
            PredictedAt = area.PredictedAt,
            From = intensity.From,
            FromText = intensity.From == SeismicIntensity.Unknown ? Copy.Text(area.Source.ForecastInt.From) : null,
            To = intensity.To,
            ToText = intensity.To == SeismicIntensity.Unknown ? Copy.Text(area.Source.ForecastInt.To) : null,
            LongPeriodFrom = longPeriod?.From,
            LongPeriodTo = longPeriod?.To,
        };
}
