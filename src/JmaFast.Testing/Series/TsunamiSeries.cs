using JmaFast.Composing;

namespace JmaFast.Testing;

/// <summary>津波警報・注意報・予報: each coast's level rises and falls, and the last telegram may lift them all.</summary>
/// <param name="scenario">The quake.</param>
/// <param name="isWhole">Whether 津波情報 repeats the levels in between, and the last telegram always ends the warnings.</param>
internal sealed class TsunamiSeries(Scenario scenario, bool isWhole = false) : Series(scenario)
{
    private static readonly Coded[] Coasts = [new("岩手県", "210"), new("宮城県", "220"), new("福島県", "250"), new("茨城県", "300")];

    private static readonly TsunamiLevel[] Levels =
        [TsunamiLevel.None, TsunamiLevel.Forecast, TsunamiLevel.Advisory, TsunamiLevel.Warning, TsunamiLevel.MajorWarning];

    private readonly CoastForecast[] _coasts =
    [
        .. Coasts.Take(scenario.Dice.Between(1, Coasts.Length))
            .Select((coast, at) =>
                new CoastForecast(coast, TsunamiLevel.None) { Arrival = scenario.Origin.AddMinutes(20 + (10 * at)) }),
    ];

    private bool _isFirst = true;

    protected override TelegramKind Kind => TelegramKind.TsunamiWarning;

    protected override bool HasSerial => false;

    protected override byte[] Next(Envelope envelope, bool isLast)
    {
        // Until a huge earthquake's size is known, heights are given in words.
        bool inWords = _isFirst && Dice.OneIn(4);
        bool lifts = isLast && !_isFirst && (isWhole || Dice.OneIn(2));
        bool isInformation = isWhole && !_isFirst && !isLast && Dice.OneIn(2);
        for (int at = 0; at < _coasts.Length; at++)
        {
            CoastForecast last = _coasts[at];
            TsunamiLevel level = isInformation ? last.Level : NextLevel(last.Level, lifts);
            _coasts[at] = last with
            {
                Level = level,
                Last = last.Code,
                Height = inWords ? TsunamiHeightClass.InWords(level) : AnyHeightOf(level),
            };
        }

        _isFirst = false;
        envelope = isInformation
            ? envelope with { Kind = TelegramKind.TsunamiInformation }
            : envelope with { ValidUntil = isWhole ? TsunamiTelegrams.ExpiryOf(_coasts, envelope.SentAt) : null };
        return TsunamiTelegrams.Write(envelope, Scenario.Located(isAbove8: inWords), _coasts);
    }

    private TsunamiLevel NextLevel(TsunamiLevel last, bool lifts)
    {
        if (lifts)
        {
            return Levels[Dice.Below(2)];
        }

        return Levels[_isFirst ? Dice.Between(1, 4) : Math.Clamp(Array.IndexOf(Levels, last) + Dice.Between(-1, 1), 1, 4)];
    }

    private TsunamiHeightClass AnyHeightOf(TsunamiLevel level) =>
        level == TsunamiLevel.None
            ? TsunamiHeightClass.None
            : Dice.Pick(Array.FindAll(TsunamiHeightClass.All, each => each.Level == level));
}
