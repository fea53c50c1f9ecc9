namespace JmaFast;

/// <summary>What is in force on a coast. Members compare in order of gravity.</summary>
public enum TsunamiLevel
{
    /// <summary>An absent or unknown code. It may be a warning: show the telegram's own name for it.</summary>
    Unknown,

    /// <summary>No tsunami (津波なし).</summary>
    None,

    /// <summary>A warning or advisory has just been lifted (解除).</summary>
    Lifted,

    /// <summary>Slight changes of sea level (津波予報).</summary>
    Forecast,

    /// <summary>Tsunami advisory (津波注意報).</summary>
    Advisory,

    /// <summary>Tsunami warning (津波警報).</summary>
    Warning,

    /// <summary>Major tsunami warning (大津波警報).</summary>
    MajorWarning,
}

/// <summary>What an earthquake telegram's comments say of a tsunami in Japan. Members compare in order of gravity.</summary>
public enum TsunamiOutlook
{
    /// <summary>No known comment speaks of it. This does not mean that there is no tsunami.</summary>
    NotStated,

    /// <summary>No tsunami.</summary>
    NoThreat,

    /// <summary>The sea level may change a little.</summary>
    SeaLevelChange,

    /// <summary>A tsunami is possible if the quake was under the sea.</summary>
    Possible,

    /// <summary>JMA is still assessing it.</summary>
    Investigating,

    /// <summary>A tsunami warning or advisory is out.</summary>
    WarningInForce,
}

/// <summary>Where the strong shaking stands in an area of an earthquake early warning.</summary>
public enum EewArrival
{
    /// <summary>An absent or unknown code.</summary>
    Unknown,

    /// <summary>It is still to come.</summary>
    Expected,

    /// <summary>It is presumed to have begun.</summary>
    Arrived,

    /// <summary>The method (PLUM) predicts no arrival time.</summary>
    NotPredicted,
}

/// <summary>How grave a weather warning is. Members compare in order of gravity.</summary>
public enum WarningRank
{
    /// <summary>An unknown code, or none.</summary>
    Unknown,

    /// <summary>Advisory (注意報).</summary>
    Advisory,

    /// <summary>Warning (警報).</summary>
    Warning,

    /// <summary>Danger warning (危険警報).</summary>
    Danger,

    /// <summary>Emergency warning (特別警報).</summary>
    Emergency,
}

/// <summary>The stage that a Nankai Trough telegram announces.</summary>
public enum NankaiStage
{
    /// <summary>An absent or unknown code.</summary>
    Unknown,

    /// <summary>Under investigation (調査中).</summary>
    Investigating,

    /// <summary>Megaquake warning (巨大地震警戒).</summary>
    MegaquakeWarning,

    /// <summary>Megaquake advisory (巨大地震注意).</summary>
    MegaquakeAdvisory,

    /// <summary>The investigation has ended (調査終了).</summary>
    InvestigationEnded,

    /// <summary>Regular commentary (定例解説).</summary>
    RegularCommentary,

    /// <summary>Extra commentary (臨時解説).</summary>
    ExtraCommentary,
}
