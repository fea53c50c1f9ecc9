using System.Buffers;
using System.Text;
using System.Text.Json;

namespace JmaFast.Broadcast;

/// <summary>
/// Writes what a telegram places on a map as GeoJSON (RFC 7946): epicentres, typhoons, volcanoes, and areas and lines.
/// </summary>
/// <remarks>Each feature's properties say which telegram it is from, and its status. A cancellation has no features.</remarks>
public static class GeoJson
{
    /// <summary>
    /// Writes each feature as an item of the array that the writer has open, so that many telegrams can share one collection.
    /// </summary>
    public static void WriteGeoJsonFeatures(this Report report, Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        GeoFeatures.Write(report, writer);
    }

    /// <summary>The telegram's features as one <c>FeatureCollection</c>.</summary>
    public static string ToGeoJson(this Report report)
    {
        var output = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(output, TelegramJson.WriterOptions))
        {
            json.WriteStartObject();
            json.WriteString("type"u8, "FeatureCollection"u8);
            json.WriteStartArray("features"u8);
            GeoFeatures.Write(report, json);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(output.WrittenSpan);
    }
}
