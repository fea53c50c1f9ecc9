using System.Diagnostics.CodeAnalysis;
using JmaFast.Seismology;

namespace JmaFast.Broadcast;

// Making a record from a telegram. Every value is copied from a view, so no rule about meaning lives here.
public sealed partial record AlertRecord
{
    // A parser keeps buffers that fit its last telegram, so a thread keeps its parser only for small ones.
    private const int LargestForKeptParser = 256 * 1024;

    [ThreadStatic]
    private static TelegramParser? _threadParser;

    /// <summary>Creates an empty record.</summary>
    public AlertRecord()
    {
    }

    private AlertRecord(Report report, Bulletin bulletin)
        : base(bulletin)
    {
        Hazard = report.Hazard;
        Headline = Copy.Text(bulletin.Headline);
        Target = TimeRecord.From(bulletin.Target);

        Body seismic = report.Body.Seismology;
        bool isQuakeReport = EarthquakeAlert.TryRead(report, out EarthquakeAlert earthquake);
        Earthquakes = Copy.List<Quake, QuakeRecord>(
            Quake.In(report), isQuakeReport && earthquake.IsFarField ? QuakeRecord.FromFarField : QuakeRecord.From)
            .NullIfEmpty();
        Intensity = isQuakeReport && seismic.Intensity.Observation.Exists
            ? IntensityRecord.From(earthquake, seismic.Intensity.Observation)
            : null;
        TsunamiOutlook = isQuakeReport && !IsCancellation ? earthquake.TsunamiOutlook : null;
        Eew = JmaFast.Eew.TryRead(report, out Eew eew)
            && (Earthquakes is not null || seismic.Intensity.Forecast.Exists || eew.IsWarning || eew.IsFinal)
            ? EewRecord.Of(eew)
            : null;
        Tsunami = seismic.Tsunami.Exists && TsunamiAlert.TryRead(report, out TsunamiAlert tsunami)
            ? TsunamiRecord.From(tsunami)
            : null;
        Text = Copy.Text(seismic.Text);
        if (seismic.Comments is { Exists: true } comments)
        {
            (Comments, CommentTexts, FreeFormComment) =
                (CommentRecord.AllIn(comments), CommentTextsRecord.From(comments), Copy.Text(comments.FreeFormComment));
        }
    }

    /// <summary>
    /// Copies what a telegram means. Names and codes are shared with earlier records, through a pool of 16,384 strings.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The report is absent, or <see cref="Report.IsHeaderOnly"/> and so would read as an all-clear.
    /// </exception>
    public static AlertRecord From(Report report)
    {
        RequireWhole(report);

        // The constructor copies all that the most urgent kinds have, so they do not wait for the views of the others.
        var record = new AlertRecord(report, new Bulletin(report));
        return record.Hazard is Hazard.Eew or Hazard.Earthquake or Hazard.Tsunami ? record : record.WithOtherContent(report);
    }

    /// <inheritdoc cref="From(Report)"/>
    public static AlertRecord From(Telegram telegram)
    {
        ArgumentNullException.ThrowIfNull(telegram);
        return From(telegram.Report);
    }

    /// <summary>Parses a telegram's bytes, and copies what it means. Any thread may call it.</summary>
    /// <exception cref="TelegramFormatException">The input is not a well-formed telegram, or exceeds a default limit.</exception>
    public static AlertRecord Parse(ReadOnlySpan<byte> telegram) =>
        TryParse(telegram, out AlertRecord? record, out TelegramError error) ? record : throw new TelegramFormatException(error);

    /// <summary>As <see cref="Parse"/>, but bad input gives false and an error.</summary>
    public static bool TryParse(ReadOnlySpan<byte> telegram, [NotNullWhen(true)] out AlertRecord? record, out TelegramError error)
    {
        // A compressed telegram may expand to any size.
        using TelegramParser? oneOff = telegram is [(byte)'<', ..] && telegram.Length <= LargestForKeptParser ? null : new();
        TelegramParser parser = oneOff ?? (_threadParser ??= new());
        record = parser.TryParse(telegram, out Report report, out error) ? From(report) : null;
        return record is not null;
    }

    internal static void RequireWhole(Report report)
    {
        if (report is not { Exists: true, IsHeaderOnly: false })
        {
            throw new ArgumentException(
                "The report is absent, or only its header was parsed. Parse the whole telegram.", nameof(report));
        }
    }

    private AlertRecord WithOtherContent(Report report)
    {
        AlertRecord record = WithSection(report);
        bool listsHeadline =
            report.Family is TelegramFamily.Other or TelegramFamily.Unknown || record is { Warnings: [], ClearAreas: [] };
        return record with
        {
            HeadlineItems = listsHeadline ? Copy.List(new Bulletin(report).Items, HeadlineItemRecord.From).NullIfEmpty() : null,
            Text = Copy.Text(TextOf(report)),
            Notices = NoticesOf(report),
        };
    }

    private AlertRecord WithSection(Report report) => report switch
    {
        _ when NankaiAlert.TryRead(report, out NankaiAlert nankai) =>
            this with { Nankai = nankai.Source.Exists ? NankaiRecord.From(nankai) : null },
        _ when VolcanoAlert.TryRead(report, out VolcanoAlert volcano) =>
            this with { Volcano = HasContent(volcano) ? VolcanoRecord.From(volcano) : null },

        // A cancellation withdraws whatever else it holds.
        _ when IsCancellation => this,
        _ when WeatherAlert.TryRead(report, out WeatherAlert weather) => WithWarnings(weather.Warnings),
        _ when LandslideAlert.TryRead(report, out LandslideAlert landslide) => WithWarnings(landslide.Warnings),
        _ when FloodAlert.TryRead(report, out FloodAlert flood) => this with { Flood = FloodRecord.From(flood) },
        _ when TornadoAlert.TryRead(report, out TornadoAlert tornado) => this with { Tornado = TornadoRecord.From(tornado) },
        _ when FlashAlert.TryRead(report, out FlashAlert flash) => this with { Flash = FlashRecord.From(flash) },
        _ when HeatAlert.TryRead(report, out HeatAlert heat) => this with { Heat = HeatRecord.From(heat) },
        _ when WarningTimeline.TryRead(report, out WarningTimeline timeline) =>
            this with { Timeline = TimelineRecord.From(timeline) },
        _ when SubsequentQuakeAlert.TryRead(report, out SubsequentQuakeAlert advisory) =>
            this with { SubsequentQuake = SubsequentQuakeRecord.From(advisory) },
        _ when AshAlert.TryRead(report, out AshAlert ash) => this with { Ash = AshRecord.From(ash) },
        _ when TyphoonAlert.TryRead(report, out TyphoonAlert typhoon) => this with { Typhoon = TyphoonRecord.From(typhoon) },
        _ when WeatherForecast.TryRead(report, out WeatherForecast forecast) =>
            this with { Forecast = Copy.List(forecast.Periods, ForecastRecord.From) },
        _ when WarningChanceForecast.TryRead(report, out WarningChanceForecast chances) =>
            this with { WarningChances = Copy.List(chances.Chances, WarningChanceRecord.From), Sentences = SentencesOf(report) },
        _ => this with { Sentences = SentencesOf(report) },
    };

    private AlertRecord WithWarnings(AlertList<WeatherWarning> items)
    {
        (IReadOnlyList<WarningRecord> warnings, IReadOnlyList<PlaceRecord> clearAreas) = WarningRecord.Split(items);
        return this with { Warnings = warnings, ClearAreas = clearAreas };
    }

    private static bool HasContent(VolcanoAlert volcano) =>
        !(volcano.Volcanoes.IsEmpty && volcano.Areas.IsEmpty && volcano.Activity.IsEmpty && volcano.Precautions.IsEmpty);

    private static Utf8Text TextOf(Report report)
    {
        if (VolcanoAlert.TryRead(report, out VolcanoAlert volcano))
        {
            return volcano.Text;
        }

        if (AshAlert.TryRead(report, out AshAlert ash))
        {
            return ash.Text;
        }

        return SubsequentQuakeAlert.TryRead(report, out SubsequentQuakeAlert advisory) && advisory.IsCancellation
            ? advisory.Text
            : report.AsElement().Child("Body"u8).Child("Text"u8).Text;
    }

    private static IReadOnlyList<string>? NoticesOf(Report report)
    {
        if (Copy.Text(report.Body.Volcanology.Notice) is { } single)
        {
            return Frozen.Own([single]);
        }

        return report.Body.Meteorology.Notice.Where(static notice => !notice.IsEmpty) is var notices && notices.Any()
            ? Frozen.Of(notices.ToList())
            : null;
    }

    private static IReadOnlyList<string>? SentencesOf(Report report)
    {
        var sentences = new List<string>();
        Add(report.AsElement().Child("Body"u8), isBody: true);
        return Frozen.Of(sentences.Distinct()).NullIfEmpty();

        // The body's own Text has a key of its own.
        void Add(TelegramElement parent, bool isBody)
        {
            foreach (TelegramElement child in parent.Children)
            {
                if (child.Name != "Text"u8)
                {
                    Add(child, isBody: false);
                }
                else if (!isBody && Copy.Text(child.Text) is { } sentence)
                {
                    sentences.Add(sentence);
                }
            }
        }
    }
}
