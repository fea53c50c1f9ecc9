using JmaFast.Information;

namespace JmaFast.Tracking;

/// <summary>What the tracker keeps of one telegram.</summary>
internal readonly record struct TelegramFacts(
    DateTimeOffset? SentAt, int? Serial, InfoType InfoType, DateTimeOffset? ValidUntil, bool HasWarning, Telegram? Telegram)
{
    /// <summary>How far ahead of the clock a telegram may be dated and still be believed.</summary>
    public static readonly TimeSpan ClockTolerance = TimeSpan.FromMinutes(10);

    /// <summary>Whether it was dated beyond <see cref="ClockTolerance"/> when it arrived.</summary>
    public bool IsFutureDated { get; init; }

    public bool IsHeaderOnly { get; init; }

    public bool IsCancellation => InfoType == InfoType.Cancellation;

    private SeriesPosition Position => new(SentAt, Serial, InfoType);

    /// <summary>The values that rank a telegram, all of which are in Control and Head.</summary>
    public static TelegramFacts OfHeader(Report report, DateTimeOffset now)
    {
        var bulletin = new Bulletin(report);
        DateTimeOffset? sentAt = bulletin.SentAt;
        return new(
            sentAt,
            bulletin.SerialNumber,
            bulletin.InfoType,
            null,
            false,
            null)
        { IsFutureDated = sentAt - now > ClockTolerance };
    }

    public static TelegramFacts Of(Report report, Telegram? owner, DateTimeOffset now) => OfHeader(report, now) with
    {
        ValidUntil = LastingWarnings.ExpiryOf(report),
        HasWarning = LastingWarnings.AreIn(report),
        Telegram = owner,
        IsHeaderOnly = report.IsHeaderOnly,
    };

    public UnitState StateAt(DateTimeOffset now)
    {
        if (IsCancellation)
        {
            return UnitState.Cancelled;
        }

        return now >= ValidUntil ? UnitState.Expired : UnitState.InForce;
    }

    /// <inheritdoc cref="SeriesPosition.IsBefore"/>
    public bool IsBefore(in TelegramFacts other) => Position.IsBefore(other.Position);
}
