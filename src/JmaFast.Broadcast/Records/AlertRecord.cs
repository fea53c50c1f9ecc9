using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>
/// What one telegram of any kind means. It never changes, compares by value, and can be kept, awaited across and serialised.
/// </summary>
/// <remarks>
/// Each section is null unless the telegram has that content. Check <see cref="BulletinRecord.IsReal"/> and
/// <see cref="BulletinRecord.IsCancellation"/> before going on air.
/// </remarks>
public sealed partial record AlertRecord : BulletinRecord
{
    /// <summary>The danger that the telegram warns of or reports.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<Hazard>))]
    public Hazard Hazard { get; init; }

    /// <summary>The headline sentence.</summary>
    public string? Headline { get; init; }

    /// <summary>The time or period that the content is about.</summary>
    public TimeRecord? Target { get; init; }

    /// <summary>
    /// What the headline announces where. It is there for the family <see cref="TelegramFamily.Other"/>, and for a
    /// weather warning that names no municipality.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<HeadlineItemRecord>? HeadlineItems { get; init => field = Frozen.OrNull(value); }

    /// <summary>The quakes that the telegram describes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<QuakeRecord>? Earthquakes { get; init => field = Frozen.OrNull(value); }

    /// <summary>The earthquake early warning.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public EewRecord? Eew { get; init; }

    /// <summary>The shaking observed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IntensityRecord? Intensity { get; init; }

    /// <summary>What an earthquake report says of a tsunami in Japan.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<TsunamiOutlook>)), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TsunamiOutlook? TsunamiOutlook { get; init; }

    /// <summary>The information on the Nankai Trough.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NankaiRecord? Nankai { get; init; }

    /// <summary>The advisory of a further quake off Hokkaido or Sanriku.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SubsequentQuakeRecord? SubsequentQuake { get; init; }

    /// <summary>The fixed comments of an earthquake or tsunami telegram, by code.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<CommentRecord>? Comments { get; init => field = Frozen.OrNull(value); }

    /// <summary>The sentences of those comments.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CommentTextsRecord? CommentTexts { get; init; }

    /// <summary>The free comment. When a distant eruption is reported as an earthquake, only this says so.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? FreeFormComment { get; init; }

    /// <summary>Free text, such as the reason for a cancellation.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Text { get; init; }

    /// <summary>
    /// The announcements that come with the telegram. VPWW53 and VPWW54 name the rivers at level 4 and 5 only here.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Notices { get; init => field = Frozen.OrNull(value); }

    /// <summary>The tsunami warnings, observations and estimates.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TsunamiRecord? Tsunami { get; init; }

    /// <summary>The weather or landslide warnings, one for each municipality and kind, lifted ones included.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<WarningRecord>? Warnings { get; init => field = Frozen.OrNull(value); }

    /// <summary>The municipalities that have none of them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PlaceRecord>? ClearAreas { get; init => field = Frozen.OrNull(value); }

    /// <summary>The river flood warning.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FloodRecord? Flood { get; init; }

    /// <summary>The tornado advisory.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TornadoRecord? Tornado { get; init; }

    /// <summary>The flash bulletin on extreme weather.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FlashRecord? Flash { get; init; }

    /// <summary>The heat alert.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public HeatRecord? Heat { get; init; }

    /// <summary>The hazards expected in the coming periods.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TimelineRecord? Timeline { get; init; }

    /// <summary>The typhoon's position and track.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TyphoonRecord? Typhoon { get; init; }

    /// <summary>The weather forecast, one item for each place and period.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ForecastRecord>? Forecast { get; init => field = Frozen.OrNull(value); }

    /// <summary>How likely warnings are in the coming days, one item for each area, kind of warning and period.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<WarningChanceRecord>? WarningChances { get; init => field = Frozen.OrNull(value); }

    /// <summary>The volcano's warning, state or eruption, or its ash forecast.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public VolcanoRecord? Volcano { get; init; }

    /// <summary>The ash warnings.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AshRecord? Ash { get; init; }

    /// <summary>
    /// The sentences in the body of a kind that has no section of its own, and beside <see cref="WarningChances"/>.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Sentences { get; init => field = Frozen.OrNull(value); }
}
