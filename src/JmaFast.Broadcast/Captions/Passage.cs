namespace JmaFast.Broadcast;

/// <summary>What some pages say, before it is fitted to them.</summary>
/// <param name="Hazard">The danger that it is about.</param>
/// <param name="Priority">The priority of its pages.</param>
/// <param name="Colour">The colour of its pages.</param>
/// <param name="Heading">The words at the top of each page, separated by spaces.</param>
internal sealed record Passage(Hazard Hazard, CaptionPriority Priority, Colour Colour, string Heading)
{
    /// <summary>The places or phrases under the heading. Each is kept whole on one line.</summary>
    public IReadOnlyList<string> Items { get; init => field = Frozen.Of(value); } = Frozen<string>.Empty;

    /// <summary>A shorter way to say the same, for when this does not fit on one page.</summary>
    public Passage? Shorter { get; init; }
}
