using System.Text.Json;
using JmaFast.Information;

namespace JmaFast.Cli;

/// <summary>Writes what a telegram means.</summary>
internal static class DecodeJson
{
    public static void Write(Report report, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        WriteMembers(report, json);
        json.WriteEndObject();
    }

    /// <summary>The same without the braces, for a command that adds members of its own.</summary>
    public static void WriteMembers(Report report, Utf8JsonWriter json)
    {
        var bulletin = new Bulletin(report);
        WriteIdentity(bulletin, json);
        json.Text("headline"u8, bulletin.Headline);
        json.Time("target"u8, bulletin.Target);
        if (report.Family is TelegramFamily.Other or TelegramFamily.Unknown && !bulletin.Items.IsEmpty)
        {
            json.Objects("headlineItems"u8, bulletin.Items, WriteHeadlineItem);
        }

        SeismicJson.Write(report, json);
        TsunamiJson.Write(report, json);
        WeatherJson.Write(report, json);
        VolcanoJson.Write(report, json);
    }

    /// <summary>The members that say which telegram this is.</summary>
    public static void WriteIdentity(Bulletin bulletin, Utf8JsonWriter json)
    {
        Report report = bulletin.Report;
        json.Word("kind"u8, bulletin.Kind);
        json.TextIf(bulletin.Kind == TelegramKind.Unknown, "kindText"u8, report.Control.Title);
        json.WriteStartArray("dataTypeCodes"u8);
        foreach (string code in bulletin.Kind.DataTypeCodes.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            json.WriteStringValue(code);
        }

        json.WriteEndArray();
        json.Text("title"u8, bulletin.Title);
        json.Word("status"u8, bulletin.Status);
        json.TextIf(bulletin.Status == Status.Unknown, "statusText"u8, report.Control.StatusText);
        json.Word("infoType"u8, bulletin.InfoType);
        json.TextIf(bulletin.InfoType == InfoType.Unknown, "infoTypeText"u8, report.Head.InfoTypeText);
        json.Text("office"u8, report.Control.EditorialOffice);
        json.Time("issuedAt"u8, bulletin.IssuedAt);
        json.Time("sentAt"u8, bulletin.SentAt);
        json.Time("validUntil"u8, bulletin.ValidUntil);
        json.Text("serial"u8, bulletin.Serial);
        json.WriteStartArray("eventIds"u8);
        foreach (Utf8Text id in bulletin.EventIds)
        {
            json.WriteStringValue(id.Span);
        }

        json.WriteEndArray();
    }

    private static void WriteHeadlineItem(Utf8JsonWriter json, HeadlineItem item)
    {
        json.Text("block"u8, item.Block);
        json.Text("areaCode"u8, item.AreaCode);
        json.Text("areaName"u8, item.AreaName);
        json.Place(item.Code, item.Name);
        json.Text("condition"u8, item.Condition);
    }
}
