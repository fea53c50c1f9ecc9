using System.Text.Json;

namespace JmaFast.Cli;

/// <summary>Writes a verdict, and which telegram it is for.</summary>
internal static class TrackJson
{
    public static void Write(Report report, TelegramVerdict verdict, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.Word("verdict"u8, verdict);
        DecodeJson.WriteIdentity(new Bulletin(report), json);
        json.WriteEndObject();
    }
}
