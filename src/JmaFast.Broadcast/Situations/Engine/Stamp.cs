using JmaFast.Information;

namespace JmaFast.Broadcast;

/// <summary>Which telegram said something, and where that telegram stands in time.</summary>
internal sealed record Stamp
{
    // Some kinds are sent a little before their time of issue. One that claims more would outrank every telegram until then.
    private static readonly TimeSpan LongestAdvance = TimeSpan.FromDays(1);

    private readonly SeriesPosition _position;
    private readonly long _arrival;
    private readonly DateTimeOffset _arrivedAt;

    public Stamp(Bulletin bulletin, DateTimeOffset now, TimeSpan clockTolerance, long arrival)
    {
        DateTimeOffset? issued = bulletin.IssuedAt;
        DateTimeOffset? sent = bulletin.SentAt ?? issued;
        AsOf = SentAt = Times.InJapan(sent ?? now);
        IssuedAt = Believed(issued) ?? SentAt;
        IsFutureDated = sent is null || SentAt - now > clockTolerance;
        SeenAt = IsFutureDated ? now : SentAt;
        Office = Copy.Text(bulletin.Report.Control.EditorialOffice) ?? "";
        EventId = Copy.Text(bulletin.Report.Head.EventID);
        (_position, _arrival, _arrivedAt) = (new(SentAt, bulletin.SerialNumber, bulletin.InfoType), arrival, now);
    }

    public DateTimeOffset SentAt { get; }

    public DateTimeOffset IssuedAt { get; }

    /// <summary>
    /// The time that orders it. That is when it was sent, except for weather warnings, which go by their time of issue.
    /// </summary>
    public DateTimeOffset AsOf { get; init; }

    /// <summary>When it was sent or, if that is not to be believed, when it arrived.</summary>
    public DateTimeOffset SeenAt { get; }

    public bool IsFutureDated { get; }

    /// <summary>Whether it only repeats another telegram, and so yields to one of the same time.</summary>
    public bool IsDigest { get; init; }

    public string Office { get; }

    public string? EventId { get; }

    /// <summary>How much the rule copied out of the telegram. It is set once the rule has read it.</summary>
    public CopiedSize Copied { get; set; }

    public bool IsCancellation => _position.InfoType == InfoType.Cancellation;

    /// <summary>A time of issue from this telegram; null when it is too far ahead of the telegram itself.</summary>
    public DateTimeOffset? Believed(DateTimeOffset? issued) =>
        issued is { } time && time - SentAt <= LongestAdvance ? Times.InJapan(time) : null;

    /// <summary>
    /// An expiry on our clock. A telegram from the future lasts as long from its arrival as it would have from its date.
    /// </summary>
    public DateTimeOffset OnOurClock(DateTimeOffset expiry) => Times.Add(expiry, SeenAt - SentAt);

    /// <summary>The telegram's own expiry, or else the end of a period from its issue.</summary>
    public DateTimeOffset ExpiryOf(DateTimeOffset? stated, TimeSpan period) => OnOurClock(stated ?? Times.Add(IssuedAt, period));

    /// <summary>
    /// The order within one series. It is the tracker's, except that weather warnings go by <see cref="AsOf"/> first.
    /// </summary>
    public int CompareInSeries(Stamp other)
    {
        if (AsOf != other.AsOf)
        {
            return AsOf.CompareTo(other.AsOf);
        }

        return IsDigest == other.IsDigest
            ? SeriesPosition.Compare(_position, other._position)
            : other.IsDigest.CompareTo(IsDigest);
    }

    /// <summary>
    /// Whether the two dates can be compared. A future date cannot be set against a plausible one, unless it had passed when the
    /// plausible one arrived, as it has once a slow clock is corrected.
    /// </summary>
    public bool IsComparableWith(Stamp other) =>
        IsFutureDated == other.IsFutureDated || HadPassedWhen(other) || other.HadPassedWhen(this);

    /// <summary>
    /// Whether it is certainly later than a telegram of another series. If their dates cannot be compared, their arrival decides.
    /// </summary>
    public bool IsAfter(Stamp other) => IsComparableWith(other) ? AsOf > other.AsOf : _arrival > other._arrival;

    /// <summary>
    /// As <see cref="IsAfter"/>, for telegrams of one series that are kept apart, so that a tie in time is decided too.
    /// </summary>
    public bool Supersedes(Stamp other) => IsComparableWith(other) ? CompareInSeries(other) > 0 : IsAfter(other);

    /// <summary>An alert that has all that the stamp knows.</summary>
    public SituationAlert Alert(Hazard hazard, string id) =>
        new() { Id = id, Hazard = hazard, IssuedAt = IssuedAt, EventId = EventId, IsFutureDated = IsFutureDated };

    // A telegram without a date is given that of its arrival, which is no evidence of its order.
    private bool HadPassedWhen(Stamp later) => SentAt > SeenAt && _arrival < later._arrival && SentAt <= later._arrivedAt;
}
