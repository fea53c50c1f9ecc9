namespace JmaFast.Legacy.Xml2003;

public readonly ref partial struct Feature
{
    /// <summary>Every value of the feature, joined to its location, property, period and unit.</summary>
    public ForecastValueList Values => new(this);
}

/// <summary>The values of a <see cref="Feature"/> as one flat list: by location, then property, then period.</summary>
public readonly ref struct ForecastValueList
{
    private readonly Feature _feature;

    internal ForecastValueList(Feature feature) => _feature = feature;

    /// <summary>The values in order.</summary>
    public Enumerator GetEnumerator() => new(_feature);

    /// <summary>Walks a <see cref="ForecastValueList"/>.</summary>
    public ref struct Enumerator
    {
        private readonly Feature _feature;
        private readonly ViewList<TextList> _allPeriods;
        private ViewList<Location>.Enumerator _locations;
        private ViewList<ForecastProperty>.Enumerator _properties;
        private ViewList<Step>.Enumerator _steps;
        private ViewList<TextList>.Enumerator _periods;

        internal Enumerator(Feature feature)
        {
            _feature = feature;
            _allPeriods = feature.DateTime.Time.T;
            _locations = feature.DateTime.Location.GetEnumerator();
        }

        /// <summary>The current value; an absent one before the first.</summary>
        public ForecastValue Current { readonly get; private set; }

        /// <summary>Moves to the next value, if there is one.</summary>
        public bool MoveNext()
        {
            while (!_steps.MoveNext())
            {
                if (!MoveToNextProperty())
                {
                    return false;
                }

                ForecastProperty property = _properties.Current;
                _steps = property.T.GetEnumerator();
                _periods = _allPeriods.GetEnumerator();
                if (!property.Value.IsEmpty)
                {
                    Current = new ForecastValue(_feature, _locations.Current, property, default, default);
                    return true;
                }
            }

            // The nth value belongs to the nth period.
            TextList period = _periods.MoveNext() ? _periods.Current : default;
            Current = new ForecastValue(_feature, _locations.Current, _properties.Current, _steps.Current, period);
            return true;
        }

        private bool MoveToNextProperty()
        {
            while (!_properties.MoveNext())
            {
                if (!_locations.MoveNext())
                {
                    return false;
                }

                _properties = _locations.Current.Property.GetEnumerator();
            }

            return true;
        }
    }
}
