using System.Text.Json;

namespace JmaFast.Cli;

/// <summary>The <c>tsunami</c> section of <c>decode</c>.</summary>
internal static class TsunamiJson
{
    public static void Write(Report report, Utf8JsonWriter json)
    {
        if (TsunamiAlert.TryRead(report, out TsunamiAlert alert) && alert.Tsunami.Exists)
        {
            json.WriteStartObject("tsunami"u8);
            json.Objects("forecasts"u8, alert.Forecasts, WriteForecast);
            json.Objects("observations"u8, alert.Observations, WriteObservation);
            json.Objects("estimations"u8, alert.Estimates, WriteEstimate);
            json.WriteEndObject();
        }
    }

    private static void WriteForecast(Utf8JsonWriter json, TsunamiForecast coast)
    {
        json.Place(coast.Code, coast.Name);
        json.Word("level"u8, coast.Level);
        json.TextIf(coast.Level == TsunamiLevel.Unknown, "levelText"u8, coast.KindName);
        json.Word("previousLevel"u8, coast.PreviousLevel);
        WriteWaves(json, coast.FirstWave, coast.HighestWave);
        if (!coast.Stations.IsEmpty)
        {
            json.Objects("stations"u8, coast.Stations, static (json, station) =>
            {
                json.Place(station.Code, station.Name);
                json.Time("highTide"u8, station.HighTide);
                WriteArrival(json, station.FirstWave);
            });
        }
    }

    private static void WriteObservation(Utf8JsonWriter json, TsunamiObservation gauge)
    {
        json.Place(gauge.Code, gauge.Name);
        json.Text("areaCode"u8, gauge.AreaCode);
        json.Text("areaName"u8, gauge.AreaName);
        json.WriteBoolean("offshore"u8, gauge.IsOffshore);
        json.Text("initial"u8, gauge.FirstWave.Initial);
        json.WriteBoolean("rising"u8, gauge.HighestWave.Height.IsRising);
        WriteWaves(json, gauge.FirstWave, gauge.HighestWave);
    }

    private static void WriteEstimate(Utf8JsonWriter json, TsunamiEstimate coast)
    {
        json.Place(coast.Code, coast.Name);
        WriteWaves(json, coast.FirstWave, coast.HighestWave);
    }

    private static void WriteWaves(Utf8JsonWriter json, FirstWave first, HighestWave highest)
    {
        WriteHeight(json, highest.Height);
        json.Text("heightText"u8, highest.HeightText);
        WriteHeightIf(json, highest.Source.TsunamiHeightFrom.Exists, "heightFrom"u8, highest.HeightFrom);
        WriteHeightIf(json, highest.Source.TsunamiHeightTo.Exists, "heightTo"u8, highest.HeightTo);
        json.Time("heightTime"u8, highest.Time);
        WriteConditions(json, "conditions"u8, "conditionsText"u8, highest.Conditions);
        json.TextIf(true, "revision"u8, highest.Revision);
        WriteArrival(json, first);
    }

    private static void WriteArrival(Utf8JsonWriter json, FirstWave first)
    {
        json.Word("arrival"u8, first.Arrival);
        json.Time("arrivalTime"u8, first.Time);
        if (first.LatestTime is not null)
        {
            json.Time("arrivalTimeTo"u8, first.LatestTime);
        }

        WriteConditions(json, "arrivalConditions"u8, "arrivalConditionsText"u8, first.Conditions);
        WriteHeightIf(json, first.Source.TsunamiHeight.Exists, "firstHeight"u8, first.Height);
    }

    private static void WriteHeight(Utf8JsonWriter json, TsunamiHeightValue height)
    {
        json.Number("metres"u8, height.Metres);
        json.Word("qualifier"u8, height.Qualifier);
    }

    private static void WriteHeightIf(Utf8JsonWriter json, bool exists, ReadOnlySpan<byte> key, TsunamiHeightValue height)
    {
        if (exists)
        {
            json.WriteStartObject(key);
            WriteHeight(json, height);
            json.WriteEndObject();
        }
    }

    private static void WriteConditions(Utf8JsonWriter json, ReadOnlySpan<byte> key, ReadOnlySpan<byte> textKey, CodeSet<TsunamiCondition> conditions)
    {
        json.WriteStartArray(key);
        foreach (TsunamiCondition condition in conditions)
        {
            json.WriteStringValue(JsonFields.WordOf(condition));
        }

        json.WriteEndArray();
        json.TextIf(conditions.Contains(TsunamiCondition.Unknown), textKey, conditions.Text);
    }
}
