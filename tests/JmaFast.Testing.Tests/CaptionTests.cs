namespace JmaFast.Testing.Tests;

// <example>
public sealed class CaptionTests
{
    // The handler under test: the caption that a telegram puts on air, if any.
    private static string? Caption(byte[] bytes)
    {
        using var parser = new TelegramParser();
        return parser.TryParse(bytes, out Report report, out _)
            && Eew.TryRead(report, out Eew eew)
            && eew is { Status: Status.Normal, IsWarning: true, IsCancellation: false }
            ? $"緊急地震速報 {eew.Quake.Name.ToString()}"
            : null;
    }

    [Fact]
    public void A_drill_never_goes_on_air() =>
        TelegramGen.EewSeries(Status.Drill).Sample(series => series.All(each => Caption(each.Bytes) is null));

    [Fact]
    public void Spelling_does_not_change_the_caption() =>
        (from series in TelegramGen.EewSeries(Status.Normal)
         from respelled in TelegramGen.Respelling(series[0].Bytes)
         select (series[0], respelled))
        .Sample((original, respelled) => Caption(original.Bytes) == Caption(respelled.Bytes));

    [Fact]
    public void A_damaged_test_telegram_is_ignored_without_an_exception() =>
        (from telegram in TelegramGen.Valid(BodyKind.Seismology)
         from damaged in TelegramGen.Damage(telegram.Bytes)
         select damaged)
        .Sample(damaged => Caption(damaged.Bytes) is null);
}
// </example>
