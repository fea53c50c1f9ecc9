using System.Globalization;
using JmaFast.Information;
using JmaFast.Writing;

namespace JmaFast.Composing;

/// <summary>The Control and Head of an invented telegram.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="SentAt">When it is issued and sent.</param>
/// <param name="Status">The text of its status.</param>
internal sealed record Envelope(TelegramKind Kind, DateTimeOffset SentAt, string Status)
{
    public const string Headquarters = "気象庁本庁";

    public string Office { get; init; } = Headquarters;

    /// <summary>The title for display, where that is not the kind's own.</summary>
    public string? Title { get; init; }

    public string EventId { get; init; } = "";

    public InfoType InfoType { get; init; } = InfoType.Issue;

    public int? Serial { get; init; }

    /// <summary>The time that it speaks of, where that is not the time of issue.</summary>
    public DateTimeOffset? Target { get; init; }

    public DateTimeOffset? ValidUntil { get; init; }

    public string Text { get; init; } = "架空の現象についての電文です。";

    /// <summary>The family of layouts that the body follows, and its version.</summary>
    private (string Name, string Version) Layout => Kind switch
    {
        TelegramKind.IntensityFlash => ("震度速報", "1.0_1"),
        TelegramKind.HypocenterReport => ("震源速報", "1.0_1"),
        TelegramKind.HypocenterUpdate => ("震源要素更新のお知らせ", "1.0_1"),
        TelegramKind.HypocenterAndIntensity => ("地震情報", "1.0_1"),
        TelegramKind.TsunamiWarning or TelegramKind.TsunamiInformation => (Kind.Text.TrimEnd('a'), "1.0_1"),
        { Family: TelegramFamily.Eew } => ("緊急地震速報", "1.2_0"),
        { Family: TelegramFamily.WeatherWarning } => ("気象警報・注意報", "1.0_1"),
        { Family: TelegramFamily.Nankai } => ("南海トラフ地震に関連する情報", "1.0_1"),
        { Hazard: Hazard.Flash } => ("気象解説情報", "1.0_1"),
        _ => (Kind.Text, "1.0_1"),
    };

    public static DateTimeOffset InJapan(DateTimeOffset time) => time.ToOffset(TimeSpan.FromHours(9));

    public static DateTimeOffset? InJapan(DateTimeOffset? time) => time is { } known ? InJapan(known) : null;

    /// <summary>The form in which an EventID gives a time.</summary>
    public static string IdOf(DateTimeOffset time) => InJapan(time).ToString("yyyyMMddHHmmss", CultureInfo.InvariantCulture);

    /// <summary>
    /// Writes the telegram. A cancellation gets neither the announcements nor the body, and says only that it cancels.
    /// </summary>
    /// <param name="writeBody">Writes the body.</param>
    /// <param name="announcements">The blocks of the headline.</param>
    public byte[] Write(Action<ReportWriter> writeBody, params IEnumerable<Announcement> announcements)
    {
        bool cancels = InfoType == InfoType.Cancellation;
        using var writer = new TelegramWriter();
        var report = ReportWriter.Start(writer);
        report.Control().Title(Kind.Text).DateTime(SentAt.ToUniversalTime()).StatusText(Status).EditorialOffice(Office)
            .PublishingOffice(Office == Headquarters ? "気象庁" : Office);
        InformationHeadlineWriter headline = report.Head()
            .Title(Title ?? Kind.Text)
            .ReportDateTime(InJapan(SentAt))
            .TargetDateTime(InJapan(Target ?? SentAt))
            .ValidDateTime(cancels ? null : InJapan(ValidUntil))
            .EventID(EventId)
            .InfoType(InfoType)
            .Serial(Serial?.ToString(CultureInfo.InvariantCulture) ?? "")
            .InfoKind(Layout.Name)
            .InfoKindVersion(Layout.Version)
            .Headline()
            .Text(Text);
        foreach (Announcement announcement in cancels ? [] : announcements)
        {
            announcement.Write(headline);
        }

        (cancels ? WriteCancellation : writeBody)(report);
        return writer.Finish();
    }

    public byte[] WriteCancellation() => (this with { InfoType = InfoType.Cancellation }).Write(WriteCancellation);

    private void WriteCancellation(ReportWriter report)
    {
        string text = $"{Layout.Name}を取り消します。";
        if (Kind.Hazard is Hazard.Eew or Hazard.Earthquake or Hazard.Tsunami or Hazard.Megaquake)
        {
            report.SeismologyBody().Text(text);
        }
        else if (Kind.Family == TelegramFamily.Volcano)
        {
            report.VolcanologyBody().Text(text);
        }
        else
        {
            report.MeteorologyBody();
        }
    }
}

/// <summary>A block of the headline that announces one kind for some places. A kind with an empty code has none.</summary>
internal sealed record Announcement(string Type, Coded Kind, PlaceKind PlaceKind, IEnumerable<Coded> Places)
{
    public string? Condition { get; init; }

    public void Write(InformationHeadlineWriter headline)
    {
        InformationItemWriter item = headline.Information().Type(Type).Item();
        item.Kind().Name(Kind.Name).Code(Kind.Code.Length > 0 ? Kind.Code : null).Condition(Condition);
        InformationAreasWriter areas = item.Areas().CodeType(PlaceKind.Text);
        foreach (Coded place in Places)
        {
            areas.Area().Name(place.Name).Code(place.Code);
        }
    }
}
