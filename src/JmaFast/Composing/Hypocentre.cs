using JmaFast.Writing;
using static System.FormattableString;

namespace JmaFast.Composing;

/// <summary>What one telegram says of an invented earthquake. Null stands for a value that is unknown.</summary>
internal sealed record Hypocentre(
    Coded Place, DateTimeOffset Origin, (double Latitude, double Longitude)? Position, int? DepthKm, double? Magnitude)
{
    /// <summary>How long after the origin the first station feels it.</summary>
    public static TimeSpan DetectionDelay => TimeSpan.FromSeconds(1);

    /// <summary>Whether an unknown magnitude is said to be above 8.</summary>
    public bool IsAbove8 { get; init; }

    /// <summary>Whether an early warning only assumes it, so that its depth and magnitude are dummies.</summary>
    public bool IsAssumed { get; init; }

    public bool IsInTokyoDatum { get; init; }

    public string EventId => Envelope.IdOf(Origin + DetectionDelay);

    /// <summary>A description as JMA writes it, in full-width characters.</summary>
    public static string FullWidth(string text) =>
        string.Concat(text.Select(c => c is > ' ' and <= '~' ? (char)(c + 0xFEE0) : c));

    public void Write(SeismologyBodyWriter body)
    {
        SeismologyEarthquakeWriter quake = body.Earthquake()
            .OriginTime(Envelope.InJapan(Origin))
            .ArrivalTime(Envelope.InJapan(Origin + DetectionDelay))
            .Condition(IsAssumed ? "仮定震源要素" : null);
        SeismologyHypoAreaWriter area = quake.Hypocenter().Area().Name(Place.Name);
        area.Code().Type("震央地名").Value(Place.Code);
        WritePosition(area.Coordinate(), IsAssumed ? 10 : DepthKm);
        ElementsMagnitudeWriter magnitude = quake.Magnitude().Type("Mj");
        if ((IsAssumed ? 1 : Magnitude) is { } known)
        {
            magnitude.Description(FullWidth(Invariant($"M{known:0.0}")))
                .Value(Math.Round(known, 1, MidpointRounding.AwayFromZero), decimals: 1);
        }
        else
        {
            magnitude.Condition("不明").Description(IsAbove8 ? "Ｍ８を超える巨大地震" : "Ｍ不明").Value(double.NaN);
        }
    }

    private void WritePosition(ElementsCoordinateWriter coordinate, int? depthKm)
    {
        if (Position is not var (latitude, longitude))
        {
            coordinate.Description("震源要素不明");
            return;
        }

        (string height, string depth) = depthKm switch
        {
            null => ("", "深さ不明"),
            0 => ("+0", "ごく浅い"),
            _ => (Invariant($"-{depthKm}000"), Invariant($"深さ　{depthKm}km{(depthKm >= 600 ? "以上" : "")}")),
        };
        coordinate.Description(FullWidth(Invariant($"{latitude:北緯0.0;南緯0.0}度　{longitude:東経0.0;西経0.0}度　{depth}")))
            .Datum(IsInTokyoDatum ? "日本測地系" : null)
            .Value(Invariant($"{latitude:+00.0;-00.0}{longitude:+000.0;-000.0}{height}/"));
    }
}
