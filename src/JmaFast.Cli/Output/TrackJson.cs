using System.Text.Json;

namespace JmaFast.Cli;

/// <summary>Writes a verdict, and which telegram it is for.</summary>
internal static class TrackJson
{
    public static void Write(Report report, Judgement judgement, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.Word("verdict"u8, judgement.Verdict);
        if (judgement.IsFutureDated)
        {
            json.WriteBoolean("futureDated"u8, true);
        }

        json.Members(JsonFields.IdentityOf(report));
        json.WriteEndObject();
    }
}
