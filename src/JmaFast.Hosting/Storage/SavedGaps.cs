using System.Text.Json;
using System.Text.Json.Serialization;

namespace JmaFast.Hosting;

/// <summary>
/// A source's gaps as they are stored: JSON, version 1. A telegram that was missed is still missing after a restart.
/// </summary>
/// <param name="Version">The format's version.</param>
/// <param name="Gaps">The gaps in the order of their ends, with any that are open last.</param>
internal sealed record SavedGaps(int Version, SourceGap[] Gaps)
{
    private const int CurrentVersion = 1;
    private const int MostGaps = 32;

    public static string KeyOf(string source) => $"gaps/{source}";

    /// <summary>The gaps of earlier processes. If they cannot be read, that is a gap.</summary>
    public static SourceGap[] Read(TelegramStore store, string source, DateTimeOffset now)
    {
        try
        {
            return store.ReadPosition(KeyOf(source)) is { } bytes
                ? SavedJson.Parse(
                    bytes,
                    SavedGapsJson.Default.SavedGaps,
                    CurrentVersion,
                    "The list of gaps",
                    saved => !saved.Gaps.Contains(null)).Gaps
                : [];
        }
        catch (InvalidDataException fault)
        {
            return [new() { From = DateTimeOffset.UnixEpoch, To = now, Cause = fault.Message }];
        }
    }

    /// <summary>If too many gaps have ended, the oldest become one.</summary>
    public static byte[] ToBytes(IReadOnlyList<SourceGap> gaps)
    {
        SourceGap[] ended = [.. gaps.Where(gap => gap.To is not null).OrderBy(gap => gap.To)];
        if (ended.Length > MostGaps)
        {
            SourceGap[] oldest = ended[..^(MostGaps - 1)];
            var merged = new SourceGap
            {
                From = oldest.Min(gap => gap.From),
                To = oldest[^1].To,
                Cause = "There were several gaps in this time.",
            };
            ended = [merged, .. ended[oldest.Length..]];
        }

        var saved = new SavedGaps(CurrentVersion, [.. ended, .. gaps.Where(gap => gap.To is null)]);
        return JsonSerializer.SerializeToUtf8Bytes(saved, SavedGapsJson.Default.SavedGaps);
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(SavedGaps))]
internal sealed partial class SavedGapsJson : JsonSerializerContext;
