using JmaFast.Composing;

namespace JmaFast.Testing;

/// <summary>
/// The reports of one kind on an earthquake. By default they are 震源・震度に関する情報, with intensities down to the stations.
/// </summary>
internal sealed class EarthquakeSeries(Scenario scenario, TelegramKind kind = TelegramKind.HypocenterAndIntensity)
    : Series(scenario)
{
    protected override TelegramKind Kind => kind;

    protected override bool HasSerial => kind == TelegramKind.HypocenterAndIntensity;

    protected override int LongestGap =>
        kind switch { TelegramKind.IntensityFlash => 90, TelegramKind.HypocenterUpdate => 3600, _ => base.LongestGap };

    protected override byte[] Next(Envelope envelope, bool isLast)
    {
        // The first station always reports.
        IEnumerable<Shaking> felt = Dice.Shuffle(Place.All)
            .Take(Dice.Between(1, Place.All.Length))
            .Select((place, at) => place.Feels(at > 0 && Dice.OneIn(6) ? SeismicIntensity.NotReceived : Scenario.Intensity()));
        bool hasOutlook = kind == TelegramKind.HypocenterAndIntensity && !Dice.OneIn(4);
        return QuakeTelegrams.Report(envelope, Scenario.Located(), [.. felt], hasOutlook ? TsunamiOutlook.NoThreat : null);
    }
}
