using System.Globalization;

namespace JmaFast.Composing;

/// <summary>The edits that turn a telegram into a drill at another time.</summary>
internal readonly ref struct DrillCopy(TelegramEditor editor, TimeSpan shift)
{
    /// <summary>The status of a drill.</summary>
    public const string Mark = "訓練";

    private const string IdTime = "yyyyMMddHHmmss";

    private readonly TelegramEditor _editor = editor;

    public bool TryMake(Report report)
    {
        MoveTimes(report.AsElement());
        _editor.Redeclare();
        if (!report.Head.EventID.IsEmpty)
        {
            TrySet(report.Head.AsElement().Child("EventID"u8), NewIds(report.Head.EventID.ToString()));
        }

        return MarkEveryStatus(report) && report.Control.StatusText.Exists;
    }

    // Another reader might believe a second Status, or one in a second Control.
    private bool MarkEveryStatus(Report report)
    {
        foreach (TelegramElement part in report.AsElement().Children)
        {
            foreach (TelegramElement member in part.Name == "Control"u8 ? part.Children : default)
            {
                if (member.Name == "Status"u8 && !TrySet(member, Mark))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool TrySet(TelegramElement element, string value)
    {
        bool holdsValue = !element.Children.FirstOrDefault().Exists;
        if (holdsValue)
        {
            _editor.Set(element, value);
        }

        return holdsValue;
    }

    private void MoveTimes(TelegramElement element)
    {
        foreach (TelegramAttribute attribute in element.Attributes)
        {
            if (Moved(Views.LooseTimes.Parse(attribute.Value.Span)) is { } moved)
            {
                _editor.Set(attribute.Value, moved);
            }
        }

        foreach (TelegramElement child in element.Children)
        {
            MoveTimes(child);
        }

        if (!element.Children.FirstOrDefault().Exists && Moved(element.Time) is { } time)
        {
            _editor.Set(element, time);
        }
    }

    // A time that would leave the calendar stays as it is.
    private DateTimeOffset? Moved(DateTimeOffset? time) =>
        (Int128?)time?.UtcTicks + shift.Ticks is { } ticks
            && ticks > TimeSpan.TicksPerDay
            && ticks < DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay
            ? time + shift
            : null;

    private string NewIds(string ids)
    {
        string[] each = ids.Split((char[])[' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < each.Length; i++)
        {
            each[i] = NewId(each[i]);
        }

        return string.Join(' ', each);
    }

    // What follows an underscore, such as a volcano's code or the branch of a series, keeps its meaning.
    private string NewId(string id)
    {
        string stem = id.Split('_')[0], rest = id[stem.Length..];
        if (DateTimeOffset.TryParseExact(
            stem + "+09:00", IdTime + "zzz", CultureInfo.InvariantCulture, default, out DateTimeOffset time)
            && Moved(time) is { } moved)
        {
            return Envelope.IdOf(moved == time ? time.AddSeconds(1) : moved) + rest;
        }

        // A volcano or a river goes by its code, and a landslide alert by its prefecture's name.
        bool isPlace = stem.All(char.IsAsciiDigit) || !stem.Any(char.IsAsciiDigit);
        return isPlace
            ? id
            : string.Create(CultureInfo.InvariantCulture, $"{stem}D{shift.Ticks / TimeSpan.TicksPerSecond}{rest}");
    }
}
