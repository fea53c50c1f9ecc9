using System.Globalization;
using JmaFast.Broadcast;

namespace JmaFast.Benchmarks;

// The quake, the areas of an early warning, and the coasts of a tsunami warning.
internal sealed partial class XmlReaderRecords
{
    private QuakeRecord ReadQuake()
    {
        (DateTimeOffset? origin, DateTimeOffset? detected, double? magnitude, bool isGiant) = (null, null, null, false);
        (string? place, string? code, string? landmark, GeodeticDatum datum) = (null, null, null, GeodeticDatum.World);
        Span<double> position = stackalloc double[3];
        for (int depth = _reader.Enter(); _reader.NextChild(depth) is { } name;)
        {
            switch (name)
            {
                case "Hypocenter" or "Area":
                    _reader.Read();
                    break;
                case "OriginTime":
                    origin = _reader.Time();
                    break;
                case "ArrivalTime":
                    detected = _reader.Time();
                    break;
                case "Name":
                    place = _reader.Text();
                    break;
                case "Code":
                    code = _reader.Text();
                    break;
                case "NameFromMark":
                    landmark = _reader.Text();
                    break;
                case "Coordinate":
                    datum = _reader.GetAttribute("datum") == "日本測地系" ? GeodeticDatum.Tokyo : GeodeticDatum.World;
                    ReadOnlySpan<char> text = _reader.Text();
                    for (int part = 0, length; text.Length > 1; part++, text = text[length..])
                    {
                        length = text[1..].IndexOfAny("+-/") + 1;
                        position[part] = double.Parse(text[..length], CultureInfo.InvariantCulture);
                    }

                    break;
                case "Magnitude":
                    isGiant = _reader.GetAttribute("description")?.Contains("巨大地震", StringComparison.Ordinal) == true;
                    magnitude = _reader.Number();
                    break;
                default:
                    _reader.Skip();
                    break;
            }
        }

        return new()
        {
            OriginTime = origin,
            DetectedAt = detected,
            AnnouncedTime = detected ?? origin,
            Code = code,
            Name = place,
            NameFromLandmark = landmark,
            Latitude = position[0],
            Longitude = position[1],
            Datum = datum,
            DepthKm = Math.Abs(position[2]) / 1000,
            Depth = position[2] == 0 ? DepthKind.VeryShallow : DepthKind.Exact,
            Magnitude = magnitude,
            MagnitudeState = magnitude is not null
                ? MagnitudeState.Known
                : isGiant ? MagnitudeState.Above8 : MagnitudeState.Unknown,
        };
    }

    private EewRecord ReadEew(List<PlaceRecord>? regions, List<PlaceRecord>? prefectures, List<PlaceRecord>? warnedAreas)
    {
        var areas = new List<EewAreaRecord>();
        (IntensityRange intensity, LongPeriodRange? longPeriod, PrefectureSet prefecture) = (default, null, default);
        for (int depth = _reader.Enter(); _reader.NextChild(depth) is { } name;)
        {
            switch (name)
            {
                case "Pref":
                    _reader.Read();
                    break;
                case "Code":
                    prefecture = PrefectureSet.Of(PlaceKind.EewPrefecture, Utf8(_reader.Text()));
                    break;
                case "ForecastInt":
                    intensity = ReadIntensity();
                    break;
                case "ForecastLgInt":
                    longPeriod = ReadLongPeriod();
                    break;
                case "Area":
                    areas.Add(ReadEewArea(prefecture));
                    break;
                default:
                    _reader.Skip();
                    break;
            }
        }

        return new()
        {
            IsWarning = regions is not null || areas.Exists(area => area.IsWarning),
            From = intensity.From,
            To = intensity.To,
            LongPeriodFrom = longPeriod?.From,
            LongPeriodTo = longPeriod?.To,
            Areas = areas,
            WarnedRegions = regions!,
            WarnedPrefectures = prefectures!,
            WarnedAreas = warnedAreas!,
        };
    }

    private EewAreaRecord ReadEewArea(PrefectureSet prefecture)
    {
        (string? place, string? code, EewCode kind, DateTimeOffset? time, IntensityRange intensity, LongPeriodRange? longPeriod) =
            (null, null, default, null, default, null);
        for (int depth = _reader.Enter(); _reader.NextChild(depth) is { } name;)
        {
            switch (name)
            {
                case "Category" or "Kind":
                    _reader.Read();
                    break;
                case "Name" when place is null:
                    place = _reader.Text();
                    break;
                case "Code" when code is null:
                    code = _reader.Text();
                    break;
                case "Code":
                    kind = EewCode.FromUtf8(Utf8(_reader.Text()));
                    break;
                case "ForecastInt":
                    intensity = ReadIntensity();
                    break;
                case "ForecastLgInt":
                    longPeriod = ReadLongPeriod();
                    break;
                case "ArrivalTime":
                    time = _reader.Time();
                    break;
                default:
                    _reader.Skip();
                    break;
            }
        }

        return new()
        {
            Code = code,
            Name = place,
            Prefectures = prefecture,
            IsWarning = kind.IsWarning,
            Arrival = kind.Arrival,
            ArrivalTime = kind.Arrival == EewArrival.NotPredicted ? null : time,
            PredictedAt = kind.Arrival == EewArrival.NotPredicted ? time : null,
            From = intensity.From,
            To = intensity.To,
            LongPeriodFrom = longPeriod?.From,
            LongPeriodTo = longPeriod?.To,
        };
    }

    private IntensityRange ReadIntensity()
    {
        (string? from, string? to) = _reader.Pair("From", "To");
        return new(SeismicIntensity.FromUtf8(Utf8(from)), SeismicIntensity.FromUtf8(Utf8(to)));
    }

    private LongPeriodRange ReadLongPeriod()
    {
        (string? from, string? to) = _reader.Pair("From", "To");
        return new(LongPeriodClass.FromUtf8(Utf8(from)), LongPeriodClass.FromUtf8(Utf8(to)));
    }

    private TsunamiRecord ReadTsunami()
    {
        var coasts = new List<TsunamiForecastRecord>();
        for (int depth = _reader.Enter(); _reader.NextChild(depth) is { } name;)
        {
            if (name == "Item")
            {
                coasts.Add(ReadCoast());
            }
            else if (name == "Forecast")
            {
                _reader.Read();
            }
            else
            {
                _reader.Skip();
            }
        }

        return new() { Forecasts = coasts };
    }

    private TsunamiForecastRecord ReadCoast()
    {
        ((string? Code, string? Name) place, (string? Code, string? Name) kind, string? previous) = (default, default, null);
        (DateTimeOffset? time, double? metres, string? height, string? revision) = (null, null, null, null);
        (TsunamiCondition first, TsunamiCondition highest, bool isInHighest) = (default, default, false);
        for (int depth = _reader.Enter(); _reader.NextChild(depth) is { } name;)
        {
            switch (name)
            {
                case "Category" or "FirstHeight" or "MaxHeight":
                    isInHighest = name == "MaxHeight";
                    _reader.Read();
                    break;
                case "Area":
                    place = _reader.Pair("Code", "Name");
                    break;
                case "Kind":
                    kind = _reader.Pair("Code", "Name");
                    break;
                case "LastKind":
                    previous = _reader.Pair("Code", "").First;
                    break;
                case "ArrivalTime":
                    time = _reader.Time();
                    break;
                case "Condition":
                    (isInHighest ? ref highest : ref first) = TsunamiCondition.FromUtf8(Utf8(_reader.Text()));
                    break;
                case "TsunamiHeight":
                    height = _reader.GetAttribute("description") is { Length: > 0 } words ? words : null;
                    metres = _reader.Number();
                    break;
                case "Revise" when isInHighest:
                    revision = _reader.Text();
                    break;
                default:
                    _reader.Skip();
                    break;
            }
        }

        return new()
        {
            Code = place.Code,
            Name = place.Name,
            Prefectures = PrefectureSet.Of(PlaceKind.Coast, Utf8(place.Code)),
            Level = TsunamiCode.FromUtf8(Utf8(kind.Code)).Level,
            KindName = kind.Name,
            PreviousLevel = TsunamiCode.FromUtf8(Utf8(previous)).Level,
            Arrival = first switch
            {
                TsunamiCondition.Arrived => TsunamiArrival.Arrived,
                TsunamiCondition.Arriving => TsunamiArrival.Arriving,
                TsunamiCondition.Imminent => TsunamiArrival.Imminent,
                _ => time is null ? TsunamiArrival.Unknown : TsunamiArrival.Expected,
            },
            ArrivalTime = time,
            ArrivalConditions = first == default ? [] : [first],
            Metres = metres,
            Qualifier = height switch
            {
                null => HeightQualifier.Unknown,
                "巨大" => HeightQualifier.Huge,
                "高い" => HeightQualifier.High,
                [.., '超'] => HeightQualifier.Over,
                [.., '満'] => HeightQualifier.Below,
                _ => HeightQualifier.Exact,
            },
            HeightText = height,
            Conditions = highest == default ? [] : [highest],
            Revision = revision,
        };
    }
}
