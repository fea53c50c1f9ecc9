using System.Text.Json.Serialization;

namespace JmaFast.Broadcast;

/// <summary>
/// The forecast for one area or station in one period. It has only the few values of its time series, and JSON
/// leaves the others out.
/// </summary>
public sealed record ForecastRecord
{
    /// <inheritdoc cref="ForecastPeriod.Code"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="ForecastPeriod.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="ForecastPeriod.AreaCode"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AreaCode { get; init; }

    /// <inheritdoc cref="ForecastPeriod.AreaName"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AreaName { get; init; }

    /// <inheritdoc cref="ForecastPeriod.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="ForecastPeriod.Start"/>
    public DateTimeOffset? Start { get; init; }

    /// <inheritdoc cref="ForecastPeriod.Duration"/>
    [JsonConverter(typeof(DurationConverter))]
    public IsoDuration? Duration { get; init; }

    /// <inheritdoc cref="ForecastPeriod.PeriodName"/>
    [JsonPropertyName("period"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? PeriodName { get; init; }

    /// <inheritdoc cref="ForecastPeriod.Weather"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Weather { get; init; }

    /// <inheritdoc cref="ForecastPeriod.WeatherSentence"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? WeatherSentence { get; init; }

    /// <inheritdoc cref="ForecastPeriod.Wind"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Wind { get; init; }

    /// <inheritdoc cref="ForecastPeriod.Waves"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Waves { get; init; }

    /// <inheritdoc cref="ForecastPeriod.Reliability"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reliability { get; init; }

    /// <inheritdoc cref="ForecastPeriod.WeatherCode"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? WeatherCode { get; init; }

    /// <inheritdoc cref="ForecastPeriod.PrecipitationChance"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? PrecipitationChance { get; init; }

    /// <inheritdoc cref="ForecastPeriod.MinTemperature"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MinTemperature { get; init; }

    /// <inheritdoc cref="ForecastPeriod.MaxTemperature"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MaxTemperature { get; init; }

    /// <inheritdoc cref="ForecastPeriod.MinTemperatureFrom"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MinTemperatureFrom { get; init; }

    /// <inheritdoc cref="ForecastPeriod.MinTemperatureTo"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MinTemperatureTo { get; init; }

    /// <inheritdoc cref="ForecastPeriod.MaxTemperatureFrom"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MaxTemperatureFrom { get; init; }

    /// <inheritdoc cref="ForecastPeriod.MaxTemperatureTo"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MaxTemperatureTo { get; init; }

    /// <inheritdoc cref="ForecastPeriod.Temperature"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Temperature { get; init; }

    internal static ForecastRecord From(ForecastPeriod period) => new()
    {
        Code = Copy.Text(period.Code),
        Name = Copy.Text(period.Name),
        AreaCode = Copy.Text(period.AreaCode),
        AreaName = Copy.Text(period.AreaName),
        Prefectures = period.Prefectures,
        Start = period.Start,
        Duration = period.Duration,
        PeriodName = Copy.Text(period.PeriodName),
        Weather = Copy.Text(period.Weather),
        WeatherSentence = Copy.Text(period.WeatherSentence),
        Wind = Copy.Text(period.Wind),
        Waves = Copy.Text(period.Waves),
        Reliability = Copy.Text(period.Reliability),
        WeatherCode = period.WeatherCode,
        PrecipitationChance = period.PrecipitationChance,
        MinTemperature = period.MinTemperature,
        MaxTemperature = period.MaxTemperature,
        MinTemperatureFrom = period.MinTemperatureFrom,
        MinTemperatureTo = period.MinTemperatureTo,
        MaxTemperatureFrom = period.MaxTemperatureFrom,
        MaxTemperatureTo = period.MaxTemperatureTo,
        Temperature = period.Temperature,
    };
}
