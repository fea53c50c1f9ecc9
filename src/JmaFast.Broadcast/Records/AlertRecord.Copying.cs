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
        bool isFarField = earthquake.IsFarField;
        Earthquakes = Copy.List(Quake.In(report), quake => QuakeRecord.From(quake, isFarField)).NullIfEmpty();
        Intensity = isQuakeReport && seismic.Intensity.Observation.Exists ? IntensityRecord.From(earthquake, seismic.Intensity.Observation) : null;
        TsunamiOutlook = isQuakeReport && !IsCancellation ? earthquake.TsunamiOutlook : null;
        Comments = seismic.Comments.Exists ? CommentRecord.AllIn(seismic.Comments) : null;
        CommentTexts = seismic.Comments.Exists ? CommentTextsRecord.From(seismic.Comments) : null;
        FreeFormComment = Copy.Text(seismic.Comments.FreeFormComment);
        Text = Copy.Text(TextOf(report));
        Notices = NoticesOf(report);

        if (JmaFast.Eew.TryRead(report, out Eew eew))
        {
            Eew = eew.Quake.Exists || seismic.Intensity.Forecast.Exists || eew.IsWarning || eew.IsFinal ? EewRecord.Of(eew) : null;
        }
        else if (TsunamiAlert.TryRead(report, out TsunamiAlert tsunami))
        {
            Tsunami = seismic.Tsunami.Exists ? TsunamiRecord.From(tsunami) : null;
        }
        else if (NankaiAlert.TryRead(report, out NankaiAlert nankai))
        {
            Nankai = nankai.Source.Exists ? NankaiRecord.From(nankai) : null;
        }
        else if (VolcanoAlert.TryRead(report, out VolcanoAlert volcano))
        {
            Volcano = volcano.Volcanoes.IsEmpty && volcano.Areas.IsEmpty && volcano.Activity.IsEmpty && volcano.Precautions.IsEmpty ? null : VolcanoRecord.From(volcano);
        }
        else if (IsCancellation || isQuakeReport)
        {
            // A cancellation withdraws whatever else it holds.
        }
        else if (WeatherAlert.TryRead(report, out WeatherAlert weather))
        {
            (Warnings, ClearAreas) = WarningRecord.Split(weather.Warnings);
        }
        else if (LandslideAlert.TryRead(report, out LandslideAlert landslide))
        {
            (Warnings, ClearAreas) = WarningRecord.Split(landslide.Warnings);
        }
        else if (FloodAlert.TryRead(report, out FloodAlert flood))
        {
            Flood = FloodRecord.From(flood);
        }
        else if (TornadoAlert.TryRead(report, out TornadoAlert tornado))
        {
            Tornado = TornadoRecord.From(tornado);
        }
        else if (FlashAlert.TryRead(report, out FlashAlert flash))
        {
            Flash = FlashRecord.From(flash);
        }
        else if (HeatAlert.TryRead(report, out HeatAlert heat))
        {
            Heat = HeatRecord.From(heat);
        }
        else if (WarningTimeline.TryRead(report, out WarningTimeline timeline))
        {
            Timeline = TimelineRecord.From(timeline);
        }
        else if (SubsequentQuakeAlert.TryRead(report, out SubsequentQuakeAlert advisory))
        {
            SubsequentQuake = SubsequentQuakeRecord.From(advisory);
        }
        else if (AshAlert.TryRead(report, out AshAlert ash))
        {
            Ash = AshRecord.From(ash);
        }
        else if (TyphoonAlert.TryRead(report, out TyphoonAlert typhoon))
        {
            Typhoon = TyphoonRecord.From(typhoon);
        }
        else if (WeatherForecast.TryRead(report, out WeatherForecast forecast))
        {
            Forecast = Copy.List(forecast.Periods, ForecastRecord.From);
        }
        else
        {
            Sentences = SentencesOf(report);
        }

        bool namesNoMunicipality = Warnings is [] && ClearAreas is [];
        HeadlineItems = report.Family is TelegramFamily.Other or TelegramFamily.Unknown || namesNoMunicipality ? Copy.List(bulletin.Items, HeadlineItemRecord.From).NullIfEmpty() : null;
    }

    /// <summary>Copies what a telegram means. Names and codes are shared with earlier records, through a pool of 16,384 strings.</summary>
    /// <exception cref="ArgumentException">The report is absent, or <see cref="Report.IsHeaderOnly"/> and so would read as an all-clear.</exception>
    public static AlertRecord From(Report report) => report is { Exists: true, IsHeaderOnly: false }
        ? new(report, new Bulletin(report))
        : throw new ArgumentException("The report is absent, or only its header was parsed. Parse the whole telegram.", nameof(report));

    /// <inheritdoc cref="From(Report)"/>
    public static AlertRecord From(Telegram telegram)
    {
        ArgumentNullException.ThrowIfNull(telegram);
        return From(telegram.Report);
    }

    /// <summary>Parses a telegram's bytes, and copies what it means. Any thread may call it.</summary>
    /// <exception cref="TelegramFormatException">The input is not a well-formed telegram, or exceeds a default limit.</exception>
    public static AlertRecord Parse(ReadOnlySpan<byte> telegram) => TryParse(telegram, out AlertRecord? record, out TelegramError error) ? record : throw new TelegramFormatException(error);

    /// <summary>As <see cref="Parse"/>, but bad input gives false and an error.</summary>
    public static bool TryParse(ReadOnlySpan<byte> telegram, [NotNullWhen(true)] out AlertRecord? record, out TelegramError error)
    {
        // A compressed telegram may expand to any size.
        using TelegramParser? oneOff = telegram is [(byte)'<', ..] && telegram.Length <= LargestForKeptParser ? null : new();
        TelegramParser parser = oneOff ?? (_threadParser ??= new());
        record = parser.TryParse(telegram, out Report report, out error) ? From(report) : null;
        return record is not null;
    }

    private static Utf8Text TextOf(Report report) =>
        report.Body.Seismology.Exists ? report.Body.Seismology.Text
        : VolcanoAlert.TryRead(report, out VolcanoAlert volcano) ? volcano.Text
        : AshAlert.TryRead(report, out AshAlert ash) ? ash.Text
        : report.AsElement().Child("Body"u8).Child("Text"u8).Text;

    private static IReadOnlyList<string>? NoticesOf(Report report) =>
        Copy.Text(report.Body.Volcanology.Notice) is { } single ? Frozen.Own([single])
        : report.Body.Meteorology.Notice.Where(static notice => !notice.IsEmpty) is var notices && notices.Any() ? Frozen.Of(notices.ToList())
        : null;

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
