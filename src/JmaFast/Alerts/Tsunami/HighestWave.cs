using JmaFast.Seismology;

namespace JmaFast;

/// <summary>The highest wave of a tsunami: forecast, observed so far, or estimated.</summary>
public readonly ref struct HighestWave
{
    internal HighestWave(MaxHeight source) => Source = source;

    /// <summary>The element, with every value as written.</summary>
    public MaxHeight Source { get; }

    /// <summary>
    /// Its height. It is unknown when <see cref="Conditions"/> stand in its place, and when an older telegram gives a range.
    /// </summary>
    public TsunamiHeightValue Height => TsunamiHeightValue.Of(Source.TsunamiHeight);

    /// <summary>The height in JMA's words, such as １０ｍ超 or 巨大.</summary>
    public Utf8Text HeightText => Source.TsunamiHeight.Description;

    /// <summary>The lower end of an older telegram's range.</summary>
    public TsunamiHeightValue HeightFrom => TsunamiHeightValue.Of(Source.TsunamiHeightFrom);

    /// <summary>The upper end of an older telegram's range.</summary>
    public TsunamiHeightValue HeightTo => TsunamiHeightValue.Of(Source.TsunamiHeightTo);

    /// <summary>When it was observed, or is estimated to arrive.</summary>
    public DateTimeOffset? Time => Source.DateTime;

    /// <summary>The remarks on it.</summary>
    public CodeSet<TsunamiCondition> Conditions => new(Source.Condition);

    /// <summary>
    /// How it differs from the previous telegram: 追加 or 更新. Offshore, 更新 with 観測中 means a wave of warning height.
    /// </summary>
    public Utf8Text Revision => Source.Revise;
}
