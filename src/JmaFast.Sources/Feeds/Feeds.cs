namespace JmaFast.Sources;

/// <summary>JMA's Atom feeds. None carries earthquake early warnings.</summary>
[Flags]
public enum Feeds
{
    /// <summary>No feed.</summary>
    None = 0,

    /// <summary><c>regular</c>: weather telegrams that are issued on a schedule.</summary>
    Regular = 1,

    /// <summary><c>extra</c>: weather telegrams that are issued as needed, such as warnings.</summary>
    Extra = 2,

    /// <summary><c>eqvol</c>: earthquakes, tsunamis and volcanoes.</summary>
    Eqvol = 4,

    /// <summary><c>other</c>: the rest.</summary>
    Other = 8,

    /// <summary>All four.</summary>
    All = Regular | Extra | Eqvol | Other,
}
