using CsCheck;

namespace JmaFast.Testing;

/// <summary>CsCheck generators of telegrams, and of the ways in which one can arrive.</summary>
/// <remarks>
/// Generated telegrams are marked 試験 unless another <see cref="Status"/> is asked for; <see cref="Status.Unknown"/>
/// gives codes such as <c>CCA</c>.
/// </remarks>
public static class TelegramGen
{
    /// <summary>
    /// Any telegram that the dictionary allows, with any of the three bodies. Its values are valid but need not make sense.
    /// </summary>
    /// <remarks>A failure shrinks towards a telegram with only what is required and what makes it fail.</remarks>
    public static Gen<TestTelegram> Valid(Status status = Status.Test) =>
        ValidOf([BodyKind.Meteorology, BodyKind.Seismology, BodyKind.Volcanology], status);

    /// <summary>
    /// Any telegram that the dictionary allows with this body. <see cref="BodyKind.Unknown"/> gives a body in
    /// a foreign namespace.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The body is <see cref="BodyKind.None"/>: a valid telegram has one.
    /// </exception>
    public static Gen<TestTelegram> Valid(BodyKind body, Status status = Status.Test) =>
        body == BodyKind.None || !Enum.IsDefined(body)
            ? throw new ArgumentOutOfRangeException(nameof(body), body, "A valid telegram has a body.")
            : ValidOf([body], status);

    /// <summary>
    /// The 緊急地震速報 forecasts or warnings of one earthquake, in the order of issue. Any report may be corrected, and the
    /// series may end in a cancellation.
    /// </summary>
    public static Gen<TestTelegram[]> EewSeries(Status status = Status.Test) =>
        SeriesOf(status, scenario => new EewSeries(scenario));

    /// <summary>
    /// The 震源・震度に関する情報 of one earthquake, in the order of issue. Any report may be corrected, and the series may
    /// end in a cancellation.
    /// </summary>
    public static Gen<TestTelegram[]> EarthquakeSeries(Status status = Status.Test) =>
        SeriesOf(status, scenario => new EarthquakeSeries(scenario));

    /// <summary>
    /// The 津波警報・注意報・予報 of one earthquake, raised, lowered and lifted. Any report may be corrected, and the series may
    /// end in a cancellation.
    /// </summary>
    public static Gen<TestTelegram[]> TsunamiSeries(Status status = Status.Test) =>
        SeriesOf(status, scenario => new TsunamiSeries(scenario));

    /// <summary>
    /// A whole scenario: earthquakes with their early warnings and tsunamis, weather warnings, a flood, a tornado, a
    /// volcano and a Nankai Trough alert.
    /// </summary>
    /// <param name="status">The status of every telegram.</param>
    /// <param name="start">When it starts; null for any time in the 2030s.</param>
    /// <remarks>
    /// A scenario has from two of those hazards to all. Every tsunami warning is lifted or cancelled in the end. When a property
    /// fails, <see cref="ScenarioChecks"/> prints the shortest series for which it still does.
    /// </remarks>
    public static Gen<TestScenario> Scenario(Status status = Status.Test, DateTimeOffset? start = null) =>
        new DiceGen<TestScenario>(
            2,
            7,
            (dice, episodes) => TestScenario.Of(dice, episodes, start, Values.Of(status, dice)),
            each => each.Arrivals.Count);

    /// <summary>
    /// The same telegram with other prefixes, indentation, quotes, references, CDATA, comments, line ends or encoding.
    /// </summary>
    /// <exception cref="TelegramFormatException">The bytes are no telegram.</exception>
    public static Gen<TestTelegram> Respelling(ReadOnlySpan<byte> telegram)
    {
        Element root = Element.Parse(telegram);
        return new DiceGen<TestTelegram>(
            0, Speller.Freedoms.Length, (dice, count) => Speller.Respell(root, dice, count), each => each.Bytes.Length);
    }

    /// <summary>
    /// The telegram, still well formed, after edits that usually break the dictionary: elements lost, doubled or moved,
    /// and odd values or attributes.
    /// </summary>
    /// <exception cref="TelegramFormatException">The bytes are no telegram.</exception>
    public static Gen<TestTelegram> Departure(ReadOnlySpan<byte> telegram)
    {
        Element root = Element.Parse(telegram);
        return new DiceGen<TestTelegram>(
            1, 3, (dice, count) => Speller.Plain(Departures.Apply(root, dice, count)), each => each.Bytes.Length);
    }

    /// <summary>
    /// Other bytes than these: cut off, or with bytes changed, lost, doubled or added. Some are still well formed.
    /// </summary>
    public static Gen<TestTelegram> Damage(ReadOnlySpan<byte> telegram)
    {
        byte[] bytes = telegram.ToArray();
        return new DiceGen<TestTelegram>(
            1, 4, (dice, count) => new TestTelegram(ByteDamage.Apply(bytes, dice, count)), each => each.Bytes.Length);
    }

    /// <summary>The same bytes, cut anywhere as a network would: from one piece down to single bytes.</summary>
    public static Gen<SegmentedBytes> Segmentation(ReadOnlySpan<byte> bytes)
    {
        byte[] copy = bytes.ToArray();
        return new DiceGen<SegmentedBytes>(
            0, 64, (dice, count) => SegmentedBytes.Cut(copy, dice, count), each => each.Segments.Count);
    }

    private static DiceGen<TestTelegram> ValidOf(BodyKind[] bodies, Status status) =>
        new(
            0,
            96,
            (dice, wishes) => Speller.Plain(new TreeGrower(dice).Grow(dice.Pick(bodies), Values.Of(status, dice), wishes)),
            each => each.Bytes.Length);

    private static DiceGen<TestTelegram[]> SeriesOf(Status status, Func<Scenario, Series> create) =>
        new(
            1,
            8,
            (dice, count) => [.. create(new Scenario(dice)).Issue(count, Values.Of(status, dice)).Select(each => each.Telegram)],
            series => series.Sum(each => each.Bytes.Length));
}
