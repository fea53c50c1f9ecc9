using System.Text.Json;
using JmaFast.Volcanology;

namespace JmaFast.Cli;

/// <summary>The sections of <c>decode</c> on volcanoes and ash.</summary>
internal static class VolcanoJson
{
    public static void Write(Report report, Utf8JsonWriter json)
    {
        if (VolcanoAlert.TryRead(report, out VolcanoAlert volcano) && !(volcano.Volcanoes.IsEmpty && volcano.Areas.IsEmpty))
        {
            json.WriteStartObject("volcano"u8);
            json.Objects("volcanoes"u8, volcano.Volcanoes, WriteVolcano);
            json.Objects("areas"u8, volcano.Areas, WriteItem);
            json.Number("plumeHeightMetres"u8, volcano.PlumeHeightMetres);
            json.Text("plumeHeightCondition"u8, volcano.PlumeHeightCondition);
            json.Text("plumeDirection"u8, volcano.PlumeDirection);
            json.WriteEndObject();
        }
        else if (AshAlert.TryRead(report, out AshAlert ash) && !ash.IsCancellation)
        {
            json.WriteStartObject("ash"u8);
            json.Objects("prefectures"u8, ash.Prefectures, WriteAsh);
            json.Objects("cities"u8, ash.Cities, WriteAsh);
            json.WriteStartArray("volcanoes"u8);
            foreach (AshSource source in ash.Sources)
            {
                json.WriteStartObject();
                json.Place(source.Area.Code, source.Area.Name);
                json.Position(source.Area.Coordinate.Point);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.TextIf(true, "text"u8, report.Body.Volcanology.Text);
    }

    private static void WriteVolcano(Utf8JsonWriter json, VolcanicItem item)
    {
        WriteItem(json, item);
        json.Number("level"u8, item.AlertLevel);
        json.Position(item.Position);
        json.Number("heightMetres"u8, item.Position?.HeightMetres);
        json.Text("crater"u8, item.CraterName);
        if (item.Source.EventTime.Exists)
        {
            json.Time("event"u8, item.EventTime);
        }
    }

    private static void WriteItem(Utf8JsonWriter json, VolcanicItem item)
    {
        json.Place(item.Code, item.Name);
        json.Word("kind"u8, item.Kind);
        json.Text("kindCode"u8, item.Source.Kind.Code);
        json.Text("kindName"u8, item.KindName);
        json.WriteBoolean("warning"u8, item.IsWarning);
        json.Text("change"u8, item.Change);
    }

    private static void WriteAsh(Utf8JsonWriter json, AshWarning warning)
    {
        json.Place(warning.Code, warning.Name);
        json.Word("level"u8, warning.Level);
        json.Text("kindName"u8, warning.KindName);
        json.WriteBoolean("inForce"u8, warning.IsInForce);
        json.Text("depth"u8, warning.Depth);
    }
}
