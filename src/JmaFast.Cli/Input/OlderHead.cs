using JmaFast.Information;
using JmaFast.Legacy;

namespace JmaFast.Cli;

/// <summary>What all the older formats say of themselves, under today's names.</summary>
internal readonly ref struct OlderHead(LegacyReport report)
{
    private readonly Legacy.Xml2003.Head _of2003 = report.Xml2003.Head;
    private readonly TelegramElement _control = report.AsElement().Child("Control"u8);
    private readonly TelegramElement _head = report.AsElement().Child("Head"u8);
    private readonly Utf8Text _headlineOf2003 = report.Xml2003.Body.WarningHead.Headline;

    public Utf8Text KindTitle => _of2003.Exists ? _of2003.Title : _control.Child("Title"u8).Text;

    public Utf8Text Title => _of2003.Exists ? _of2003.Title : _head.Child("Title"u8).Text;

    /// <summary>
    /// The XML of 2003 has no field for it, so it is unknown there unless the type says that it is a drill or a test.
    /// </summary>
    public Status Status => Status.TryParseName(StatusText, out Status status) ? status : Status.Unknown;

    public Utf8Text StatusText => _of2003.Exists ? _of2003.Type : _control.Child("Type"u8).Text;

    /// <summary>The XML of 2003 numbers its corrections: 訂正１.</summary>
    public InfoType InfoType => InfoTypeText.ToString() switch
    {
        "発表" => InfoType.Issue,
        ['訂', '正', ..] => InfoType.Correction,
        ['取', '消', ..] => InfoType.Cancellation,
        ['遅', '延', ..] => InfoType.Delayed,
        _ => InfoType.Unknown,
    };

    public Utf8Text InfoTypeText => _of2003.Exists ? _of2003.Type : _head.Child("InfoStatus"u8).Text;

    public Utf8Text Serial => _head.Child("Serial"u8).Text;

    public DateTimeOffset? IssuedAt => _of2003.Exists ? _of2003.DateTime : _head.Child("ReportDateTime"u8).Time;

    public Utf8Text Office => _of2003.Exists ? _of2003.EditorialOffice : _control.Child("EditorialOffice"u8).Text;

    public Utf8Text Headline => _of2003.Exists ? _headlineOf2003 : _head.Child("Headline"u8).Child("Text"u8).Text;
}
