using System.Text.Json.Serialization;

namespace JmaFast.Sources;

/// <summary>A listed telegram that has yet to be fetched.</summary>
internal sealed record SavedMiss(
    string Id,
    string Classification,
    string Type,
    bool IsTest,
    bool IsXml,
    DateTimeOffset? ReceivedAt,
    string Link,
    int Urgency,
    bool MayBeInForce)
{
    public static SavedMiss Of(MissedTelegram missed)
    {
        (DataHead head, DateTimeOffset? receivedAt, string link, _) = missed.Listed;
        return new(
            head.Id, head.Classification, head.DataTypeCode, head.IsTest, head.IsXml, receivedAt, link, missed.Urgency,
            missed.MayBeInForce);
    }

    public MissedTelegram ToMissed() =>
        new(new(new(Id, Classification, Type, IsTest, IsXml), ReceivedAt, Link, ""), Urgency, MayBeInForce);
}

/// <summary>
/// A DMDATA client's state as it is stored: JSON, version 1. The names here and in the records that it holds are the format.
/// </summary>
/// <param name="Version">The format's version.</param>
/// <param name="Classifications">What the list was asked for. The position says nothing of any other classification.</param>
/// <param name="Position">How far the list has been read.</param>
/// <param name="Missed">The telegrams up to there that the handler has not had.</param>
/// <param name="FetchedAt">The times of the fetches that count against DMDATA's limit.</param>
internal sealed record DmdataState(
    int Version, string[] Classifications, ListPosition Position, SavedMiss[] Missed, DateTimeOffset[] FetchedAt)
{
    public const int CurrentVersion = 1;

    /// <exception cref="InvalidDataException">The bytes are no state, or one of a later release.</exception>
    public static DmdataState Parse(ReadOnlyMemory<byte> bytes) => SavedJson.Parse(
        bytes,
        DmdataStateJson.Default.DmdataState,
        CurrentVersion,
        "The DMDATA client's state",
        state => state.Missed.All(missed => missed is { Urgency: >= Urgency.Routine and <= Urgency.Eew }));
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(DmdataState))]
internal sealed partial class DmdataStateJson : JsonSerializerContext;
