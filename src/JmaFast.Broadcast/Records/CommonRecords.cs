using System.Text.Json.Serialization;
using JmaFast.CompilerServices;
using JmaFast.Elements;

namespace JmaFast.Broadcast;

/// <summary>A place: a region, an area, a municipality or a river.</summary>
public sealed record PlaceRecord
{
    /// <inheritdoc cref="AlertArea.Code"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="AlertArea.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="AlertArea.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    internal static PlaceRecord From(AlertArea area) =>
        new() { Code = Copy.Text(area.Code), Name = Copy.Text(area.Name), Prefectures = area.Prefectures };
}

/// <summary>A time, with how far it can be trusted.</summary>
public sealed record TimeRecord
{
    /// <summary>The time; null when it is absent or malformed.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>The finest part that is significant; null when the telegram does not say.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<DateTimePrecision>))]
    public DateTimePrecision? Precision { get; init; }

    /// <summary>Whether the telegram says "about" (頃).</summary>
    [JsonPropertyName("approximate")]
    public bool IsApproximate { get; init; }

    /// <summary>The length of the period that the time stands for, if it has one.</summary>
    [JsonConverter(typeof(DurationConverter))]
    public IsoDuration? Duration { get; init; }

    internal static TimeRecord From(QualifiedTime time) => new()
    {
        Time = time.Value,
        Precision = time.Precision == default ? null : time.Precision,
        IsApproximate = time.IsApproximate,
        Duration = time.Width,
    };
}

/// <summary>One thing that a headline announces for one area.</summary>
public sealed record HeadlineItemRecord
{
    /// <inheritdoc cref="HeadlineItem.Block"/>
    public string? Block { get; init; }

    /// <inheritdoc cref="HeadlineItem.AreaCode"/>
    public string? AreaCode { get; init; }

    /// <inheritdoc cref="HeadlineItem.AreaName"/>
    public string? AreaName { get; init; }

    /// <inheritdoc cref="HeadlineItem.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="HeadlineItem.Code"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="HeadlineItem.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="HeadlineItem.Condition"/>
    public string? Condition { get; init; }

    internal static HeadlineItemRecord From(HeadlineItem item) => new()
    {
        Block = Copy.Text(item.Block),
        AreaCode = Copy.Text(item.AreaCode),
        AreaName = Copy.Text(item.AreaName),
        Prefectures = item.Prefectures,
        Code = Copy.Text(item.Code),
        Name = Copy.Text(item.Name),
        Condition = Copy.Text(item.Condition),
    };
}
