using JmaFast.Composing;

namespace JmaFast.Testing;

/// <summary>緊急地震速報: either the forecasts, whose last says that it is final, or the warnings.</summary>
internal sealed class EewSeries(Scenario scenario, bool? isWarning = null) : Series(scenario)
{
    private readonly bool _isWarning = isWarning ?? scenario.Dice.OneIn(3);

    protected override TelegramKind Kind => _isWarning ? TelegramKind.EewWarning : TelegramKind.EewGroundMotionForecast;

    protected override int LongestGap => 8;

    protected override byte[] Next(Envelope envelope, bool isLast)
    {
        List<Shaking> felt = Dice.Shuffle(Place.All.Select((place, at) =>
            place.Feels(Scenario.Intensity()) with { Arrival = Scenario.Origin.AddSeconds(15 + (5 * at)) }));
        if (_isWarning && !QuakeTelegrams.Warns(felt))
        {
            felt[0] = felt[0] with { Intensity = SeismicIntensity.FiveLower };
        }

        return QuakeTelegrams.EarlyWarning(
            envelope, Scenario.Early() with { IsAssumed = Dice.OneIn(8) }, felt, isFinal: isLast && !_isWarning);
    }
}
