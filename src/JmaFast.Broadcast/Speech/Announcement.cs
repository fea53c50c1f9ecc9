using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>Some whole sentences to read aloud, for an announcer or a speech engine.</summary>
public sealed record Announcement
{
    /// <summary>Is the same for the same news in every process. Do not parse it.</summary>
    public string Id { get; init; } = "";

    /// <summary>When it was handed out.</summary>
    public DateTimeOffset At { get; init; }

    /// <summary>The sentences as they are ordinarily written. It is plain text, so escape it for HTML.</summary>
    public string Text { get; init; } = "";

    /// <summary>
    /// The same in hiragana, apart from <see cref="MissingNames"/>, which stay as written. It is empty in English.
    /// </summary>
    public string Kana { get; init; } = "";

    /// <summary>The same as SSML, with the reading of each name and number in a <c>sub</c> element.</summary>
    public string Ssml { get; init; } = "";

    /// <summary>The same for a person to read from, with each name's reading in brackets after it.</summary>
    public string Script { get; init; } = "";

    /// <summary>The <see cref="Broadcast.Language.Tag"/> of its language.</summary>
    public string Language { get; init; } = "";

    /// <inheritdoc cref="CaptionPage.Hazard"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<Hazard>))]
    public Hazard Hazard { get; init; }

    /// <summary>Whether it is real, a drill or a test. One that is not real says so at its start and at its end.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<Status>))]
    public Status Status { get; init; }

    /// <inheritdoc cref="CaptionPage.Priority"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<CaptionPriority>))]
    public CaptionPriority Priority { get; init; }

    /// <summary>The ids of the alerts that it tells of. A quake is no alert, so its announcements have none.</summary>
    public IReadOnlyList<string> Alerts { get; init => field = Frozen.Of(value); } = Frozen<string>.Empty;

    /// <inheritdoc cref="AirPage.EventId"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? EventId { get; init; }

    /// <inheritdoc cref="AirPage.ExpiresAt"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>The names in it that have no reading, or no translation.</summary>
    public IReadOnlyList<MissingName> MissingNames { get; init => field = Frozen.Of(value); } = Frozen<MissingName>.Empty;

    /// <inheritdoc cref="Text"/>
    public override string ToString() => Text;
}
