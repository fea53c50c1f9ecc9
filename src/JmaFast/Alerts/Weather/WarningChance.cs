using System.Diagnostics;
using JmaFast.Alerts;
using JmaFast.CompilerServices;
using JmaFast.Elements;
using JmaFast.Meteorology;
using JmaFast.Places;

namespace JmaFast;

/// <summary>How likely JMA is to issue a warning. Members compare in order of likelihood.</summary>
public enum WarningLikelihood
{
    /// <summary>The wording is not known.</summary>
    Unknown,

    /// <summary>JMA does not forecast this warning for the area or the period (提供なし).</summary>
    NotProvided,

    /// <summary>The telegram says that there is no chance (なし).</summary>
    None,

    /// <summary>The telegram gives no grade (値なし): the chance is neither medium nor high.</summary>
    NotGraded,

    /// <summary>There is some chance (中).</summary>
    Medium,

    /// <summary>A warning is likely, or is in force (高).</summary>
    High,
}

/// <summary>How likely one kind of warning is in one area and period.</summary>
[DebuggerDisplay("{Name} {Type} {Start} {Likelihood}")]
public readonly ref struct WarningChance : IAlertItem<WarningChance>
{
    private readonly SeriesCursor _cursor;
    private readonly ViewList<Kind>.Enumerator _kinds;
    private readonly ViewList<Property>.Enumerator _properties;
    private readonly ViewList<PossibilityRankOfWarning>.Enumerator _values;

    private WarningChance(
        SeriesCursor cursor,
        ViewList<Kind>.Enumerator kinds,
        ViewList<Property>.Enumerator properties,
        ViewList<PossibilityRankOfWarning>.Enumerator values)
    {
        _cursor = cursor;
        _kinds = kinds;
        _properties = properties;
        _values = values;
    }

    /// <summary>The area's name.</summary>
    public Utf8Text Name => _cursor.Item.Area.Name;

    /// <summary>The area's code.</summary>
    public Utf8Text Code => _cursor.Item.Area.Code;

    /// <summary>The area's prefecture; empty when it is not known.</summary>
    public PrefectureSet Prefectures => PlaceCodes.OfWeatherPlace(Code);

    /// <summary>The kind of warning, such as 雨の警報級の可能性 (rain) or 波の警報級の可能性 (waves).</summary>
    public Utf8Text Type => _values.Current.Type.Exists ? _values.Current.Type : _properties.Current.Type;

    /// <summary>When the period starts.</summary>
    public DateTimeOffset? Start => Period.DateTime.Value;

    /// <summary>When the period ends.</summary>
    public DateTimeOffset? End => ExpectedRisk.EndOf(Period);

    /// <summary>How likely the warning is.</summary>
    public WarningLikelihood Likelihood => LikelihoodText switch
    {
        var text when text == "高"u8 => WarningLikelihood.High,
        var text when text == "中"u8 => WarningLikelihood.Medium,
        var text when text == "値なし"u8 => WarningLikelihood.NotGraded,
        var text when text == "なし"u8 => WarningLikelihood.None,
        var text when text == "提供なし"u8 => WarningLikelihood.NotProvided,
        _ => WarningLikelihood.Unknown,
    };

    /// <summary>The grade as written, such as 高 or 中, or the words that stand in its place.</summary>
    public Utf8Text LikelihoodText => _values.Current.Value.IsEmpty ? _values.Current.Condition : _values.Current.Value;

    private TimeDefine Period => _cursor.Series.TimeOf(_values.Current.RefID);

    static bool IAlertItem<WarningChance>.MoveNext(scoped ref WarningChance item)
    {
        SeriesCursor cursor = item._cursor;
        var kinds = item._kinds;
        var properties = item._properties;
        var values = item._values;
        while (!values.MoveNext())
        {
            if (properties.MoveNext())
            {
                values = properties.Current.PossibilityRankOfWarningPart.PossibilityRankOfWarning.GetEnumerator();
            }
            else if (kinds.MoveNext())
            {
                properties = kinds.Current.Property.GetEnumerator();
            }
            else if (cursor.MoveNext())
            {
                kinds = cursor.Item.Kind.GetEnumerator();
            }
            else
            {
                return false;
            }
        }

        item = new(cursor, kinds, properties, values);
        return true;
    }

    internal static AlertList<WarningChance> In(Body body) => new(new(new(body), default, default, default));
}
