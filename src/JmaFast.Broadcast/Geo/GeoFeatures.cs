using System.Text.Json;
using JmaFast.Volcanology;

namespace JmaFast.Broadcast;

/// <summary>
/// Writes what a telegram places on a map, as GeoJSON features. Each says which telegram it is from, and its status.
/// </summary>
internal readonly ref struct GeoFeatures(JsonElement identity, Utf8JsonWriter json)
{
    public static void Write(Report report, Utf8JsonWriter json)
    {
        var bulletin = new Bulletin(report);
        if (!bulletin.IsCancellation)
        {
            var features = new GeoFeatures(JsonElement.Parse(BulletinRecord.From(bulletin).ToJson()), json);
            features.WriteHypocentres(report);
            features.WriteTyphoon(report);
            features.WriteTyphoonCircles(report);
            features.WriteVolcanoes(report);
            features.WriteShapes(report);
        }
    }

    private void WriteHypocentres(Report report)
    {
        foreach (Quake quake in Quake.In(report))
        {
            if (TryStartPoint("hypocenter", quake.Position))
            {
                json.Place(quake.Code, quake.Name);
                json.Time("originTime"u8, quake.OriginTime);
                json.Number("depthKm"u8, quake.Depth.Kilometres);
                json.Word("depth"u8, quake.Depth.Kind);
                json.Number("magnitude"u8, quake.Magnitude.Value);
                json.Word("magnitudeState"u8, quake.Magnitude.State);
                End();
            }
        }
    }

    private void WriteTyphoon(Report report)
    {
        TyphoonAlert.TryRead(report, out TyphoonAlert typhoon);
        var track = new List<(DateTimeOffset? Time, GeoPoint Center)>();
        foreach (TyphoonPosition position in typhoon.Positions)
        {
            if (position.Center is { } center && TryStartPoint("typhoonPosition", center))
            {
                track.Add((position.Time, center));
                WriteName(typhoon);
                json.Word("position"u8, position.Kind);
                json.Time("time"u8, position.Time);
                json.Number("pressureHpa"u8, position.PressureHpa);
                json.Number("maxWindMetresPerSecond"u8, position.MaxWindMetresPerSecond);
                json.Number("forecastRadiusKm"u8, position.ForecastRadiusKm);
                End();
            }
        }

        if (track.DistinctBy(point => point.Center).Count() > 1)
        {
            StartGeometry();
            Geometry.WriteLine(
                json,
                (track.TrueForAll(point => point.Time is not null)
                    ? [.. track.OrderBy(point => point.Time)]
                    : track).Select(point => point.Center));
            StartProperties("typhoonTrack");
            WriteName(typhoon);
            End();
        }
    }

    private void WriteTyphoonCircles(Report report)
    {
        TyphoonAlert.TryRead(report, out TyphoonAlert typhoon);
        foreach (TyphoonPosition position in typhoon.Positions)
        {
            foreach (TyphoonCircle circle in TyphoonCircle.AllAt(position))
            {
                StartGeometry();
                Geometry.WritePolygon(json, circle.Outline());
                StartProperties("typhoonCircle");
                WriteName(typhoon);
                json.WriteString("circle"u8, circle.Name);
                json.Word("position"u8, position.Kind);
                json.Time("time"u8, position.Time);
                json.Number("radiusKm"u8, circle.RadiusKm);
                End();
            }
        }
    }

    private void WriteName(TyphoonAlert typhoon)
    {
        json.Text("name"u8, typhoon.Name);
        json.Text("number"u8, typhoon.Number);
    }

    private void WriteVolcanoes(Report report)
    {
        VolcanoAlert.TryRead(report, out VolcanoAlert alert);
        foreach (VolcanicItem volcano in alert.Volcanoes)
        {
            if (TryStartPoint("volcano", volcano.Position))
            {
                json.Place(volcano.Code, volcano.Name);
                json.Text("kindName"u8, volcano.KindName);
                json.Number("level"u8, volcano.AlertLevel);
                End();
            }
        }

        AshAlert.TryRead(report, out AshAlert ash);
        foreach (AshSource source in ash.Sources)
        {
            if (TryStartPoint("volcano", source.Area.Coordinate.Point))
            {
                json.Place(source.Area.Code, source.Area.Name);
                End();
            }
        }
    }

    private void WriteShapes(Report report)
    {
        foreach (Shape shape in Shape.In(report))
        {
            StartGeometry();
            if (shape.IsPolygon)
            {
                Geometry.WritePolygon(json, shape.Points);
            }
            else
            {
                Geometry.WriteLine(json, shape.Points);
            }

            StartProperties(shape.IsPolygon ? "area" : "line");
            json.WriteString("name"u8, shape.Name);
            json.WriteString("areaName"u8, shape.AreaName);
            json.WriteString("condition"u8, shape.Condition);
            json.Number("pressureHpa"u8, shape.PressureHpa);
            json.Time("start"u8, shape.Start);
            json.Time("end"u8, shape.End);
            End();
        }
    }

    private bool TryStartPoint(string feature, GeoPoint? point)
    {
        if (point?.ToWorld() is not { } world)
        {
            return false;
        }

        StartGeometry();
        Geometry.WritePoint(json, world);
        StartProperties(feature);
        return true;
    }

    private void StartGeometry()
    {
        json.WriteStartObject();
        json.WriteString("type"u8, "Feature"u8);
        json.WritePropertyName("geometry"u8);
    }

    private void StartProperties(string feature)
    {
        json.WriteStartObject("properties"u8);
        json.WriteString("feature"u8, feature);
    }

    private void End()
    {
        foreach (JsonProperty member in identity.EnumerateObject())
        {
            member.WriteTo(json);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }
}
