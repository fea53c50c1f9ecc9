namespace JmaFast.Testing;

/// <summary>
/// Some hours of an invented disaster in north-east Japan: the telegrams of several hazards, as they were issued and
/// as they might arrive.
/// </summary>
public sealed class TestScenario
{
    // A tsunami warning is always ended, so each of its telegrams needs the last of its series.
    private readonly IReadOnlyDictionary<TestTelegram, TestTelegram> _endings;

    private TestScenario(
        (DateTimeOffset Start, DateTimeOffset End) period,
        IEnumerable<TestTelegram> telegrams,
        IEnumerable<TestTelegram> arrivals,
        IReadOnlyDictionary<TestTelegram, TestTelegram> endings) =>
        ((Start, End), Telegrams, Arrivals, _endings) = (period, [.. telegrams], [.. arrivals], endings);

    /// <summary>A time just before the first telegram is sent.</summary>
    public DateTimeOffset Start { get; }

    /// <summary>When the last telegram is sent. A scenario that has been shortened keeps its end.</summary>
    public DateTimeOffset End { get; }

    /// <summary>Each telegram once, in the order in which they were sent. Corrections and cancellations are among them.</summary>
    public IReadOnlyList<TestTelegram> Telegrams { get; }

    /// <summary>The same telegrams as a bad line would deliver them: each at least once, some late, and some twice.</summary>
    public IReadOnlyList<TestTelegram> Arrivals { get; }

    /// <summary>The telegrams as XML, in the order of their arrival.</summary>
    public override string ToString() => string.Join('\n', Arrivals);

    internal static TestScenario Of(Dice dice, int episodes, DateTimeOffset? start, string status)
    {
        DateTimeOffset first = start is { } given
            ? given.AddTicks(-(given.UtcTicks % TimeSpan.TicksPerSecond))
            : Scenario.AnyTime(dice);

        // An earthquake may come twice, with the same coasts and areas. The others have fixed places, so they come once.
        Func<Scenario, (Series Series, int Count)[]>[] kinds =
        [
            Earthquake,
            Earthquake,
            scenario => [(new WeatherSeries(scenario), dice.Between(2, 12))],
            scenario => [(new FloodSeries(scenario), dice.Between(1, 6))],
            scenario => [(new TornadoSeries(scenario), dice.Between(1, 3)), (new FlashSeries(scenario), dice.Between(1, 3))],
            scenario => [(new VolcanoSeries(scenario), dice.Between(1, 3))],
            scenario => [(new NankaiSeries(scenario), dice.Between(1, 3))],
        ];
        List<(DateTimeOffset SentAt, TestTelegram Telegram)> issued = [];
        Dictionary<TestTelegram, TestTelegram> endings = [];
        foreach ((Series series, int count) in dice.Shuffle(kinds).Take(episodes)
            .SelectMany((kind, at) => kind(new Scenario(dice, first.AddSeconds((300 * at) + dice.Below(300))))))
        {
            (DateTimeOffset, TestTelegram Telegram)[] telegrams = series.Issue(count, status);
            issued.AddRange(telegrams);
            foreach ((_, TestTelegram telegram) in series is TsunamiSeries ? telegrams : [])
            {
                endings[telegram] = telegrams[^1].Telegram;
            }
        }

        issued = [.. issued.OrderBy(each => each.SentAt)];
        return new((first, issued[^1].SentAt), issued.Select(each => each.Telegram), ArrivalsOf(issued, dice), endings);
    }

    /// <summary>
    /// The same period with only these arrivals. Null if there are none, or if they leave a tsunami warning without its end.
    /// </summary>
    internal TestScenario? With(IReadOnlyList<TestTelegram> arrivals) =>
        arrivals.Count > 0 && arrivals.All(each => arrivals.Contains(_endings.GetValueOrDefault(each, each)))
            ? new((Start, End), Telegrams.Where(arrivals.Contains), arrivals, _endings)
            : null;

    // Most come at once. A late one is overtaken by the next few, or by all.
    private static IEnumerable<TestTelegram> ArrivalsOf(List<(DateTimeOffset SentAt, TestTelegram Telegram)> issued, Dice dice)
    {
        TimeSpan Delay() => TimeSpan.FromSeconds(dice.Skewed(1, 4 * 3600));
        return issued.Select(each => (At: dice.OneIn(4) ? each.SentAt + Delay() : each.SentAt, each.Telegram))
            .Concat(issued.Where(_ => dice.OneIn(4)).Select(each => (At: each.SentAt + Delay(), each.Telegram)))
            .OrderBy(each => each.At)
            .Select(each => each.Telegram);
    }

    private static (Series, int)[] Earthquake(Scenario quake) =>
    [
        (new EewSeries(quake, isWarning: false), quake.Dice.Between(1, 5)),
        (new EewSeries(quake, isWarning: true), quake.Dice.Below(3)),
        (new EarthquakeSeries(quake, TelegramKind.IntensityFlash), quake.Dice.Below(3)),
        (new EarthquakeSeries(quake, TelegramKind.HypocenterReport), quake.Dice.Below(3)),
        (new EarthquakeSeries(quake), quake.Dice.Between(1, 3)),
        (new EarthquakeSeries(quake, TelegramKind.HypocenterUpdate), quake.Dice.Below(2)),
        (new TsunamiSeries(quake, isWhole: true), quake.Dice.Pick(0, 2, 4, 6)),
    ];
}
