using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>Tsunami warnings by coast, waves observed, and estimates from offshore gauges.</summary>
public sealed record TsunamiRecord
{
    /// <summary>What is in force or just lifted on each coast.</summary>
    public IReadOnlyList<TsunamiForecastRecord> Forecasts { get; init => field = Frozen.Of(value); } =
        Frozen<TsunamiForecastRecord>.Empty;

    /// <summary>The waves at each coastal or offshore gauge.</summary>
    public IReadOnlyList<TsunamiObservationRecord> Observations { get; init => field = Frozen.Of(value); } =
        Frozen<TsunamiObservationRecord>.Empty;

    /// <summary>The waves that offshore readings imply for each coast.</summary>
    [JsonPropertyName("estimations")]
    public IReadOnlyList<TsunamiEstimateRecord> Estimates { get; init => field = Frozen.Of(value); } =
        Frozen<TsunamiEstimateRecord>.Empty;

    internal static TsunamiRecord From(TsunamiAlert alert) => new()
    {
        Forecasts = Copy.List(alert.Forecasts, static coast => new TsunamiForecastRecord(coast)),
        Observations = Copy.List(alert.Observations, static gauge => new TsunamiObservationRecord(gauge)),
        Estimates = Copy.List(alert.Estimates, static coast => new TsunamiEstimateRecord(coast)),
    };
}

/// <summary>The warning, advisory or forecast for one coast.</summary>
public sealed record TsunamiForecastRecord : WavesRecord
{
    /// <summary>Creates an empty record.</summary>
    public TsunamiForecastRecord()
    {
    }

    internal TsunamiForecastRecord(TsunamiForecast coast)
        : base(coast.Code, coast.Name, coast.Prefectures, coast.FirstWave, coast.HighestWave)
    {
        Level = coast.Level;
        KindName = Copy.Text(coast.KindName);
        LevelText = Level == TsunamiLevel.Unknown ? KindName : null;
        PreviousLevel = coast.PreviousLevel;
        Stations = Copy.List(coast.Stations, static station => new TideStationRecord(station)).NullIfEmpty();
    }

    /// <inheritdoc cref="TsunamiForecast.Level"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<TsunamiLevel>))]
    public TsunamiLevel Level { get; init; }

    /// <summary>The telegram's name for the level, when <see cref="Level"/> is not known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? LevelText { get; init; }

    /// <inheritdoc cref="TsunamiForecast.KindName"/>
    public string? KindName { get; init; }

    /// <inheritdoc cref="TsunamiForecast.PreviousLevel"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<TsunamiLevel>))]
    public TsunamiLevel PreviousLevel { get; init; }

    /// <summary>High tide and the first wave at the coast's tide stations; null when the telegram lists none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<TideStationRecord>? Stations { get; init => field = Frozen.OrNull(value); }
}

/// <summary>High tide and the expected first wave at one tide station.</summary>
public sealed record TideStationRecord : FirstWaveRecord
{
    /// <summary>Creates an empty record.</summary>
    public TideStationRecord()
    {
    }

    internal TideStationRecord(TideStationForecast station)
        : base(station.Code, station.Name, station.Prefectures, station.FirstWave)
    {
        HighTide = station.HighTide;
    }

    /// <inheritdoc cref="TideStationForecast.HighTide"/>
    public DateTimeOffset? HighTide { get; init; }
}

/// <summary>The waves observed at one gauge.</summary>
public sealed record TsunamiObservationRecord : WavesRecord
{
    /// <summary>Creates an empty record.</summary>
    public TsunamiObservationRecord()
    {
    }

    internal TsunamiObservationRecord(TsunamiObservation gauge)
        : base(gauge.Code, gauge.Name, gauge.Prefectures, gauge.FirstWave, gauge.HighestWave)
    {
        AreaCode = Copy.Text(gauge.AreaCode);
        AreaName = Copy.Text(gauge.AreaName);
        IsOffshore = gauge.IsOffshore;
        Initial = Copy.Text(gauge.FirstWave.Initial);
    }

    /// <inheritdoc cref="TsunamiObservation.AreaCode"/>
    public string? AreaCode { get; init; }

    /// <inheritdoc cref="TsunamiObservation.AreaName"/>
    public string? AreaName { get; init; }

    /// <inheritdoc cref="TsunamiObservation.IsOffshore"/>
    [JsonPropertyName("offshore")]
    public bool IsOffshore { get; init; }

    /// <summary>Whether the sea first rose (押し) or fell (引き).</summary>
    public string? Initial { get; init; }
}

/// <summary>The waves that offshore readings imply for one stretch of coast.</summary>
public sealed record TsunamiEstimateRecord : WavesRecord
{
    /// <summary>Creates an empty record.</summary>
    public TsunamiEstimateRecord()
    {
    }

    internal TsunamiEstimateRecord(TsunamiEstimate coast)
        : base(coast.Code, coast.Name, coast.Prefectures, coast.FirstWave, coast.HighestWave)
    {
    }
}
