using JmaFast.Information;

namespace JmaFast;

/// <summary>Where a telegram stands among those that replace one another. <see cref="Bulletin.Position"/> gives it.</summary>
/// <param name="SentAt">When it was sent; null if that cannot be read.</param>
/// <param name="SerialNumber">Its number in its series; null if it has none.</param>
/// <param name="InfoType">Whether it issues, corrects or cancels.</param>
public readonly record struct SeriesPosition(DateTimeOffset? SentAt, int? SerialNumber, InfoType InfoType)
{
    /// <summary>
    /// Sorts the older first. Within one second a cancellation is the newest, then comes the higher serial number, and then a
    /// correction. A missing time or number sorts first.
    /// </summary>
    public static int Compare(SeriesPosition one, SeriesPosition other)
    {
        if (one.Second != other.Second)
        {
            return one.Second.CompareTo(other.Second);
        }

        if (one.IsCancellation != other.IsCancellation)
        {
            return one.IsCancellation.CompareTo(other.IsCancellation);
        }

        int bySerial = (one.SerialNumber ?? long.MinValue).CompareTo(other.SerialNumber ?? long.MinValue);
        return bySerial != 0 ? bySerial : one.IsCorrection.CompareTo(other.IsCorrection);
    }

    private long Second => SentAt?.ToUnixTimeSeconds() ?? long.MinValue;

    private bool IsCancellation => InfoType == InfoType.Cancellation;

    private bool IsCorrection => InfoType == InfoType.Correction;

    /// <summary>
    /// Whether it is certainly older. A missing time or number proves nothing, so it never makes a telegram older.
    /// </summary>
    internal bool IsBefore(SeriesPosition other)
    {
        if (SentAt is null || other.SentAt is null)
        {
            return false;
        }

        bool lacksSerial = SerialNumber is null || other.SerialNumber is null;
        return Compare(lacksSerial ? this with { SerialNumber = other.SerialNumber } : this, other) < 0;
    }
}
