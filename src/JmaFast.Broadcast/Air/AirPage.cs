using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>Why a page is on air.</summary>
public enum AirPageKind
{
    /// <summary>It tells of a change.</summary>
    News,

    /// <summary>It repeats what is in force, as part of the loop.</summary>
    Standing,

    /// <summary>It is no page, but the log's entry of something that the desk did.</summary>
    Operator,
}

/// <summary>One page with its time on air. The pages that have aired make up the as-run log.</summary>
public sealed record AirPage
{
    /// <summary>When it went up.</summary>
    public DateTimeOffset Start { get; init; }

    /// <summary>When it came down. While it is on air, this is the latest that it will.</summary>
    public DateTimeOffset End { get; init; }

    /// <inheritdoc cref="CaptionPage.Lines"/>
    public IReadOnlyList<string> Lines { get; init => field = Frozen.Of(value); } = Frozen<string>.Empty;

    /// <summary>
    /// How many of its first lines are the heading, which belongs on <see cref="Colour"/>. A long name can take a second line.
    /// </summary>
    public int HeadingLineCount { get; init; }

    /// <summary>The <see cref="Broadcast.Language.Tag"/> of its language.</summary>
    public string Language { get; init => field = value ?? Broadcast.Language.Japanese.Tag; } = Broadcast.Language.Japanese.Tag;

    /// <summary>Whether it is news or part of the loop.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<AirPageKind>))]
    public AirPageKind Kind { get; init; }

    /// <inheritdoc cref="CaptionPage.Hazard"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<Hazard>))]
    public Hazard Hazard { get; init; }

    /// <summary>Whether it is real, a drill or a test.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<Status>))]
    public Status Status { get; init; }

    /// <summary>The ids of the alerts that it tells of. A quake is no alert, so its pages have none.</summary>
    public IReadOnlyList<string> Alerts { get; init => field = Frozen.Of(value); } = Frozen<string>.Empty;

    /// <summary>The EventID of its quake or early warning; null for other hazards.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? EventId { get; init; }

    /// <inheritdoc cref="CaptionPage.Priority"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<CaptionPriority>))]
    public CaptionPriority Priority { get; init; }

    /// <summary>
    /// The background of its heading: JMA's colour, grey for an ending, and green for every page that is not real.
    /// </summary>
    [JsonConverter(typeof(ColourConverter))]
    public Colour Colour { get; init; }

    /// <summary>Whether the text on <see cref="Colour"/> should be black rather than white.</summary>
    [JsonPropertyName("darkText")]
    public bool HasDarkText => Colour.IsLight;

    /// <summary>When it stops being true by itself; null if only a telegram can end it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>
    /// Marks for the news that it tells, from which <see cref="Rundown.Resume"/> knows what has aired. Do not parse them.
    /// </summary>
    public IReadOnlyList<string> Told { get; init => field = Frozen.Of(value); } = Frozen<string>.Empty;

    /// <summary>What the desk did, in an entry of the kind <see cref="AirPageKind.Operator"/>; null for a page.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OperatorAction? Operator { get; init; }

    /// <summary>The lines, separated by line feeds.</summary>
    public override string ToString() => string.Join('\n', Lines);
}
