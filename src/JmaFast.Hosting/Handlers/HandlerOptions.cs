namespace JmaFast.Hosting;

/// <summary>What a handler is called, and what it gets. By default it gets only what is real and current.</summary>
public sealed class HandlerOptions
{
    /// <summary>Names it in the log, the health report and the metrics. The default is its type's name, or its number.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Whether it also gets drills (訓練), tests (試験) and telegrams whose status is not known. It must then look
    /// at each one's status.
    /// </summary>
    public bool IncludesDrillsAndTests { get; init; }

    /// <summary>
    /// Whether a handler of telegrams also gets those that are too old or that a newer one has superseded, as an
    /// archive or a relay needs.
    /// </summary>
    public bool IncludesStale { get; init; }
}
