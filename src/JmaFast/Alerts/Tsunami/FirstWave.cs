using JmaFast.Seismology;

namespace JmaFast;

/// <summary>Where the first wave of a tsunami stands.</summary>
public enum TsunamiArrival
{
    /// <summary>The telegram does not say, as when a warning is lifted, or its wording is not known.</summary>
    Unknown,

    /// <summary>It is due at the given time.</summary>
    Expected,

    /// <summary>It is due at once.</summary>
    Imminent,

    /// <summary>It is presumed to have reached the coast, or parts of it.</summary>
    Arriving,

    /// <summary>It has been observed.</summary>
    Arrived,
}

/// <summary>The first wave of a tsunami: forecast, observed or estimated.</summary>
public readonly ref struct FirstWave
{
    private readonly bool _observed;

    internal FirstWave(FirstHeight source, bool observed = false)
    {
        Source = source;
        _observed = observed;
    }

    /// <summary>The element, with every value as written.</summary>
    public FirstHeight Source { get; }

    /// <summary>Whether it is still to come.</summary>
    public TsunamiArrival Arrival
    {
        get
        {
            (TsunamiArrival stated, bool isUnidentifiable, bool hasUnknown) = (TsunamiArrival.Unknown, false, false);
            foreach (TsunamiCondition condition in Conditions)
            {
                // Of several conditions, the one that is furthest on counts.
                TsunamiArrival arrival = condition switch
                {
                    TsunamiCondition.Arrived => TsunamiArrival.Arrived,
                    TsunamiCondition.Arriving or TsunamiCondition.MayHaveArrived => TsunamiArrival.Arriving,
                    TsunamiCondition.Imminent => TsunamiArrival.Imminent,
                    _ => TsunamiArrival.Unknown,
                };
                stated = arrival > stated ? arrival : stated;
                isUnidentifiable |= condition == TsunamiCondition.Unidentifiable;
                hasUnknown |= condition == TsunamiCondition.Unknown;
            }

            if (stated != TsunamiArrival.Unknown)
            {
                return stated;
            }

            if (_observed)
            {
                return isUnidentifiable || Time is not null ? TsunamiArrival.Arrived : TsunamiArrival.Unknown;
            }

            return !hasUnknown && Time is not null
                ? TsunamiArrival.Expected
                : TsunamiArrival.Unknown;
        }
    }

    /// <summary>When it arrives or arrived; the earlier end where an older telegram gives a range.</summary>
    public DateTimeOffset? Time => Source.ArrivalTime ?? Source.ArrivalTimeFrom;

    /// <summary>The later end of that range. Transitional telegrams repeat the earlier one, and present ones have none.</summary>
    public DateTimeOffset? LatestTime => Source.ArrivalTimeTo;

    /// <summary>The remarks on it.</summary>
    public CodeSet<TsunamiCondition> Conditions => new(Source.Condition);

    /// <summary>Whether the sea first rose (押し) or fell (引き).</summary>
    public Utf8Text Initial => Source.Initial;

    /// <summary>Its height, which only the older telegrams give.</summary>
    public TsunamiHeightValue Height => TsunamiHeightValue.Of(Source.TsunamiHeight);

    /// <summary>How it differs from the previous telegram: 追加 or 更新; absent when it does not.</summary>
    public Utf8Text Revision => Source.Revise;
}
