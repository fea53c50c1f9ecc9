using System.Buffers;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Prints one row of CSV for each telegram.</summary>
internal static class TelegramCsv
{
    private static readonly string[] Columns =
    [
        "issuedAt", "status", "infoType", "kind", "title", "office", "eventIds", "serial",
        .. QuakeColumns.Names,
        "maxIntensity", "expectedIntensity", "prefectures", "headline",
    ];

    public static Printer Printer { get; } = new(Print) { Enclosure = (Csv.HeaderOf(Columns), [], []) };

    private static bool Print(Report report, TelegramSource source, IBufferWriter<byte> output)
    {
        var alert = AlertRecord.From(report);
        string[] cells =
        [
            Csv.Time(alert.IssuedAt),
            JsonLines.WordOf(report.GetStatus(source.HasTestFlag)),
            JsonLines.WordOf(alert.InfoType),
            JsonLines.WordOf(alert.Kind),
            Csv.Text(alert.Title),
            Csv.Text(alert.Office),
            Csv.Text(string.Join(' ', alert.EventIds)),
            new Bulletin(report).SerialNumber is { } serial ? Csv.Number(serial) : Csv.Text(alert.Serial),
            .. QuakeColumns.Of(alert.Earthquakes is [var first, ..] ? first : null),
            Csv.Intensity(alert.Intensity?.Max),
            alert.Eew is { } eew ? Wording.Of(new IntensityRange(eew.From, eew.To)) : "",
            Csv.Names(report.GetPrefectures()),
            Csv.Text(alert.Headline),
        ];
        output.Write(Csv.RowOf(cells));
        return true;
    }
}
