using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>The hazards that each municipality should expect. It is a forecast: it puts no warning in force.</summary>
public sealed record TimelineRecord
{
    /// <inheritdoc cref="WarningTimeline.ExpiresAt"/>
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>The municipalities, each once.</summary>
    public IReadOnlyList<TimelineAreaRecord> Areas { get; init => field = Frozen.Of(value); } = Frozen<TimelineAreaRecord>.Empty;

    internal static TimelineRecord From(WarningTimeline timeline) => new()
    {
        ExpiresAt = timeline.ExpiresAt,
        Areas = Frozen.Of(Copy.List(timeline.Areas, TimelineAreaRecord.From)
            .GroupBy(area => (area.Code, area.Name))
            .Select(series => series.First() with { Risks = Frozen.Of(series.SelectMany(area => area.Risks)) })),
    };
}

/// <summary>What one municipality should expect.</summary>
public sealed record TimelineAreaRecord
{
    /// <inheritdoc cref="TimelineArea.Code"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="TimelineArea.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="TimelineArea.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <summary>Each hazard and period that reaches the grade of an advisory, or whose grade is not known.</summary>
    public IReadOnlyList<RiskRecord> Risks { get; init => field = Frozen.Of(value); } = Frozen<RiskRecord>.Empty;

    internal static TimelineAreaRecord From(TimelineArea area) => new()
    {
        Code = Copy.Text(area.Code),
        Name = Copy.Text(area.Name),
        Prefectures = area.Prefectures,
        Risks = Frozen.Of(area.Risks.Where(static risk => risk.IsExpected).Select(RiskRecord.From)),
    };
}

/// <summary>How grave one hazard is expected to be in one period.</summary>
public sealed record RiskRecord
{
    /// <inheritdoc cref="ExpectedRisk.Type"/>
    public string? Type { get; init; }

    /// <inheritdoc cref="ExpectedRisk.Locality"/>
    public string? Locality { get; init; }

    /// <inheritdoc cref="ExpectedRisk.Start"/>
    public DateTimeOffset? Start { get; init; }

    /// <inheritdoc cref="ExpectedRisk.End"/>
    public DateTimeOffset? End { get; init; }

    /// <inheritdoc cref="ExpectedRisk.KindCode"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="ExpectedRisk.KindName"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="ExpectedRisk.Rank"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<WarningRank>))]
    public WarningRank Rank { get; init; }

    /// <inheritdoc cref="ExpectedRisk.Level"/>
    public int? Level { get; init; }

    internal static RiskRecord From(ExpectedRisk risk) => new()
    {
        Type = Copy.Text(risk.Type),
        Locality = Copy.Text(risk.Locality),
        Start = risk.Start,
        End = risk.End,
        Code = Copy.Text(risk.KindCode),
        Name = Copy.Text(risk.KindName),
        Rank = risk.Rank,
        Level = risk.Level,
    };
}
