using System.Text.Json.Serialization;
using JmaFast.Sources;

namespace JmaFast.Nats;

/// <summary>
/// A NATS source's state as it is stored: JSON, version 1. It names the newest message that the station has been given.
/// </summary>
/// <param name="Version">The format's version.</param>
/// <param name="Stream">The stream.</param>
/// <param name="Consumer">The consumer.</param>
/// <param name="Sequence">The message's number in the stream; 0 once the stream's numbers no longer hold.</param>
/// <param name="StoredAt">When it was stored, by the server's clock.</param>
internal sealed record NatsState(int Version, string Stream, string Consumer, long Sequence, DateTimeOffset StoredAt)
{
    public const int CurrentVersion = 1;

    /// <exception cref="InvalidDataException">The bytes are no state, or one of a later release.</exception>
    public static NatsState Parse(ReadOnlyMemory<byte> bytes) =>
        SavedJson.Parse(
            bytes, NatsStateJson.Default.NatsState, CurrentVersion, "The NATS source's state", state => state.Sequence >= 0);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(NatsState))]
internal sealed partial class NatsStateJson : JsonSerializerContext;
