using JmaFast.Composing;
using static JmaFast.WeatherWarningCode;

namespace JmaFast.Testing;

/// <summary>
/// The warnings of rain, landslides and storm surges in Miyagi, which rise and fall. Each change comes in its telegram of 2026,
/// and between them come the digest, the older telegram and the landslide alert, which repeat the state.
/// </summary>
internal sealed class WeatherSeries(Scenario scenario) : MeteorologySeries(scenario)
{
    private const int Landslides = 1;

    // The steps of each danger, from nothing to level 5.
    private static readonly WeatherWarningCode[][] Dangers =
    [
        [Lifted, HeavyRainAdvisory, HeavyRainWarning, HeavyRainDangerWarning, HeavyRainEmergencyWarning],
        [Lifted, LandslideAdvisory, LandslideWarning, LandslideDangerWarning, LandslideEmergencyWarning],
        [Lifted, StormSurgeAdvisory, StormSurgeWarning, StormSurgeDangerWarning, StormSurgeEmergencyWarning],
    ];

    // For each danger and city, its step.
    private readonly int[][] _steps = [.. Dangers.Select(_ => new int[Cities.Length])];
    private readonly DateTimeOffset?[] _changedAt = new DateTimeOffset?[Dangers.Length];

    protected override TelegramKind Kind => TelegramKind.HeavyRainWarning;

    protected override bool HasSerial => false;

    protected override bool CanBeCancelled => false;

    protected override byte[] Next(Envelope envelope, bool isLast)
    {
        int danger = Dice.Below(Dangers.Length);
        TelegramKind kind = Dice.OneIn(3)
            ? Dice.Pick(TelegramKind.WeatherWarningDigest, TelegramKind.WeatherWarningWithEmergency, TelegramKind.LandslideAlert)
            : Dangers[danger][1].IssuedIn;
        IEnumerable<TownItem> items = Cities.Select((city, at) => new TownItem(city, kind switch
        {
            TelegramKind.WeatherWarningDigest => Digest(at),
            TelegramKind.WeatherWarningWithEmergency => Older(at),
            TelegramKind.LandslideAlert => [CodeOf(Landslides, at).Level >= 4 ? new(new("警戒", "3"), "継続") : NotConcerned],
            _ => [Change(danger, at, envelope.SentAt)],
        }));
        return WeatherTelegrams.Towns(
            envelope with { Kind = kind, Office = kind == TelegramKind.WeatherWarningDigest ? Envelope.Headquarters : Office },
            kind == TelegramKind.LandslideAlert ? kind.Text : WeatherTelegrams.WarningsOfTowns,
            items);
    }

    private WeatherWarningCode CodeOf(int danger, int city) => Dangers[danger][_steps[danger][city]];

    private TownKind Change(int danger, int city, DateTimeOffset now)
    {
        WeatherWarningCode last = CodeOf(danger, city);
        _steps[danger][city] = Math.Clamp(_steps[danger][city] + Dice.Between(-2, 2), 0, Dangers[danger].Length - 1);
        _changedAt[danger] = now;
        return TownKind.Change(last, CodeOf(danger, city));
    }

    private IEnumerable<TownKind> Digest(int city) => Enumerable.Range(0, Dangers.Length)
        .Where(danger => CodeOf(danger, city) != Lifted)
        .Select(danger => TownKind.Continued(CodeOf(danger, city)) with { Since = _changedAt[danger] })
        .DefaultIfEmpty(TownKind.Nothing with { Since = _changedAt.Max() });

    // The older telegram writes level 4 as a plain warning, and has no kinds for landslides.
    private IEnumerable<TownKind> Older(int city) => Enumerable.Range(0, Dangers.Length)
        .Where(danger => danger != Landslides && CodeOf(danger, city) != Lifted)
        .Select(danger => CodeOf(danger, city).Level == 4 ? Dangers[danger][2] : CodeOf(danger, city))
        .Select(code => new TownKind(new(code.Names, code.Text), "継続"))
        .DefaultIfEmpty(TownKind.Nothing);
}
