using System.Text;
using System.Xml;
using JmaFast.Broadcast;
using JmaFast.Information;

namespace JmaFast.Benchmarks;

/// <summary>
/// The peer of <see cref="AlertRecord.Parse"/> for today's early warnings and tsunami warnings: one forward pass with a shared
/// name table, which skips what the record does not need. It borrows the library's code tables, and handles no damaged value.
/// </summary>
internal sealed partial class XmlReaderRecords
{
    private readonly XmlReaderSettings _settings =
        new() { NameTable = new NameTable(), IgnoreWhitespace = true, IgnoreComments = true };
    private readonly byte[] _utf8 = new byte[256];
    private readonly Dictionary<TelegramKind, IReadOnlyList<string>> _dataTypeCodes =
        Enum.GetValues<TelegramKind>()
            .ToDictionary(kind => kind, kind =>
                new BulletinRecord { DataTypeCodes = kind.DataTypeCodes.Split(' ') }.DataTypeCodes);

    private XmlReader _reader = null!;

    public AlertRecord Read(byte[] telegram)
    {
        using XmlReader reader = _reader = XmlReader.Create(new MemoryStream(telegram), _settings);
        reader.MoveToContent();
        (TelegramKind kind, Status status, InfoType infoType) = (default, default, default);
        (string? title, string? office, string? serial, string? eventIds, string? headline, string? text) =
            (null, null, null, null, null, null);
        (DateTimeOffset? sent, DateTimeOffset? issued, DateTimeOffset? target, DateTimeOffset? validUntil) =
            (null, null, null, null);
        (List<PlaceRecord>? regions, List<PlaceRecord>? prefectures, List<PlaceRecord>? areas, List<QuakeRecord>? quakes) =
            (null, null, null, null);
        (EewRecord? eew, TsunamiRecord? tsunami, bool isFinal) = (null, null, false);
        (List<CommentRecord>? Codes, CommentTextsRecord? Texts, string? Free) comments = default;
        for (int depth = reader.Enter(); reader.NextChild(depth) is { } name;)
        {
            switch (name)
            {
                case "Control" or "Head" or "Headline" or "Body" or "Intensity":
                    reader.Read();
                    break;
                case "Title" when kind == default:
                    kind = TelegramKind.FromUtf8(Utf8(reader.Text()));
                    break;
                case "Title":
                    title = reader.Text();
                    break;
                case "DateTime":
                    sent = reader.Time();
                    break;
                case "Status":
                    status =
                        reader.Text() switch { "通常" => Status.Normal, "訓練" => Status.Drill, "試験" => Status.Test, _ => default };
                    break;
                case "EditorialOffice":
                    office = reader.Text();
                    break;
                case "ReportDateTime":
                    issued = reader.Time();
                    break;
                case "TargetDateTime":
                    target = reader.Time();
                    break;
                case "ValidDateTime":
                    validUntil = reader.Time();
                    break;
                case "EventID":
                    eventIds = reader.Text();
                    break;
                case "InfoType":
                    infoType = reader.Text() switch
                    {
                        "発表" => InfoType.Issue,
                        "訂正" => InfoType.Correction,
                        "取消" => InfoType.Cancellation,
                        _ => default,
                    };
                    break;
                case "Serial":
                    serial = reader.Text();
                    break;
                case "Text":
                    (reader.Depth == 2 ? ref text : ref headline) = reader.Text();
                    break;
                case "Information" when kind.Hazard == Hazard.Eew:
                    string? block = reader.GetAttribute("type");
                    (block == "緊急地震速報（地方予報区）" ? ref regions : ref block == "緊急地震速報（府県予報区）" ? ref prefectures : ref areas) =
                        ReadPlaces();
                    break;
                case "Earthquake":
                    (quakes ??= []).Add(ReadQuake());
                    break;
                case "Forecast":
                    eew = ReadEew(regions, prefectures, areas);
                    break;
                case "Tsunami":
                    tsunami = ReadTsunami();
                    break;
                case "NextAdvisory":
                    isFinal = reader.Text()?.Contains("最終報", StringComparison.Ordinal) == true;
                    break;
                case "Comments":
                    comments = ReadComments();
                    break;
                default:
                    reader.Skip();
                    break;
            }
        }

        eew ??= kind.Hazard == Hazard.Eew ? new() : null;
        return new AlertRecord
        {
            Kind = kind,
            DataTypeCodes = _dataTypeCodes[kind],
            Hazard = kind.Hazard,
            Title = title,
            Status = status,
            InfoType = infoType,
            Office = office,
            IssuedAt = issued,
            SentAt = sent,
            ValidUntil = validUntil,
            Serial = serial,
            EventIds = eventIds?.Split(' ') ?? [],
            Headline = headline,
            Target = new() { Time = target },
            Earthquakes = quakes,
            Eew = isFinal ? eew! with { IsFinal = true } : eew,
            Tsunami = tsunami,
            Comments = comments.Codes,
            CommentTexts = comments.Texts,
            FreeFormComment = comments.Free,
            Text = text,
        };
    }

    private ReadOnlySpan<byte> Utf8(ReadOnlySpan<char> text) => _utf8.AsSpan(0, Encoding.UTF8.GetBytes(text, _utf8));

    private List<PlaceRecord> ReadPlaces()
    {
        var places = new List<PlaceRecord>();
        PlaceKind kind = default;
        for (int depth = _reader.Enter(); _reader.NextChild(depth) is { } name;)
        {
            if (name == "Area")
            {
                (string? code, string? place) = _reader.Pair("Code", "Name");
                places.Add(new() { Code = code, Name = place, Prefectures = PrefectureSet.Of(kind, Utf8(code)) });
            }
            else if (name is "Item" or "Areas")
            {
                kind = PlaceKind.FromUtf8(Utf8(_reader.GetAttribute("codeType")));
                _reader.Read();
            }
            else
            {
                _reader.Skip();
            }
        }

        return places;
    }

    private (List<CommentRecord> Codes, CommentTextsRecord Texts, string? Free) ReadComments()
    {
        var codes = new List<CommentRecord>();
        (string? warning, string? forecast, string? observation, string? other, string? free) = (null, null, null, null, null);
        for (int depth = _reader.Enter(); _reader.NextChild(depth) is { } name;)
        {
            if (name == "FreeFormComment")
            {
                free = _reader.Text();
                continue;
            }

            (string? text, string? list) = _reader.Pair("Text", "Code");
            (name == "WarningComment"
                ? ref warning
                : ref name == "ForecastComment" ? ref forecast : ref name == "ObservationComment" ? ref observation : ref other) =
                text;
            foreach (string code in list?.Split(' ') ?? [])
            {
                codes.Add(new() { Code = code, Meaning = FixedComment.FromUtf8(Utf8(code)) });
            }
        }

        return (codes, new() { Warning = warning, Forecast = forecast, Observation = observation, Other = other }, free);
    }
}
