using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Early warnings, earthquake reports, and advisories of a great earthquake.</summary>
internal static class SeismicSummary
{
    private const string ToTheSecond = "d日HH:mm:ss";

    public static void Write(Page page, AlertRecord alert, EewRecord eew)
    {
        if (alert.Kind != TelegramKind.EewDeliveryTest)
        {
            page.Field("種別", Rank(eew.IsWarning), eew.IsFinal ? "最終報" : "");
            page.Field(
                "予想最大",
                (eew.From, eew.To) == default ? "震度不明" : Label(eew.From, eew.To),
                Label(eew.LongPeriodFrom, eew.LongPeriodTo));
        }

        foreach (QuakeRecord quake in alert.Earthquakes ?? [])
        {
            string detected = Wording.TimeOf(quake.DetectedAt, ToTheSecond, "検知");
            WriteQuake(
                page, quake, quake.IsAssumed ? detected : Wording.TimeOf(quake.OriginTime, ToTheSecond, "頃発生").Or(detected));
        }

        page.Places("警報地方", eew.WarnedRegions);
        page.Places("警報府県", eew.WarnedPrefectures);

        // The framework comes compiled for sorting by an int. Any other key would be compiled when the first
        // long warning arrives.
        page.Table(
            eew.Areas
                .OrderByDescending(area => (area.IsWarning ? 100 : 0) + (int)new IntensityRange(area.From, area.To).Highest)
                .Select(
                    area => new[]
                    {
                        Rank(area.IsWarning),
                        Label(area.From, area.To),
                        area.Name,
                        Wording.ArrivalOf(area),
                        Label(area.LongPeriodFrom, area.LongPeriodTo),
                    }),
            vital: eew.Areas.Count(area => area.IsWarning));

        // A forecast may name the areas under warning in its headline alone.
        page.Places("警報地域", eew.Areas.Count == 0 ? eew.WarnedAreas : []);
    }

    public static void Write(Page page, AlertRecord alert, TsunamiOutlook outlook)
    {
        IntensityRecord shaking = alert.Intensity ?? new();
        LongPeriodClass longPeriod = shaking.MaxLongPeriod.GetValueOrDefault();
        page.Field(
            "最大",
            shaking.Max == SeismicIntensity.Unknown ? "" : Label(shaking.Max),
            longPeriod == LongPeriodClass.Unknown ? "" : Label(longPeriod));
        WriteQuakes(page, alert);
        page.Field("津波", new Cell(Wording.TsunamiOf(alert), outlook == TsunamiOutlook.NoThreat ? null : Palette.Of(outlook)));
        if (longPeriod != LongPeriodClass.Unknown)
        {
            page.Groups(shaking.Areas
                .OrderByDescending(area => area.LongPeriod.GetValueOrDefault())
                .Select(
                    area => new GroupItem(
                        Label(area.LongPeriod.GetValueOrDefault()),
                        "",
                        area.Name,
                        area.Code,
                        area.LongPeriod >= LongPeriodClass.Three)));
        }

        WriteShaking(page, "地域", shaking.Areas);
        WriteShaking(page, "市町村", shaking.Cities);
    }

    public static void Write(Page page, NankaiRecord nankai)
    {
        page.Field("種別", new Cell(nankai.Name, Palette.Of(nankai.Stage)));
        page.Prose(nankai.Text);
        page.Prose(nankai.NextAdvisory);
    }

    public static void Write(Page page, SubsequentQuakeRecord advisory)
    {
        page.Field(
            "種別", new Cell("後発地震注意", Palette.Of(NankaiStage.MegaquakeAdvisory)), Wording.TimeOf(advisory.ExpiresAt, "d日", "頃まで"));
        page.Prose(advisory.Text);
    }

    /// <summary>The quakes of an earthquake or tsunami report, each with the time that JMA announces.</summary>
    public static void WriteQuakes(Page page, AlertRecord alert)
    {
        foreach (QuakeRecord quake in alert.Earthquakes ?? [])
        {
            WriteQuake(page, quake, Wording.TimeOf(quake.AnnouncedTime, suffix: "頃発生"));
        }
    }

    private static void WriteQuake(Page page, QuakeRecord quake, string time)
    {
        string name = Phrases.Join(quake.Name, quake.DetailedName, quake.NameFromLandmark).Or("不明");
        if (quake.IsAssumed)
        {
            page.Field("震源", name, "仮定震源要素 (位置・深さ・規模は不明)", time);
        }
        else
        {
            string datum = quake is { Latitude: not null, Datum: GeodeticDatum.Tokyo } ? " (日本測地系)" : "";
            page.Field(
                "震源",
                name,
                Wording.MagnitudeOf(quake),
                Wording.DepthOf(quake),
                time,
                Wording.PositionOf(quake.Latitude, quake.Longitude).Or("位置不明") + datum);
        }
    }

    private static void WriteShaking(Page page, string heading, IReadOnlyList<ShakingRecord> places)
    {
        if (places.Count > 0)
        {
            page.Heading(heading);
            page.Groups(places
                .OrderByDescending(place => place.Intensity == SeismicIntensity.Unknown ? int.MaxValue : (int)place.Intensity)
                .Select(
                    place => new GroupItem(
                        Label(place.Intensity),
                        place.IntensityText,
                        place.Name,
                        place.Code,
                        place.Intensity >= SeismicIntensity.FiveLower)));
        }
    }

    private static Cell Rank(bool isWarning) =>
        isWarning ? new("警報", Palette.Of(WarningRank.Warning)) : new("予報", Palette.Neutral);

    private static Cell Label(SeismicIntensity intensity) => new($"震度{Wording.Of(intensity)}", Palette.Of(intensity));

    private static Cell Label(LongPeriodClass level) => new($"長周期階級{Wording.Of(level)}", Palette.Of(level));

    private static Cell Label(SeismicIntensity from, SeismicIntensity to)
    {
        var range = new IntensityRange(from, to);
        return new($"震度{Wording.Of(range)}", Palette.Of(range.Highest));
    }

    private static Cell Label(LongPeriodClass? from, LongPeriodClass? to)
    {
        var range = new LongPeriodRange(from.GetValueOrDefault(), to.GetValueOrDefault());
        return range.Highest == LongPeriodClass.Unknown || range.To == LongPeriodClass.Zero
            ? ""
            : new Cell($"長周期階級{Wording.Of(range)}", Palette.Of(range.Highest));
    }
}
