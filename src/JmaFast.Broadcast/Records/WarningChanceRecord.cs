using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>How likely one kind of warning is in one area and period.</summary>
public sealed record WarningChanceRecord
{
    /// <inheritdoc cref="WarningChance.Code"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="WarningChance.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="WarningChance.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="WarningChance.Type"/>
    public string? Type { get; init; }

    /// <inheritdoc cref="WarningChance.Start"/>
    public DateTimeOffset? Start { get; init; }

    /// <inheritdoc cref="WarningChance.End"/>
    public DateTimeOffset? End { get; init; }

    /// <inheritdoc cref="WarningChance.Likelihood"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<WarningLikelihood>))]
    public WarningLikelihood Likelihood { get; init; }

    /// <inheritdoc cref="WarningChance.LikelihoodText"/>
    public string? LikelihoodText { get; init; }

    internal static WarningChanceRecord From(WarningChance chance) => new()
    {
        Code = Copy.Text(chance.Code),
        Name = Copy.Text(chance.Name),
        Prefectures = chance.Prefectures,
        Type = Copy.Text(chance.Type),
        Start = chance.Start,
        End = chance.End,
        Likelihood = chance.Likelihood,
        LikelihoodText = Copy.Text(chance.LikelihoodText),
    };
}
