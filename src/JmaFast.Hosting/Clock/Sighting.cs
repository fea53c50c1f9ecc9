namespace JmaFast.Hosting;

/// <summary>What one real telegram says about the time.</summary>
/// <param name="SentAt">When it was sent, by JMA's clock.</param>
/// <param name="Identity">Is the same for its copies, which say nothing about the time.</param>
/// <param name="IsEew">Whether it is an earthquake early warning.</param>
internal readonly record struct Sighting(DateTimeOffset SentAt, int Identity, bool IsEew)
{
    /// <summary>Null for a telegram without a date, and for a drill or a test, which may be dated at any time.</summary>
    public static Sighting? Of(Report report, bool hasTestFlag)
    {
        if (report.GetStatus(hasTestFlag) != Status.Normal || new Bulletin(report).SentAt is not { } sentAt)
        {
            return null;
        }

        var identity = new HashCode();
        identity.Add(sentAt);
        identity.AddBytes(report.Control.Title.Span);
        identity.AddBytes(report.Control.EditorialOffice.Span);
        identity.AddBytes(report.Head.EventID.Span);
        identity.AddBytes(report.Head.Serial.Span);
        return new(sentAt, identity.ToHashCode(), report.Hazard == Hazard.Eew);
    }
}
