using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>Information on a great earthquake in the Nankai Trough.</summary>
public sealed record NankaiRecord
{
    /// <inheritdoc cref="NankaiAlert.Stage"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<NankaiStage>))]
    public NankaiStage Stage { get; init; }

    /// <summary>The stage's code as written.</summary>
    public string? Code { get; init; }

    /// <inheritdoc cref="NankaiAlert.KindName"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="NankaiAlert.Text"/>
    public string? Text { get; init; }

    /// <inheritdoc cref="NankaiAlert.NextAdvisory"/>
    public string? NextAdvisory { get; init; }

    /// <inheritdoc cref="NankaiAlert.ExpiresAt"/>
    public DateTimeOffset? ExpiresAt { get; init; }

    internal static NankaiRecord From(NankaiAlert alert) => new()
    {
        Stage = alert.Stage,
        Code = Copy.Text(alert.Source.InfoSerial.Code),
        Name = Copy.Text(alert.KindName),
        Text = Copy.Text(alert.Text),
        NextAdvisory = Copy.Text(alert.NextAdvisory),
        ExpiresAt = alert.ExpiresAt,
    };
}

/// <summary>The advisory that a greater earthquake may follow a large one off Hokkaido or Sanriku.</summary>
public sealed record SubsequentQuakeRecord
{
    /// <inheritdoc cref="SubsequentQuakeAlert.Text"/>
    public string? Text { get; init; }

    /// <inheritdoc cref="SubsequentQuakeAlert.ExpiresAt"/>
    public DateTimeOffset? ExpiresAt { get; init; }

    internal static SubsequentQuakeRecord From(SubsequentQuakeAlert alert) =>
        new() { Text = Copy.Text(alert.Text), ExpiresAt = alert.ExpiresAt };
}
