namespace JmaFast.Sources;

/// <summary>How a source stood when it was asked.</summary>
public sealed record SourceHealth
{
    /// <summary>The source's address, for people to read.</summary>
    public required string Name { get; init; }

    /// <summary>
    /// Whether a connection is open, or every feed answered its last poll. A merged source is connected while
    /// any of its parts is.
    /// </summary>
    public bool IsConnected { get; init; }

    /// <summary>
    /// Whether the source answers, but has had nothing new for too long. A merged source is stalled while any of its parts is.
    /// </summary>
    public bool IsStalled { get; init; }

    /// <summary>
    /// Whether it has yet to hand over past telegrams that may be in force. A merged source is catching up while
    /// any of its parts is.
    /// </summary>
    public bool IsCatchingUp { get; init; }

    /// <summary>
    /// A sentence for each thing that is wrong although the source may be connected, such as a part of its
    /// telegrams that it cannot get.
    /// </summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>When it last received anything sound, even a health check or an unchanged feed; null if it never has.</summary>
    public DateTimeOffset? LastHeardAt { get; init; }

    /// <summary>The times in which it may have missed telegrams. A source keeps the last 32 that have ended.</summary>
    public IReadOnlyList<SourceGap> Gaps { get; init; } = [];

    /// <summary>The health of each source in a merged one, or of each of two connections to DMDATA; otherwise empty.</summary>
    public IReadOnlyList<SourceHealth> Parts { get; init; } = [];
}

/// <summary>A time in which a source may have missed telegrams.</summary>
public sealed record SourceGap
{
    /// <summary>When it began.</summary>
    public required DateTimeOffset From { get; init; }

    /// <summary>When it ended; null while the line is still down, or the source is still trying to fill it.</summary>
    public DateTimeOffset? To { get; init; }

    /// <summary>A sentence that names the cause.</summary>
    public required string Cause { get; init; }
}
