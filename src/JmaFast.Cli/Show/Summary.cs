using System.Buffers;
using System.Text;

namespace JmaFast.Cli;

/// <summary>A telegram's summary for a person.</summary>
internal static class Summary
{
    public static Printer PrinterFor(Display display, bool showsAll) => new((report, source, output) => Print(Write, report, source, new Page(display, showsAll), output))
    {
        PrintOlder = (report, source, output) => Print(OlderSummary.Write, report, source, new Page(display, showsAll), output),
    };

    private static bool Print<T>(Action<Page, T, TelegramSource> write, T report, TelegramSource source, Page page, IBufferWriter<byte> output)
        where T : allows ref struct
    {
        write(page, report, source);
        Terminal.Utf8.GetBytes($"{page}\n", output);
        return true;
    }

    private static void Write(Page page, Report report, TelegramSource source)
    {
        var bulletin = new Bulletin(report);
        var masthead = new Masthead(
            bulletin.Status,
            report.Control.StatusText,
            bulletin.InfoType,
            report.Head.InfoTypeText,
            bulletin.Title.IsEmpty ? report.Control.Title : bulletin.Title,
            bulletin.Serial,
            bulletin.IssuedAt,
            report.Control.EditorialOffice,
            bulletin.Headline);
        masthead.Open(page, source);
        if (bulletin.IsCancellation)
        {
            // Whatever else it holds is withdrawn.
            page.Field("識別番号", report.Head.EventID);
            page.Prose(ReasonOf(report), isWhole: true);
        }
        else
        {
            WriteContent(page, report);
            page.Field("有効期限", Words.Time(bulletin.ValidUntil, Words.Minute));
        }

        masthead.Close(page, source);
    }

    private static Utf8Text ReasonOf(Report cancellation) =>
        NankaiAlert.TryRead(cancellation, out NankaiAlert nankai) ? nankai.Text
        : VolcanoAlert.TryRead(cancellation, out VolcanoAlert volcano) ? volcano.Text
        : cancellation.AsElement().Child("Body"u8).Child("Text"u8).Text;

    private static void WriteContent(Page page, Report report)
    {
        if (Eew.TryRead(report, out Eew eew))
        {
            SeismicSummary.Write(page, eew);
        }
        else if (EarthquakeAlert.TryRead(report, out EarthquakeAlert earthquake))
        {
            SeismicSummary.Write(page, earthquake);
        }
        else if (NankaiAlert.TryRead(report, out NankaiAlert nankai))
        {
            SeismicSummary.Write(page, nankai);
        }
        else if (TsunamiAlert.TryRead(report, out TsunamiAlert tsunami))
        {
            TsunamiSummary.Write(page, tsunami);
        }
        else if (WeatherAlert.TryRead(report, out WeatherAlert weather))
        {
            WeatherSummary.Write(page, weather);
        }
        else if (TyphoonAlert.TryRead(report, out TyphoonAlert typhoon))
        {
            TyphoonSummary.Write(page, typhoon);
        }
        else if (WeatherForecast.TryRead(report, out WeatherForecast forecast))
        {
            WeatherSummary.Write(page, forecast);
        }
        else if (VolcanoAlert.TryRead(report, out VolcanoAlert volcano))
        {
            VolcanoSummary.Write(page, volcano);
        }
        else if (AshAlert.TryRead(report, out AshAlert ash))
        {
            VolcanoSummary.Write(page, ash);
        }
        else
        {
            GeneralSummary.Write(page, report);
        }
    }
}
