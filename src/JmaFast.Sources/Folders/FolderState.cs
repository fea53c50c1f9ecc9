using System.Text.Json.Serialization;

namespace JmaFast.Sources;

/// <summary>A folder source's state as it is stored: JSON, version 1.</summary>
/// <param name="Version">The format's version.</param>
/// <param name="Read">The <see cref="FolderFile.Mark"/> of each file that has been read and is still there.</param>
internal sealed record FolderState(int Version, ulong[] Read)
{
    public const int CurrentVersion = 1;

    /// <exception cref="InvalidDataException">The bytes are no state, or one of a later release.</exception>
    public static FolderState Parse(ReadOnlyMemory<byte> bytes) =>
        SavedJson.Parse(bytes, FolderStateJson.Default.FolderState, CurrentVersion, "The folder's state", _ => true);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(FolderState))]
internal sealed partial class FolderStateJson : JsonSerializerContext;
