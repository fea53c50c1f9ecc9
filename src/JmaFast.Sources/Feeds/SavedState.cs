using System.Text.Json;
using System.Text.Json.Serialization;

namespace JmaFast.Sources;

/// <summary>An entry that has been listed. It has been handed over, unless it is also among the pending ones.</summary>
internal sealed record SavedEntry(string Path, Feeds Feed, DateTimeOffset Updated);

/// <summary>A telegram that the handler has yet to take.</summary>
internal sealed record SavedPending(string Path, Feeds Feed, DateTimeOffset Updated, int Urgency, int Failures);

internal sealed record SavedFeed(Feeds Feed, FeedPosition? Position, FeedGap? Gap);

/// <summary>
/// A feed client's state as it is stored: JSON, version 1. The names here and in the records that it holds are the format.
/// </summary>
internal sealed record SavedState(
    int Version,
    string Host,
    DateTimeOffset? PolledAt,
    DateTimeOffset? PausedUntil,
    SavedFeed[] Feeds,
    SavedPending[] Pending,
    SavedEntry[] Seen)
{
    public const int CurrentVersion = 1;

    /// <exception cref="InvalidDataException">The bytes are no state, or one of a later release.</exception>
    public static SavedState Parse(ReadOnlyMemory<byte> bytes) => SavedJson.Parse(
        bytes,
        SavedStateJson.Default.SavedState,
        CurrentVersion,
        "The feed's state",
        state => !state.Feeds.Concat<object?>(state.Pending).Concat(state.Seen).Contains(null));

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, SavedStateJson.Default.SavedState);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(SavedState))]
internal sealed partial class SavedStateJson : JsonSerializerContext;
