using System.Text.Json;
using JmaFast.Seismology;

namespace JmaFast.Cli;

/// <summary>The sections of <c>decode</c> on quakes, early warnings, shaking and the Nankai Trough.</summary>
internal static class SeismicJson
{
    public static void Write(Report report, Utf8JsonWriter json)
    {
        Body body = report.Body.Seismology;
        bool isQuakeReport = EarthquakeAlert.TryRead(report, out EarthquakeAlert earthquake);
        bool farField = earthquake.IsFarField;
        AlertList<Quake> quakes = Quake.In(report);
        if (!quakes.IsEmpty)
        {
            json.Objects("earthquakes"u8, quakes, (writer, quake) => WriteQuake(writer, quake, farField));
        }

        if (Eew.TryRead(report, out Eew eew) && (eew.Quake.Exists || eew.Forecast.Exists || eew.IsWarning || eew.IsFinal))
        {
            WriteEew(json, eew);
        }

        if (earthquake.Observation.Exists)
        {
            WriteShaking(json, earthquake);
        }

        if (isQuakeReport && !earthquake.IsCancellation)
        {
            json.Word("tsunamiOutlook"u8, earthquake.TsunamiOutlook);
        }

        if (NankaiAlert.TryRead(report, out NankaiAlert nankai) && nankai.Source.Exists)
        {
            json.WriteStartObject("nankai"u8);
            json.Word("stage"u8, nankai.Stage);
            json.Place(nankai.Source.InfoSerial.Code, nankai.KindName);
            json.Text("text"u8, nankai.Text);
            json.Text("nextAdvisory"u8, nankai.NextAdvisory);
            json.WriteEndObject();
        }

        if (body.Comments.Exists)
        {
            json.WriteStartArray("comments"u8);
            WriteComments(json, body.Comments.WarningComment);
            WriteComments(json, body.Comments.ForecastComment);
            WriteComments(json, body.Comments.ObservationComment);
            WriteComments(json, body.Comments.VarComment);
            json.WriteEndArray();
        }

        json.TextIf(true, "text"u8, body.Text);
    }

    private static void WriteQuake(Utf8JsonWriter json, Quake quake, bool farField)
    {
        json.Time("originTime"u8, quake.OriginTime);
        json.Place(quake.Code, quake.Name);
        json.TextIf(true, "detailedName"u8, quake.DetailedName);
        json.Position(quake.Position);
        json.Word("datum"u8, quake.Coordinate.GeodeticDatum);
        json.Number("depthKm"u8, quake.Depth.Kilometres);
        json.Word("depth"u8, quake.Depth.Kind);
        json.Number("magnitude"u8, quake.Magnitude.Value);
        json.Word("magnitudeState"u8, quake.Magnitude.State);
        json.WriteBoolean("assumed"u8, quake.IsAssumed);
        json.WriteBoolean("farField"u8, farField);
        if (!quake.IsAssumed)
        {
            json.TextIf(quake.Depth.Kind == DepthKind.Unknown, "positionText"u8, quake.Coordinate.Description);
            json.TextIf(quake.Magnitude.State == MagnitudeState.Unknown, "magnitudeText"u8, quake.Source.Magnitude.FirstOrDefault().Description);
        }
    }

    private static void WriteEew(Utf8JsonWriter json, Eew eew)
    {
        json.WriteStartObject("eew"u8);
        json.WriteBoolean("warning"u8, eew.IsWarning);
        json.WriteBoolean("final"u8, eew.IsFinal);
        WriteRanges(json, eew.Forecast.ForecastInt, eew.Forecast.ForecastLgInt);
        json.Objects("areas"u8, eew.Areas, static (json, area) =>
        {
            json.Place(area.Code, area.Name);
            json.WriteBoolean("warning"u8, area.IsWarning);
            json.Word("arrival"u8, area.Arrival);
            json.TextIf(area.Arrival == EewArrival.Unknown, "arrivalText"u8, area.Source.Category.Kind.Code);
            json.Time("arrivalTime"u8, area.ArrivalTime);
            if (area.PredictedAt is not null)
            {
                json.Time("predictedAt"u8, area.PredictedAt);
            }

            WriteRanges(json, area.Source.ForecastInt, area.Source.ForecastLgInt);
        });
        json.WriteEndObject();
    }

    private static void WriteRanges(Utf8JsonWriter json, ForecastInt intensity, ForecastLgInt longPeriod)
    {
        IntensityRange range = IntensityRange.Of(intensity);
        WriteIntensity(json, "from"u8, range.From, "fromText"u8, intensity.From);
        WriteIntensity(json, "to"u8, range.To, "toText"u8, intensity.To);
        if (longPeriod.Exists)
        {
            WriteClass(json, "longPeriodFrom"u8, LongPeriodRange.Of(longPeriod).From);
            WriteClass(json, "longPeriodTo"u8, LongPeriodRange.Of(longPeriod).To);
        }
    }

    private static void WriteShaking(Utf8JsonWriter json, EarthquakeAlert alert)
    {
        json.WriteStartObject("intensity"u8);
        WriteIntensity(json, "max"u8, alert.MaxIntensity, "maxText"u8, alert.Observation.MaxInt);
        if (alert.Observation.MaxLgInt.Exists)
        {
            WriteClass(json, "maxLongPeriod"u8, alert.MaxLongPeriod);
        }

        json.Objects("prefectures"u8, alert.Prefectures, WritePlace);
        json.Objects("areas"u8, alert.Areas, WritePlace);
        json.Objects("cities"u8, alert.Cities, WritePlace);
        json.Objects("stations"u8, alert.Stations, WritePlace);
        json.WriteEndObject();
    }

    private static void WritePlace(Utf8JsonWriter json, ObservedShaking place)
    {
        SeismicIntensity intensity = place.Intensity;
        json.Place(place.Code, place.Name);
        WriteIntensity(json, "intensity"u8, intensity, "intensityText"u8, place.IntensityText);
        json.TextIf(intensity == SeismicIntensity.NotReceived && SeismicIntensity.FromUtf8(place.IntensityText.Span) != intensity, "received"u8, place.IntensityText);
        if (place.LongPeriodText.Exists)
        {
            WriteClass(json, "longPeriod"u8, place.LongPeriod);
        }
    }

    private static void WriteIntensity(Utf8JsonWriter json, ReadOnlySpan<byte> key, SeismicIntensity value, ReadOnlySpan<byte> textKey, Utf8Text text)
    {
        json.WriteString(key, value is SeismicIntensity.Unknown or SeismicIntensity.NotReceived ? JsonFields.WordOf(value) : value.Text);
        json.TextIf(value == SeismicIntensity.Unknown, textKey, text);
    }

    private static void WriteClass(Utf8JsonWriter json, ReadOnlySpan<byte> key, LongPeriodClass value) =>
        json.WriteString(key, value == LongPeriodClass.Unknown ? JsonFields.WordOf(value) : value.Text);

    private static void WriteComments(Utf8JsonWriter json, CommentForm form)
    {
        for (CodeSet<FixedComment>.Enumerator codes = form.Codes.GetEnumerator(); codes.MoveNext();)
        {
            json.WriteStartObject();
            json.Text("code"u8, codes.CurrentText);
            json.Word("meaning"u8, codes.Current);
            json.WriteEndObject();
        }
    }
}
