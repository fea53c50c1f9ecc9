namespace JmaFast.Broadcast;

/// <summary>What some pages say, before it is fitted to them.</summary>
/// <param name="Priority">The priority of its pages.</param>
/// <param name="Colour">The colour of its pages.</param>
/// <param name="Heading">The words at the top of each page, separated by spaces.</param>
internal sealed record Passage(CaptionPriority Priority, Colour Colour, string Heading)
{
    /// <summary>The places or phrases under the heading. Each is kept whole on one line.</summary>
    public IReadOnlyList<string> Items { get; init => field = Frozen.Of(value); } = Frozen<string>.Empty;

    /// <summary>Whether each item starts a line.</summary>
    public bool IsOneItemPerLine { get; init; }

    /// <summary>The words at the bottom of each page, separated by spaces.</summary>
    public string Footer { get; init; } = "";

    /// <summary>A shorter way to say the same, for when this does not fit on one page.</summary>
    public Passage? Shorter { get; init; }

    /// <summary>All but its items. Passages with the same frame can share a page.</summary>
    public Passage Frame => this with { Items = Frozen<string>.Empty };

    /// <summary>A passage in the colour and with the priority of an alert.</summary>
    public static Passage Of(SituationAlert alert, string heading)
    {
        var presentation = Presentation.Of(alert);
        return new(presentation.Priority, presentation.Colour, heading);
    }
}
