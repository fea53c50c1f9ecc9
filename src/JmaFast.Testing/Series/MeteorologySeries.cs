using JmaFast.Composing;

namespace JmaFast.Testing;

/// <summary>A series from the weather office of Miyagi.</summary>
internal abstract class MeteorologySeries(Scenario scenario) : Series(scenario)
{
    protected static Coded[] Cities { get; } =
        [new("石巻市", "0420200"), new("塩竈市", "0420300"), new("気仙沼市", "0420500"), new("南三陸町", "0460600")];

    protected override string EventId => "";

    protected override string Office => "仙台管区気象台";

    protected override int LongestGap => 1800;

    /// <summary>What a tornado advisory or a landslide alert says of a city that it does not concern.</summary>
    protected static TownKind NotConcerned { get; } = new(new("なし", "0"), "なし");
}

/// <summary>指定河川洪水予報: one river, whose level rises and falls. Each telegram names some of the cities on it.</summary>
internal sealed class FloodSeries(Scenario scenario) : MeteorologySeries(scenario)
{
    private const int Lifted = 1;

    private int _level = Lifted;

    protected override TelegramKind Kind => TelegramKind.RiverFloodForecast;

    protected override string EventId => "049999000100";

    protected override byte[] Next(Envelope envelope, bool isLast)
    {
        _level = _level == Lifted ? Dice.Between(2, 4) : Math.Clamp(_level + Dice.Between(-2, 2), Lifted, 5);
        return WeatherTelegrams.River(
            envelope,
            new("架空川", EventId),
            _level == Lifted ? null : _level,
            Dice.Shuffle(Cities)[..Dice.Between(1, Cities.Length)]);
    }
}

/// <summary>竜巻注意情報: some cities for about an hour.</summary>
internal sealed class TornadoSeries(Scenario scenario) : MeteorologySeries(scenario)
{
    protected override TelegramKind Kind => TelegramKind.TornadoAdvisory;

    protected override byte[] Next(Envelope envelope, bool isLast) => WeatherTelegrams.Towns(
        envelope with { ValidUntil = envelope.SentAt.AddMinutes(70) },
        "竜巻注意情報（市町村等）",
        Cities.Select((city, at) =>
            new TownItem(city, [at == 0 || Dice.OneIn(2) ? new(new(Kind.Text, "1"), "発表") : NotConcerned])));
}

/// <summary>府県気象防災速報: record rain. The branch of the EventID changes with each report.</summary>
internal sealed class FlashSeries(Scenario scenario) : MeteorologySeries(scenario)
{
    private DateTimeOffset _lastIssue;

    protected override TelegramKind Kind => TelegramKind.WeatherFlash;

    protected override string EventId => $"JPSN{Scenario.EventId}_{Envelope.IdOf(_lastIssue)}";

    protected override byte[] Next(Envelope envelope, bool isLast)
    {
        _lastIssue = envelope.SentAt;
        return (envelope with { Title = "宮城県気象防災速報（記録的短時間大雨）", EventId = EventId }).Write(
            report => report.MeteorologyBody(),
            new Announcement("情報タグ", new("情報タグ", ""), PlaceKind.WeatherArea, [new("東部", "040010")]) { Condition = "記録雨" });
    }
}
