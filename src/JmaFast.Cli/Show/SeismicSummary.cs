using JmaFast.Seismology;

namespace JmaFast.Cli;

/// <summary>Early warnings, earthquake reports and Nankai Trough information.</summary>
internal static class SeismicSummary
{
    public static void Write(Page page, Eew eew)
    {
        if (eew.Bulletin.Kind != TelegramKind.EewDeliveryTest)
        {
            page.Field("種別", Rank(eew.IsWarning), eew.IsFinal ? "最終報" : "");
            page.Field("予想最大", eew.MaxIntensity == default ? "震度不明" : Label(eew.MaxIntensity), Label(eew.MaxLongPeriod));
        }

        WriteQuake(page, eew.Quake, Words.Second);
        page.Table(
            eew.Areas.Ranked(
                area => (area.IsWarning ? 100 : 0) + (int)area.Intensity.Highest,
                area => new[] { Rank(area.IsWarning), Label(area.Intensity), area.Name, ArrivalOf(area), Label(area.LongPeriod) }),
            vital: eew.Areas.Map(area => area.IsWarning).Count(isWarning => isWarning));

        // A forecast may name the areas under warning in its headline alone.
        if (eew.Areas.IsEmpty)
        {
            GeneralSummary.WriteItems(page, eew.Bulletin);
        }

        WriteComments(page, eew.Text, eew.Bulletin.Report.Body.Seismology.Comments);
    }

    public static void Write(Page page, EarthquakeAlert alert)
    {
        page.Field(
            "最大",
            alert.MaxIntensity == SeismicIntensity.Unknown ? "" : Label(alert.MaxIntensity),
            alert.MaxLongPeriod == LongPeriodClass.Unknown ? "" : Label(alert.MaxLongPeriod));
        WriteQuake(page, alert.Quake, Words.Minute);
        page.Field("津波", alert.TsunamiOutlook switch
        {
            TsunamiOutlook.WarningInForce => new Cell("津波警報等を発表中", Palette.Red),
            TsunamiOutlook.Investigating => new Cell("調査中", Palette.Yellow),
            TsunamiOutlook.Possible => new Cell("今後の情報に注意", Palette.Yellow),
            TsunamiOutlook.SeaLevelChange => new Cell("若干の海面変動", Palette.Of(TsunamiLevel.Forecast)),
            TsunamiOutlook.NoThreat => "心配なし",
            _ => "",
        });

        if (alert.MaxLongPeriod != LongPeriodClass.Unknown)
        {
            page.Groups(alert.Areas.Ranked(area => (int)area.LongPeriod, area => new Entry(Label(area.LongPeriod), "", area.Name, area.Code, area.LongPeriod >= LongPeriodClass.Three)));
        }

        WriteShaking(page, "地域", alert.Areas);
        WriteShaking(page, "市町村", alert.Cities);
        WriteComments(page, alert.Text, alert.Comments);
    }

    public static void Write(Page page, NankaiAlert alert)
    {
        page.Field("種別", new Cell(alert.KindName, Palette.Of(alert.Stage)));
        page.Prose(alert.Text);
        page.Prose(alert.NextAdvisory);
    }

    public static void WriteQuake(Page page, Quake quake, string timeFormat)
    {
        if (!quake.Exists)
        {
            return;
        }

        string name = Words.Join(quake.Name, quake.DetailedName, quake.NameFromLandmark).Or("不明");
        string detected = Words.Time(quake.DetectedAt, timeFormat, "検知");
        if (quake.IsAssumed)
        {
            page.Field("震源", name, "仮定震源要素 (位置・深さ・規模は不明)", detected);
        }
        else
        {
            page.Field(
                "震源",
                name,
                Words.Of(quake.Magnitude),
                Words.Of(quake.Depth),
                Words.Time(quake.OriginTime, timeFormat, "頃発生").Or(detected),
                Words.Position(quake.Position).Or("位置不明") + (quake.Position?.Datum == GeodeticDatum.Tokyo ? " (日本測地系)" : ""));
        }
    }

    /// <summary>The free text and the comments. The one that explains the mark on stations' names is left out with the stations.</summary>
    public static void WriteComments(Page page, string text, Comment comments)
    {
        page.Prose(text);
        page.Prose(comments.ForecastComment.Text, isWhole: true);
        page.Prose(comments.WarningComment.Text);
        page.Prose(comments.ObservationComment.Text);
        page.Prose(string.Join('\n', comments.VarComment.Text.ToString().Split('\n').Where(line => !line.TrimStart().StartsWith("＊印", StringComparison.Ordinal))));
        page.Prose(comments.FreeFormComment);
    }

    private static void WriteShaking(Page page, string heading, AlertList<ObservedShaking> places)
    {
        if (!places.IsEmpty)
        {
            page.Heading(heading);
            page.Groups(places.Ranked(
                place => place.Intensity == SeismicIntensity.Unknown ? int.MaxValue : (int)place.Intensity,
                place => new Entry(
                    Label(place.Intensity),
                    place.Intensity == SeismicIntensity.Unknown ? place.IntensityText.ToString() : "",
                    place.Name,
                    place.Code,
                    place.Intensity >= SeismicIntensity.FiveLower)));
        }
    }

    private static string ArrivalOf(EewArea area) => area.Arrival switch
    {
        EewArrival.Expected => Words.Time(area.ArrivalTime, "HH:mm:ss", "到達予想"),
        EewArrival.Arrived => "既に到達と推測",
        EewArrival.NotPredicted => "到達予想なし",
        _ => "",
    };

    private static Cell Rank(bool isWarning) => isWarning ? new("警報", Palette.Red) : new("予報", Palette.Neutral);

    private static Cell Label(SeismicIntensity intensity) => new($"震度{Words.Of(intensity)}", Palette.Of(intensity));

    private static Cell Label(LongPeriodClass level) => new($"長周期階級{Words.Of(level)}", Palette.Of(level));

    private static Cell Label(IntensityRange range) => new($"震度{Words.Of(range)}", Palette.Of(range.Highest));

    private static Cell Label(LongPeriodRange range) =>
        range.Highest == LongPeriodClass.Unknown || range.To == LongPeriodClass.Zero ? "" : new Cell($"長周期階級{Words.Of(range)}", Palette.Of(range.Highest));
}
