namespace JmaFast.Broadcast;

/// <summary>What a station puts on air, and how fast.</summary>
public sealed record RundownOptions
{
    /// <summary>
    /// The station's prefectures, and the size of its pages. The default is the whole country, in 3 lines of 24 characters.
    /// </summary>
    public CaptionOptions Layout { get; init => field = value ?? throw new ArgumentNullException(nameof(Layout)); } = new();

    /// <summary>
    /// The statuses to air besides the real one, which always airs. They have the screen only while no real page wants it.
    /// </summary>
    public IReadOnlyList<Status> Statuses
    {
        get;
        init => field = Frozen.Of(LiveSituation.Statuses.Intersect([Status.Normal, .. value]));
    } = Frozen.Of([Status.Normal]);

    /// <summary>The lowest rank to air, from an advisory up. The default is a warning.</summary>
    /// <remarks>
    /// Early warnings, quakes, tsunami advisories and megaquake information always air. A flash bulletin, a tornado advisory and
    /// a danger that is not known count as warnings.
    /// </remarks>
    public AlertRank LowestRank
    {
        get;
        init => field = value is >= AlertRank.Advisory and <= AlertRank.Emergency
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(LowestRank), value, "The lowest rank is one of advisory, warning, danger and emergency.");
    } = AlertRank.Warning;

    /// <summary>One page's time on air, from 0.1 to 60 seconds. The default is 6 seconds.</summary>
    public TimeSpan Turn
    {
        get;
        init => field = value >= MinTurn && value <= MaxTurn
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Turn), value, "A turn lasts from 0.1 to 60 seconds.");
    } = TimeSpan.FromSeconds(6);

    /// <summary>The least that <see cref="Turn"/> can be.</summary>
    public static TimeSpan MinTurn { get; } = TimeSpan.FromMilliseconds(100);

    /// <summary>The most that <see cref="Turn"/> can be.</summary>
    public static TimeSpan MaxTurn { get; } = TimeSpan.FromMinutes(1);
}
