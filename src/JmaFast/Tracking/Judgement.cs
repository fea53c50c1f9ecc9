namespace JmaFast;

/// <summary>What <see cref="TelegramTracker.Judge"/> says of a telegram that it has not yet remembered.</summary>
public readonly record struct Judgement
{
    internal Judgement(TelegramVerdict verdict, bool isFutureDated) => (Verdict, IsFutureDated) = (verdict, isFutureDated);

    /// <summary>What the telegram is to the others of its unit.</summary>
    public TelegramVerdict Verdict { get; }

    /// <summary>Whether the telegram changes what is in force: it is neither a duplicate nor stale.</summary>
    public bool ShouldDeliver => Verdict.ShouldDeliver;

    /// <summary>
    /// Whether the telegram is dated more than ten minutes ahead of the tracker's clock, so that its date or the clock is wrong.
    /// Such a telegram is delivered, but never makes a plausibly dated one stale.
    /// </summary>
    public bool IsFutureDated { get; }
}
