namespace JmaFast.Testing;

/// <summary>津波警報・注意報・予報: each coast's level rises and falls, and the last telegram may lift them all.</summary>
/// <param name="scenario">The quake.</param>
/// <param name="isWhole">Whether 津波情報 repeats the levels in between, and the last telegram always ends the warnings.</param>
internal sealed class TsunamiSeries(Scenario scenario, bool isWhole = false) : Series(scenario)
{
    private static readonly (string Name, string Code)[] Coasts = [("岩手県", "210"), ("宮城県", "220"), ("福島県", "250"), ("茨城県", "300")];
    private static readonly Kind NoTsunami = new(Level.None, "津波なし", "00");

    private readonly Kind[] _kinds = [.. Enumerable.Repeat(NoTsunami, scenario.Dice.Between(1, Coasts.Length))];
    private bool _isFirst = true;
    private bool _isInformation;

    private enum Level
    {
        None,
        Forecast,
        Advisory,
        Warning,
        Major,
    }

    protected override string Title => _isInformation ? "津波情報a" : "津波警報・注意報・予報a";

    protected override string InfoKind => _isInformation ? "津波情報" : "津波警報・注意報・予報";

    protected override string HeadTitle => string.Join('・', _kinds.Select(kind => kind.Level).OrderDescending().Select(level => level switch
    {
        Level.Major => "大津波警報",
        Level.Warning => "津波警報",
        Level.Advisory => "津波注意報",
        _ => "津波予報",
    }).Distinct());

    protected override bool HasSerial => false;

    protected override DateTimeOffset? ValidUntil => isWhole && !_isInformation && _kinds.Max(kind => kind.Level) == Level.Forecast ? Now.AddHours(6) : null;

    protected override Element?[] Cancellation()
    {
        _isInformation = false;
        return base.Cancellation();
    }

    protected override Element?[] NextBody(bool isLast)
    {
        // Until a huge earthquake's size is known, heights are given in words.
        bool inWords = _isFirst && Dice.OneIn(4);
        bool lifts = isLast && !_isFirst && (isWhole || Dice.OneIn(2));
        _isInformation = isWhole && !_isFirst && !isLast && Dice.OneIn(2);
        var items = new List<Element>();
        for (int coast = 0; coast < _kinds.Length; coast++)
        {
            Kind last = _kinds[coast];
            Level level = _isInformation ? last.Level
                : lifts ? (Level)Dice.Below(2)
                : _isFirst ? (Level)Dice.Between(1, 4)
                : (Level)Math.Clamp((int)last.Level + Dice.Between(-1, 1), 1, 4);
            Kind kind = _kinds[coast] = KindOf(level, last.Level);
            items.Add(Seis(
                "Item",
                Coded("Area", Coasts[coast].Name, Coasts[coast].Code),
                Seis("Category", Coded("Kind", kind.Name, kind.Code), Coded("LastKind", last.Name, last.Code)),
                level < Level.Advisory ? null : Seis("FirstHeight", Arrival(Scenario.Origin.AddMinutes(20 + (10 * coast)))),
                level == Level.None ? null : Seis("MaxHeight", Height(level, inWords).With("type", "津波の高さ").With("unit", "m"))));
        }

        _isFirst = false;
        return [Seis("Tsunami", Seis("Forecast", items)), Scenario.Located(isAbove8: inWords)];
    }

    private static Kind KindOf(Level level, Level last) => level switch
    {
        Level.Major => last == Level.Major ? new(level, "大津波警報", "52") : new(level, "大津波警報：発表", "53"),
        Level.Warning => new(level, "津波警報", "51"),
        Level.Advisory => new(level, "津波注意報", "62"),
        Level.Forecast => new(level, "津波予報（若干の海面変動）", last >= Level.Warning ? "73" : last == Level.Advisory ? "72" : "71"),
        _ => last >= Level.Warning ? new(level, "警報解除", "50") : last == Level.Advisory ? new(level, "津波注意報解除", "60") : NoTsunami,
    };

    private Element Arrival(DateTimeOffset time) => time > Now ? Seis("ArrivalTime", time) : Seis("Condition", "津波到達中と推測");

    private Element Height(Level level, bool inWords)
    {
        (string metres, string description) = level switch
        {
            Level.Forecast => ("0.2", "０．２ｍ未満"),
            Level.Advisory => inWords ? ("NaN", "") : ("1", "１ｍ"),
            Level.Warning => inWords ? ("NaN", "高い") : ("3", "３ｍ"),
            _ => inWords ? ("NaN", "巨大") : Dice.Pick(("5", "５ｍ"), ("10", "１０ｍ"), ("10", "１０ｍ超")),
        };
        return Scenario.Shared("TsunamiHeight", metres, description).With("condition", metres == "NaN" ? "不明" : null);
    }

    private sealed record Kind(Level Level, string Name, string Code);
}
