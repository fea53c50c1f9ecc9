using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>One weather or landslide warning or advisory in one municipality.</summary>
public sealed record WarningRecord
{
    /// <inheritdoc cref="WeatherWarning.AreaCode"/>
    public string? AreaCode { get; init; }

    /// <inheritdoc cref="WeatherWarning.AreaName"/>
    public string? AreaName { get; init; }

    /// <inheritdoc cref="WeatherWarning.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="WeatherWarning.KindCode"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="WeatherWarning.KindName"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="WeatherWarning.Rank"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<WarningRank>))]
    public WarningRank Rank { get; init; }

    /// <inheritdoc cref="WeatherWarning.Level"/>
    public int? Level { get; init; }

    /// <inheritdoc cref="WeatherWarning.IsInForce"/>
    [JsonPropertyName("inForce")]
    public bool IsInForce { get; init; }

    /// <summary>What this telegram does to it; null in an emergency warning notice, which does not say.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<WeatherWarningState>))]
    public WeatherWarningState? State { get; init; }

    /// <summary>The state as written, when it is not known or is a downgrade, such as 警報から注意報.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? StateText { get; init; }

    /// <inheritdoc cref="WeatherWarning.Condition"/>
    public string? Condition { get; init; }

    private static WarningRecord From(WeatherWarning warning, WeatherWarningState state) => new()
    {
        AreaCode = Copy.Text(warning.AreaCode),
        AreaName = Copy.Text(warning.AreaName),
        Prefectures = warning.Prefectures,
        Code = Copy.Text(warning.KindCode),
        Name = Copy.Text(warning.KindName),
        Rank = warning.Rank,
        Level = warning.Level,
        IsInForce = warning.IsInForce,
        State = warning.Source.Exists || state != WeatherWarningState.Unknown ? state : null,
        StateText = state is WeatherWarningState.Unknown or WeatherWarningState.Downgraded
            ? Copy.Text(warning.Source.Status)
            : null,
        Condition = Copy.Text(warning.Condition),
    };

    /// <summary>The warnings, and apart from them the municipalities that have none.</summary>
    internal static (IReadOnlyList<WarningRecord> Warnings, IReadOnlyList<PlaceRecord> ClearAreas) Split(
        AlertList<WeatherWarning> items)
    {
        (List<WarningRecord> warnings, List<PlaceRecord> clear) = ([], []);
        foreach (WeatherWarning item in items)
        {
            WeatherWarningState state = item.State;
            if (state == WeatherWarningState.None && item.KindCode.IsEmpty)
            {
                clear.Add(
                    new() { Code = Copy.Text(item.AreaCode), Name = Copy.Text(item.AreaName), Prefectures = item.Prefectures });
            }
            else
            {
                warnings.Add(From(item, state));
            }
        }

        return (Frozen.Of(warnings), Frozen.Of(clear));
    }
}
