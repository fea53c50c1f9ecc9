using System.Buffers;
using System.Text;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>A telegram's summary for a person.</summary>
internal static class Summary
{
    public static Printer PrinterFor(Display display, bool showsAll) =>
        new((report, source, output) => Print(Write, AlertRecord.From(report), source, new Page(display, showsAll), output))
        {
            PrintOlder =
                (report, source, output) => Print(OlderSummary.Write, report, source, new Page(display, showsAll), output),
        };

    private static bool Print<T>(
        Action<Page, T, TelegramSource> write, T report, TelegramSource source, Page page, IBufferWriter<byte> output)
        where T : allows ref struct
    {
        write(page, report, source);
        Terminal.Utf8.GetBytes($"{page}\n", output);
        return true;
    }

    public static void Write(Page page, AlertRecord alert, TelegramSource source)
    {
        var masthead = new Masthead(
            alert.Status, alert.StatusText, alert.InfoType, alert.InfoTypeText, alert.Title ?? alert.KindText ?? alert.Kind.Text,
            alert.Serial,
            alert.IssuedAt, alert.Office, alert.Headline);
        masthead.Open(page, source);
        if (alert.IsCancellation)
        {
            // Whatever else it holds is withdrawn.
            page.Field("識別番号", string.Join(' ', alert.EventIds));
            page.Prose(alert.Nankai?.Text ?? alert.Text, isWhole: true);
        }
        else
        {
            WriteContent(page, alert);
            WriteRemarks(page, alert);
            page.Field("有効期限", Wording.TimeOf(alert.ValidUntil));
        }

        masthead.Close(page, source);
    }

    private static void WriteContent(Page page, AlertRecord alert)
    {
        switch (alert)
        {
            case { Eew: { } eew }:
                SeismicSummary.Write(page, alert, eew);
                break;
            case { TsunamiOutlook: { } outlook }:
                SeismicSummary.Write(page, alert, outlook);
                break;
            case { Nankai: { } nankai }:
                SeismicSummary.Write(page, nankai);
                break;
            case { SubsequentQuake: { } advisory }:
                SeismicSummary.Write(page, advisory);
                break;
            case { Hazard: Hazard.Tsunami }:
                TsunamiSummary.Write(page, alert);
                break;
            case { Warnings: { } warnings, ClearAreas: { } clearAreas } when warnings.Count + clearAreas.Count > 0:
                WeatherSummary.Write(page, warnings, clearAreas);
                break;
            case { Flood: { } flood }:
                FloodSummary.Write(page, flood);
                break;
            case { Tornado: { } tornado }:
                SevereWeatherSummary.Write(page, tornado);
                break;
            case { Flash: { } flash }:
                SevereWeatherSummary.Write(page, flash);
                break;
            case { Heat: { } heat }:
                SevereWeatherSummary.Write(page, heat);
                break;
            case { Timeline: { } timeline }:
                WeatherSummary.Write(page, timeline);
                break;
            case { Typhoon: { } typhoon }:
                TyphoonSummary.Write(page, typhoon);
                break;
            case { Forecast: { } periods }:
                WeatherSummary.Write(page, periods);
                break;
            case { WarningChances: { } chances }:
                WeatherSummary.Write(page, chances);
                WriteGeneral(page, alert);
                break;
            case { Volcano: { } volcano }:
                VolcanoSummary.Write(page, volcano);
                break;
            case { Ash: { } ash }:
                VolcanoSummary.Write(page, ash);
                break;
            default:
                WriteGeneral(page, alert);
                break;
        }
    }

    /// <summary>What any telegram offers: its headline's items and its body's sentences.</summary>
    private static void WriteGeneral(Page page, AlertRecord alert)
    {
        foreach (IGrouping<string?, HeadlineItemRecord> block in (alert.HeadlineItems ?? []).GroupBy(item => item.Block))
        {
            page.Heading(block.Key);
            page.Groups(
                block.Select(item =>
                    new GroupItem(new Cell(item.Name, Palette.Neutral), item.Condition, item.AreaName, item.AreaCode)));
        }

        page.Prose(string.Join('\n', (alert.Sentences ?? []).Where(sentence => sentence != alert.Headline)));
    }

    /// <summary>
    /// The free text, the comments and the notices. The comment that explains the mark on stations' names is left
    /// out with the stations.
    /// </summary>
    private static void WriteRemarks(Page page, AlertRecord alert)
    {
        page.Prose(alert.Text == alert.Headline ? null : alert.Text);
        if (alert.CommentTexts is { } comments)
        {
            page.Prose(comments.Forecast, isWhole: true);
            page.Prose(comments.Warning);
            page.Prose(comments.Observation);
            page.Prose(
                string.Join(
                    '\n',
                    comments.Other.Or("")
                        .Split('\n')
                        .Where(line => !line.TrimStart().StartsWith("＊印", StringComparison.Ordinal))));
        }

        page.Prose(alert.FreeFormComment, isWhole: true);
        page.Prose(string.Join('\n', alert.Notices ?? []), isWhole: true);
    }
}
