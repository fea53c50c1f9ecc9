using System.Diagnostics;
using JmaFast.Views;

namespace JmaFast.Legacy.Xml2003;

/// <summary>What is forecast of one property, at one location, for one period. It is one text, or keyed fields.</summary>
/// <remarks>It is valid until its parser's next parse.</remarks>
[DebuggerDisplay("{Location.Name} {Name} {Start}: {Text}")]
public readonly ref struct ForecastValue
{
    private readonly Feature _feature;
    private readonly ForecastProperty _property;
    private readonly Step _step;
    private readonly TextList _period;

    internal ForecastValue(Feature feature, Location location, ForecastProperty property, Step step, TextList period)
    {
        _feature = feature;
        Location = location;
        _property = property;
        _step = step;
        _period = period;
    }

    /// <summary>The area or point.</summary>
    public Location Location { get; }

    /// <summary>The property's name, such as 降水確率.</summary>
    public Utf8Text Name => _property.Name;

    /// <summary>
    /// When the period starts, in the base time's offset. Null when the value has no period, or a malformed one.
    /// </summary>
    public DateTimeOffset? Start => Bound(0);

    /// <summary>When the period ends, in the base time's offset. Null when the value has no period, or a malformed one.</summary>
    public DateTimeOffset? End => Bound(1);

    /// <summary>The value as written; empty when it has <see cref="Fields"/> instead.</summary>
    public Utf8Text Text => _step.Exists ? _step.Value : _property.Value;

    /// <summary>The value as a number, in either width of digit; null when it is none.</summary>
    public double? Number => Numbers.ParseWideDouble(Text.Span);

    /// <summary>The unit of <see cref="Number"/>; empty when the feature gives none.</summary>
    public Utf8Text Unit => Units.Value;

    /// <summary>The keyed parts of a weather, wind or wave sentence, the unused ones included.</summary>
    public ViewList<Field> Fields => _step.V;

    private PropertyUnit Units
    {
        get
        {
            foreach (PropertyUnit unit in _feature.PropertySuffix.Property)
            {
                if (unit.Name == Name)
                {
                    return unit;
                }
            }

            return default;
        }
    }

    /// <summary>The field with this key, such as 波高1; an absent view when there is none.</summary>
    public Field Field(scoped ReadOnlySpan<byte> key) => Find(Fields, key);

    /// <summary>The unit of the field with this key; absent when the feature gives none.</summary>
    public Utf8Text UnitOf(scoped ReadOnlySpan<byte> key) => Find(Units.V, key).Value;

    private static Field Find(ViewList<Field> fields, scoped ReadOnlySpan<byte> key)
    {
        foreach (Field field in fields)
        {
            if (field.K == key)
            {
                return field;
            }
        }

        return default;
    }

    private DateTimeOffset? Bound(int position)
    {
        if (_period.Count != 2 || _feature.DateTime.Value is not { } origin)
        {
            return null;
        }

        TextList.Enumerator durations = _period.GetEnumerator();
        for (int i = 0; i <= position; i++)
        {
            durations.MoveNext();
        }

        return IsoDuration.Parse(durations.Current.Span)?.AddTo(origin);
    }
}
