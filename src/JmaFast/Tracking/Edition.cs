using JmaFast.Information;

namespace JmaFast.Tracking;

/// <summary>What the tracker keeps of one telegram.</summary>
internal readonly record struct Edition(DateTimeOffset? SentAt, int? Serial, InfoType InfoType, DateTimeOffset? ValidUntil, bool HasWarning, Telegram? Telegram)
{
    public bool IsCancellation => InfoType == InfoType.Cancellation;

    public static Edition Of(Report report, Telegram? owner)
    {
        var bulletin = new Bulletin(report);
        return new(bulletin.SentAt, bulletin.SerialNumber, bulletin.InfoType, bulletin.ValidUntil, LastingWarnings.AreIn(report), owner);
    }

    public UnitState StateAt(DateTimeOffset now) => IsCancellation ? UnitState.Cancelled : now >= ValidUntil ? UnitState.Expired : UnitState.InForce;

    /// <summary>Whether it is certainly older. A time or serial that does not read decides nothing, so that a doubt ends in delivery.</summary>
    public bool IsBefore(in Edition other)
    {
        if (SentAt is not { } sent || other.SentAt is not { } otherSent)
        {
            return false;
        }

        long seconds = sent.ToUnixTimeSeconds() - otherSent.ToUnixTimeSeconds();
        return seconds != 0 ? seconds < 0
            : IsCancellation != other.IsCancellation ? other.IsCancellation
            : Serial is { } serial && other.Serial is { } otherSerial && serial != otherSerial ? serial < otherSerial
            : other.InfoType == InfoType.Correction && InfoType != InfoType.Correction;
    }
}
