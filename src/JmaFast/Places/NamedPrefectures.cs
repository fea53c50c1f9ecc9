namespace JmaFast.Places;

/// <summary>Gathers the prefectures of the places that a telegram warns or reports on. An epicentre is no such place.</summary>
internal struct NamedPrefectures
{
    // A place lies at most this far below Body: MeteorologicalInfos, TimeSeriesInfo, Item, Areas, Area.
    private const int DeepestPlace = 5;

    public PrefectureSet Known { get; private set; }

    /// <summary>Whether it names a place whose prefecture is not known.</summary>
    public bool HasUnknown { get; private set; }

    public static NamedPrefectures In(Report report)
    {
        NamedPrefectures named = default;
        if (FloodAlert.TryRead(report, out FloodAlert flood))
        {
            named.Add(flood.Prefectures);
        }
        else if (HeatAlert.TryRead(report, out HeatAlert heat))
        {
            named.Add(heat.Prefectures);
        }
        else
        {
            named.AddHeadline(report);
            named.AddSeismic(report);
            named.AddTsunami(report);
            named.AddVolcanic(report);

            // The codes of regions, which the national and regional kinds leave untyped, overlap those of Hokkaido and Aomori.
            bool isRegional = report.Control.Title.StartsWith("全般"u8) || report.Control.Title.StartsWith("地方"u8);
            named.AddWeather(
                report.Body.Meteorology.AsElement(), isRegional ? PlaceKind.WeatherRegion : PlaceKind.WeatherArea, DeepestPlace);
        }

        return named;
    }

    private void Add(PrefectureSet prefectures)
    {
        Known |= prefectures;
        HasUnknown |= prefectures.IsEmpty;
    }

    // A headline also has regions and groups of coasts, which are wider than what is warned, and places that
    // lie within its areas.
    private void AddHeadline(Report report)
    {
        foreach (HeadlineItem item in new Bulletin(report).Items)
        {
            if (item.PlaceKind is not (PlaceKind.Unknown or PlaceKind.EewRegion or PlaceKind.Coast))
            {
                Add(item.Prefectures);
            }
        }
    }

    private void AddSeismic(Report report)
    {
        foreach (EewArea area in EewArea.In(report.Body.Seismology.Intensity.Forecast))
        {
            Add(area.Prefectures);
        }

        foreach (ObservedShaking prefecture in ObservedShaking.In(
            report.Body.Seismology.Intensity.Observation, ObservedShaking.Scope.Prefecture))
        {
            Add(prefecture.Prefectures);
        }
    }

    private void AddTsunami(Report report)
    {
        TsunamiAlert.TryRead(report, out TsunamiAlert tsunami);
        foreach (TsunamiForecast coast in tsunami.Forecasts)
        {
            Add(coast.Prefectures);
        }

        foreach (TsunamiObservation gauge in tsunami.Observations)
        {
            Add(gauge.Prefectures);
        }

        foreach (TsunamiEstimate coast in tsunami.Estimates)
        {
            Add(coast.Prefectures);
        }
    }

    private void AddVolcanic(Report report)
    {
        for (var cursor = new Alerts.VolcanicCursor(report.Body.Volcanology); cursor.MoveNext();)
        {
            Add(cursor.Prefectures);
        }
    }

    // Stations are passed over: their codes do not tell a prefecture, and they lie in the areas that the telegram names.
    private void AddWeather(TelegramElement parent, PlaceKind untypedAreas, int depth)
    {
        foreach (TelegramElement child in depth == 0 ? default : parent.Children)
        {
            if (child.Name == "Area"u8 || child.Name == "TargetArea"u8)
            {
                Utf8Text code = child.Child("Code"u8).Text;
                Utf8Text codeType = child.Attribute("codeType"u8).Exists
                    ? child.Attribute("codeType"u8)
                    : parent.Attribute("codeType"u8);
                PlaceKind kindByLength = code.Length == PlaceKind.Municipality.Digits ? PlaceKind.Municipality : untypedAreas;
                PlaceKind kind = codeType.Exists ? PlaceKind.FromUtf8(codeType.Span) : kindByLength;
                if (kind != PlaceKind.Unknown && !code.IsEmpty)
                {
                    Add(PlaceCodes.PrefecturesOf(kind, code.Span));
                }
            }
            else if (child.Name != "Kind"u8 && child.Name != "AdditionalInfo"u8)
            {
                AddWeather(child, untypedAreas, depth - 1);
            }
        }
    }
}
