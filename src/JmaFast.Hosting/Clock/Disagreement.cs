namespace JmaFast.Hosting;

/// <summary>The latest telegrams, if their dates disagree with the receiver's time, all by about the same amount.</summary>
/// <remarks>
/// A late telegram looks like one that meets a fast clock. Several can be told apart: a backlog comes in a burst, but live
/// telegrams come as far apart as their dates are.
/// </remarks>
internal sealed class Disagreement
{
    private (TimeSpan ArrivedAt, DateTimeOffset SentAt) _first, _last;

    public int Count { get; private set; }

    /// <summary>How far the receiver's time was ahead of their dates, for the one that came soonest after its date.</summary>
    public TimeSpan Lag { get; private set; }

    public void Add(TimeSpan arrivedAt, DateTimeOffset sentAt, TimeSpan lag)
    {
        if (Count == 0 || (lag - Lag).Duration() > ReceiverClock.Tolerance)
        {
            (Count, Lag, _first) = (0, lag, (arrivedAt, sentAt));
        }

        (Count, Lag, _last) = (Count + 1, lag < Lag ? lag : Lag, (arrivedAt, sentAt));
    }

    /// <summary>Whether one of them was sent after a time.</summary>
    public bool IsLaterThan(DateTimeOffset sentAt) => Count > 0 && _last.SentAt > sentAt;

    public void Clear() => Count = 0;

    /// <summary>Notes that the receiver's time has moved, which may have put it right.</summary>
    public void NoteMoved(TimeSpan step)
    {
        Lag += step;
        Count = Lag.Duration() <= ReceiverClock.Tolerance ? 0 : Count;
    }

    /// <summary>Whether they have come at the pace of their dates for at least this long.</summary>
    public bool HasKeptPaceFor(TimeSpan period)
    {
        (TimeSpan arrivals, TimeSpan dates) = (_last.ArrivedAt - _first.ArrivedAt, _last.SentAt - _first.SentAt);
        return arrivals >= period && (dates - arrivals).Duration() <= arrivals / 2;
    }
}
