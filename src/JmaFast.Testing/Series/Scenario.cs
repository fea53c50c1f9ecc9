using JmaFast.Composing;

namespace JmaFast.Testing;

/// <summary>An invented earthquake off north-east Japan, whose estimate changes from one telegram to the next.</summary>
internal sealed class Scenario(Dice dice, DateTimeOffset? origin = null)
{
    private readonly (Coded Place, double Latitude, double Longitude) _epicentre =
        dice.Pick(
            (new Coded("三陸沖", "288"), 39.0, 143.5),
            (new Coded("宮城県沖", "287"), 38.4, 142.1),
            (new Coded("福島県沖", "289"), 37.4, 141.7));

    private readonly int _depth = dice.OneIn(12) ? 600 : 10 * dice.Below(9);
    private int _tenthsOfMagnitude = dice.Between(45, 80);

    public Dice Dice => dice;

    public DateTimeOffset Origin { get; } = origin ?? AnyTime(dice);

    public string EventId => Envelope.IdOf(Origin + Hypocentre.DetectionDelay);

    /// <summary>A second in the 2030s.</summary>
    public static DateTimeOffset AnyTime(Dice dice) =>
        new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.FromHours(9)).AddSeconds(dice.Below(10 * 365 * 24 * 60 * 60));

    public void Revise() => _tenthsOfMagnitude += dice.Between(-1, 2);

    /// <summary>The intensity at some place, which rises with the magnitude.</summary>
    public SeismicIntensity Intensity() =>
        Shaking.Scale[Math.Clamp(((_tenthsOfMagnitude - 40) / 5) - dice.Below(3), 0, Shaking.Scale.Length - 1)];

    /// <summary>The hypocentre of an early warning.</summary>
    public Hypocentre Early() =>
        new(_epicentre.Place, Origin, (Near(_epicentre.Latitude), Near(_epicentre.Longitude)), _depth, _tenthsOfMagnitude / 10.0)
        {
            IsInTokyoDatum = dice.OneIn(2),
        };

    /// <summary>
    /// The hypocentre of a later report, in which now and then the depth, the position or the magnitude is unknown.
    /// </summary>
    public Hypocentre Located(bool isAbove8 = false)
    {
        Hypocentre known = Early();
        return known with
        {
            Position = dice.OneIn(16) ? null : known.Position,
            DepthKm = dice.OneIn(12) ? null : known.DepthKm,
            Magnitude = isAbove8 || dice.OneIn(12) ? null : known.Magnitude,
            IsAbove8 = isAbove8,
        };
    }

    private double Near(double degrees) => degrees + (dice.Between(-2, 2) / 10.0);
}
