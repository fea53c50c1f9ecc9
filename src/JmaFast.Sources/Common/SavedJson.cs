using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace JmaFast.Sources;

/// <summary>Reads what a source has saved. Each source's state is a JSON object with a <c>version</c>.</summary>
internal static class SavedJson
{
    /// <param name="bytes">The saved bytes.</param>
    /// <param name="type">The state's form.</param>
    /// <param name="version">The version that this release reads.</param>
    /// <param name="name">Names the state in an error, as the start of a sentence.</param>
    /// <param name="isSound">Checks what the serializer does not, such as the items of a list.</param>
    /// <exception cref="InvalidDataException">The bytes are no such state, or one of a later release.</exception>
    public static T Parse<T>(ReadOnlyMemory<byte> bytes, JsonTypeInfo<T> type, int version, string name, Func<T, bool> isSound)
    {
        try
        {
            // An editor may have added a byte-order mark.
            bytes = bytes.Span.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes;
            int? saved = JsonSerializer.Deserialize(bytes.Span, SavedVersionJson.Default.SavedVersion)?.Version;
            if (saved > version)
            {
                throw new InvalidDataException(
                    $"{name} has format version {saved}, from a later release. This one reads version {version}.");
            }

            return saved == version && JsonSerializer.Deserialize(bytes.Span, type) is { } state && isSound(state)
                ? state
                : throw new JsonException();
        }
        catch (JsonException exception)
        {
            throw new InvalidDataException($"{name} is damaged, or is some other file.", exception);
        }
    }

    /// <summary>Saves a state, and gives a sentence that says why it could not; null if it could.</summary>
    public static async Task<string?> TrySaveAsync<T>(IFeedStateStore store, T state, JsonTypeInfo<T> type)
    {
        try
        {
            await store.SaveAsync(JsonSerializer.SerializeToUtf8Bytes(state, type), CancellationToken.None).ConfigureAwait(false);
            return null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return $"The state could not be saved, so a restart would start from an earlier position: {fault.Message}";
        }
    }
}

internal sealed record SavedVersion(int Version);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(SavedVersion))]
internal sealed partial class SavedVersionJson : JsonSerializerContext;
