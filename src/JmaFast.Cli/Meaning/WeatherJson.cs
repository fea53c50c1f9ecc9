using System.Text.Json;

namespace JmaFast.Cli;

/// <summary>The sections of <c>decode</c> on weather warnings, typhoons and forecasts.</summary>
internal static class WeatherJson
{
    public static void Write(Report report, Utf8JsonWriter json)
    {
        if (new Bulletin(report).IsCancellation)
        {
            return;
        }

        if (WeatherAlert.TryRead(report, out WeatherAlert weather))
        {
            WriteWarnings(json, weather);
        }
        else if (TyphoonAlert.TryRead(report, out TyphoonAlert typhoon))
        {
            json.WriteStartObject("typhoon"u8);
            json.Text("name"u8, typhoon.Name);
            json.Text("nameKana"u8, typhoon.NameKana);
            json.Text("number"u8, typhoon.Number);
            json.Text("remark"u8, typhoon.Remark);
            json.Objects("positions"u8, typhoon.Positions, WritePosition);
            json.WriteEndObject();
        }
        else if (WeatherForecast.TryRead(report, out WeatherForecast forecast))
        {
            json.Objects("forecast"u8, forecast.Periods, WritePeriod);
        }
    }

    private static void WriteWarnings(Utf8JsonWriter json, WeatherAlert alert)
    {
        json.WriteStartArray("warnings"u8);
        foreach (WeatherWarning warning in alert.Warnings)
        {
            if (!IsClear(warning))
            {
                json.WriteStartObject();
                json.Text("areaCode"u8, warning.AreaCode);
                json.Text("areaName"u8, warning.AreaName);
                json.Place(warning.KindCode, warning.KindName);
                json.Word("rank"u8, warning.Rank);
                json.Number("level"u8, warning.Level);
                json.WriteBoolean("inForce"u8, warning.IsInForce);
                json.WriteString("state"u8, warning.Source.Exists ? JsonFields.WordOf(warning.State) : null);
                json.TextIf(warning.State == WeatherWarningState.Unknown, "stateText"u8, warning.Source.Status);
                json.Text("condition"u8, warning.Condition);
                json.WriteEndObject();
            }
        }

        json.WriteEndArray();
        json.WriteStartArray("clearAreas"u8);
        foreach (WeatherWarning warning in alert.Warnings)
        {
            if (IsClear(warning))
            {
                json.WriteStartObject();
                json.Place(warning.AreaCode, warning.AreaName);
                json.WriteEndObject();
            }
        }

        json.WriteEndArray();
    }

    private static bool IsClear(WeatherWarning warning) => warning.State == WeatherWarningState.None && warning.KindCode.IsEmpty;

    private static void WritePosition(Utf8JsonWriter json, TyphoonPosition position)
    {
        json.Word("kind"u8, position.Kind);
        json.Time("time"u8, position.Time);
        json.Position(position.Center);
        json.Number("forecastRadiusKm"u8, position.ForecastRadiusKm);
        json.Text("location"u8, position.Location);
        json.Text("class"u8, position.Class);
        json.Text("size"u8, position.Size);
        json.Text("strength"u8, position.Strength);
        json.Number("pressureHpa"u8, position.PressureHpa);
        json.Text("direction"u8, position.Direction);
        json.Number("speedKmPerHour"u8, position.SpeedKmPerHour);
        json.Text("speedCondition"u8, position.SpeedCondition);
        json.Number("maxWindMetresPerSecond"u8, position.MaxWindMetresPerSecond);
        json.Number("maxGustMetresPerSecond"u8, position.MaxGustMetresPerSecond);
        json.Objects("stormRadii"u8, position.StormRadii, WriteRadius);
        json.Objects("galeRadii"u8, position.GaleRadii, WriteRadius);
    }

    private static void WriteRadius(Utf8JsonWriter json, WindRadius radius)
    {
        json.Text("direction"u8, radius.Direction);
        json.Number("km"u8, radius.Kilometres);
    }

    // A period has only the few values of its series, so the others are left out.
    private static void WritePeriod(Utf8JsonWriter json, ForecastPeriod period)
    {
        json.Place(period.Code, period.Name);
        json.Time("start"u8, period.Start);
        json.WriteString("duration"u8, period.Duration?.ToString());
        json.TextIf(true, "period"u8, period.PeriodName);
        json.TextIf(true, "weather"u8, period.Weather);
        json.TextIf(true, "weatherSentence"u8, period.WeatherSentence);
        json.TextIf(true, "wind"u8, period.Wind);
        json.TextIf(true, "waves"u8, period.Waves);
        json.TextIf(true, "reliability"u8, period.Reliability);
        NumberIfAny("weatherCode"u8, period.WeatherCode);
        NumberIfAny("precipitationChance"u8, period.PrecipitationChance);
        NumberIfAny("minTemperature"u8, period.MinTemperature);
        NumberIfAny("maxTemperature"u8, period.MaxTemperature);
        NumberIfAny("temperature"u8, period.Temperature);

        void NumberIfAny(ReadOnlySpan<byte> key, double? number)
        {
            if (number is not null)
            {
                json.Number(key, number);
            }
        }
    }
}
