using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Meteorology;

namespace JmaFast;

/// <summary>How grave one hazard is expected to be in one period.</summary>
[DebuggerDisplay("{Type} {Start} {KindName}")]
public readonly ref struct ExpectedRisk : IAlertItem<ExpectedRisk>
{
    private readonly TimeSeriesInfo _series;
    private readonly ViewList<Kind>.Enumerator _kinds;
    private readonly ViewList<Property>.Enumerator _properties;
    private readonly ViewList<SignificancyPart>.Enumerator _parts;
    private readonly ViewList<LocalSignificancy>.Enumerator _localities;
    private readonly ViewList<Significancy>.Enumerator _values;

    private ExpectedRisk(
        TimeSeriesInfo series,
        ViewList<Kind>.Enumerator kinds,
        ViewList<Property>.Enumerator properties,
        ViewList<SignificancyPart>.Enumerator parts,
        ViewList<LocalSignificancy>.Enumerator localities,
        ViewList<Significancy>.Enumerator values)
    {
        _series = series;
        _kinds = kinds;
        _properties = properties;
        _parts = parts;
        _localities = localities;
        _values = values;
    }

    /// <summary>The hazard, such as 大雨浸水危険度 (flooding by rain) or 土砂災害危険度 (landslides).</summary>
    public Utf8Text Type => _values.Current.Type.Exists ? _values.Current.Type : _properties.Current.Type;

    /// <summary>The part of the municipality, such as 陸上 or 海上; absent for all of it.</summary>
    public Utf8Text Locality => _localities.Current.AreaName;

    /// <summary>When the period starts.</summary>
    public DateTimeOffset? Start => Period.DateTime.Value;

    /// <summary>When the period ends.</summary>
    public DateTimeOffset? End => EndOf(Period);

    /// <summary>The grade.</summary>
    public RiskCode Kind => RiskCode.FromUtf8(KindCode.Span);

    /// <summary>The grade's code as written.</summary>
    public Utf8Text KindCode => _values.Current.Code;

    /// <summary>The telegram's own name for the grade, such as 警戒レベル４相当.</summary>
    public Utf8Text KindName => _values.Current.Name;

    /// <summary>Whether it reaches the grade of an advisory. It is true for a code that is not known.</summary>
    public bool IsExpected => _values.Current.Exists && (Kind == RiskCode.Unknown || Rank != WarningRank.Unknown);

    /// <summary>The rank of the warning that it would call for; unknown below an advisory.</summary>
    public WarningRank Rank => Kind.Rank;

    /// <summary>The alert level, 2 to 5; null below level 2, and for a hazard that has no levels.</summary>
    public int? Level => Kind.Level;

    private TimeDefine Period => _series.TimeOf(_values.Current.RefID);

    static bool IAlertItem<ExpectedRisk>.MoveNext(scoped ref ExpectedRisk item)
    {
        var kinds = item._kinds;
        var properties = item._properties;
        var parts = item._parts;
        var localities = item._localities;
        var values = item._values;
        while (!values.MoveNext())
        {
            if (localities.MoveNext())
            {
                values = localities.Current.Significancy.GetEnumerator();
            }
            else if (parts.MoveNext())
            {
                values = parts.Current.Base.Significancy.GetEnumerator();
                localities = parts.Current.Base.Local.GetEnumerator();
            }
            else if (properties.MoveNext())
            {
                parts = properties.Current.SignificancyPart.GetEnumerator();
            }
            else if (kinds.MoveNext())
            {
                properties = kinds.Current.Property.GetEnumerator();
            }
            else
            {
                return false;
            }
        }

        item = new(item._series, kinds, properties, parts, localities, values);
        return true;
    }

    internal static AlertList<ExpectedRisk> In(TimeSeriesInfo series, Item area) =>
        new(new(series, area.Kind.GetEnumerator(), default, default, default, default));

    internal static DateTimeOffset? EndOf(TimeDefine period) =>
        period.DateTime.Value is { } start ? period.Duration?.AddTo(start) : null;
}
