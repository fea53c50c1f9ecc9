using System.Text.Json;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Writes a verdict, and which telegram it is for.</summary>
internal static class TrackJson
{
    /// <summary>Its tracker also sees what the filter leaves out, so that a filter changes no verdict.</summary>
    public static Printer NewPrinter()
    {
        var tracker = new TelegramTracker();
        return JsonLines.Of(WriteVerdict) with { IsSequential = true, Skip = tracker.Commit };

        void WriteVerdict(Report report, Utf8JsonWriter json)
        {
            Write(report, tracker.Judge(report), json);
            tracker.Commit(report);
        }
    }

    private static void Write(Report report, Judgement judgement, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("verdict"u8, JsonLines.WordOf(judgement.Verdict));
        if (judgement.IsFutureDated)
        {
            json.WriteBoolean("futureDated"u8, true);
        }

        foreach (JsonProperty member in JsonElement.Parse(BulletinRecord.From(new Bulletin(report)).ToJson()).EnumerateObject())
        {
            member.WriteTo(json);
        }

        json.WriteEndObject();
    }
}
