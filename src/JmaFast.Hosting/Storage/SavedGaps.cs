using System.Text.Json;
using System.Text.Json.Serialization;

namespace JmaFast.Hosting;

/// <summary>A source's gaps as they are stored: JSON, version 1. A telegram that was missed is still missing after a restart.</summary>
/// <param name="Version">The format's version.</param>
/// <param name="Gaps">The gaps that have ended, the oldest first.</param>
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
                ? SavedJson.Parse(bytes, SavedGapsJson.Default.SavedGaps, CurrentVersion, "The list of gaps", saved => !saved.Gaps.Contains(null)).Gaps
                : [];
        }
        catch (InvalidDataException fault)
        {
            return [new() { From = DateTimeOffset.UnixEpoch, To = now, Cause = fault.Message }];
        }
    }

    /// <summary>The gaps that have ended. If there are too many, the oldest become one.</summary>
    public static byte[] ToBytes(IEnumerable<SourceGap> gaps)
    {
        SourceGap[] ended = [.. gaps.Where(gap => gap.To is not null).OrderBy(gap => gap.To)];
        if (ended.Length > MostGaps)
        {
            SourceGap[] oldest = ended[..^(MostGaps - 1)];
            var merged = new SourceGap { From = oldest.Min(gap => gap.From), To = oldest[^1].To, Cause = "There were several gaps in this time." };
            ended = [merged, .. ended[oldest.Length..]];
        }

        return JsonSerializer.SerializeToUtf8Bytes(new SavedGaps(CurrentVersion, ended), SavedGapsJson.Default.SavedGaps);
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(SavedGaps))]
internal sealed partial class SavedGapsJson : JsonSerializerContext;
