using System.Text.Json.Serialization;
using JmaFast.CompilerServices;
using JmaFast.Elements;

namespace JmaFast.Broadcast;

/// <summary>A place, and a tsunami's first wave there.</summary>
public abstract record FirstWaveRecord
{
    private protected FirstWaveRecord()
    {
    }

    private protected FirstWaveRecord(Utf8Text code, Utf8Text name, PrefectureSet prefectures, FirstWave first)
    {
        Code = Copy.Text(code);
        Name = Copy.Text(name);
        Prefectures = prefectures;
        Arrival = first.Arrival;
        ArrivalTime = first.Time;
        ArrivalTimeTo = first.LatestTime;
        (ArrivalConditions, ArrivalConditionsText) = Copy.Conditions(first.Conditions);
        FirstHeight = first.Source.TsunamiHeight.Exists ? HeightRecord.From(first.Source.TsunamiHeight, first.Height) : null;
    }

    /// <summary>The code of the coast or gauge.</summary>
    [JsonPropertyOrder(-1)]
    public string? Code { get; init; }

    /// <summary>Its name.</summary>
    [JsonPropertyOrder(-1)]
    public string? Name { get; init; }

    /// <summary>The prefectures that it lies in, touches or lies off; empty when they are not known.</summary>
    [JsonPropertyOrder(-1)]
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="FirstWave.Arrival"/>
    [JsonPropertyOrder(-1), JsonConverter(typeof(CamelCaseEnumConverter<TsunamiArrival>))]
    public TsunamiArrival Arrival { get; init; }

    /// <inheritdoc cref="FirstWave.Time"/>
    [JsonPropertyOrder(-1)]
    public DateTimeOffset? ArrivalTime { get; init; }

    /// <inheritdoc cref="FirstWave.LatestTime"/>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? ArrivalTimeTo { get; init; }

    /// <summary>The remarks on the first wave.</summary>
    [JsonPropertyOrder(-1), JsonConverter(typeof(ConditionsConverter))]
    public IReadOnlyList<TsunamiCondition> ArrivalConditions { get; init => field = Frozen.Of(value); } =
        Frozen<TsunamiCondition>.Empty;

    /// <summary>Those remarks as written, when one of them is not known or has an older wording.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ArrivalConditionsText { get; init; }

    /// <summary>The first wave's height, which only the older telegrams give.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public HeightRecord? FirstHeight { get; init; }
}

/// <summary>A place, and a tsunami's first and highest waves there.</summary>
public abstract record WavesRecord : FirstWaveRecord
{
    private protected WavesRecord()
    {
    }

    private protected WavesRecord(Utf8Text code, Utf8Text name, PrefectureSet prefectures, FirstWave first, HighestWave highest)
        : base(code, name, prefectures, first)
    {
        TsunamiHeightValue height = highest.Height;
        Metres = height.Metres;
        Qualifier = height.Qualifier;
        IsRising = height.IsRising;
        HeightText = Copy.Text(highest.HeightText);
        HeightFrom = highest.Source.TsunamiHeightFrom.Exists
            ? HeightRecord.From(highest.Source.TsunamiHeightFrom, highest.HeightFrom)
            : null;
        HeightTo = highest.Source.TsunamiHeightTo.Exists
            ? HeightRecord.From(highest.Source.TsunamiHeightTo, highest.HeightTo)
            : null;
        HeightTime = highest.Time;
        (Conditions, ConditionsText) = Copy.Conditions(highest.Conditions);
        Revision = Copy.Text(highest.Revision);
    }

    /// <summary>The height of the highest wave; null when the telegram gives no number.</summary>
    public double? Metres { get; init; }

    /// <summary>How to read that number, or the word that stands for it.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<HeightQualifier>))]
    public HeightQualifier Qualifier { get; init; }

    /// <summary>Whether the water was still rising (上昇中).</summary>
    [JsonPropertyName("rising")]
    public bool IsRising { get; init; }

    /// <inheritdoc cref="HighestWave.HeightText"/>
    public string? HeightText { get; init; }

    /// <summary>The lower end of an older telegram's range.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public HeightRecord? HeightFrom { get; init; }

    /// <summary>The upper end of an older telegram's range.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public HeightRecord? HeightTo { get; init; }

    /// <inheritdoc cref="HighestWave.Time"/>
    public DateTimeOffset? HeightTime { get; init; }

    /// <summary>The remarks on the highest wave.</summary>
    [JsonConverter(typeof(ConditionsConverter))]
    public IReadOnlyList<TsunamiCondition> Conditions { get; init => field = Frozen.Of(value); } = Frozen<TsunamiCondition>.Empty;

    /// <summary>Those remarks as written, when one of them is not known or has an older wording.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ConditionsText { get; init; }

    /// <inheritdoc cref="HighestWave.Revision"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Revision { get; init; }
}

/// <summary>A further height that an older tsunami telegram gives.</summary>
public sealed record HeightRecord
{
    /// <summary>The number; null when there is none.</summary>
    public double? Metres { get; init; }

    /// <summary>How to read the number, or the word that stands for it.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<HeightQualifier>))]
    public HeightQualifier Qualifier { get; init; }

    /// <summary>Whether the water was still rising (上昇中).</summary>
    [JsonPropertyName("rising")]
    public bool IsRising { get; init; }

    /// <summary>The height in JMA's words.</summary>
    public string? Text { get; init; }

    internal static HeightRecord From(TsunamiHeight source, TsunamiHeightValue height) =>
        new()
        {
            Metres = height.Metres,
            Qualifier = height.Qualifier,
            IsRising = height.IsRising,
            Text = Copy.Text(source.Description),
        };
}
