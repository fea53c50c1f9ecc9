using JmaFast.Checks;

namespace JmaFast.Testing.Tests;

public sealed class DamageProperties
{
    [Fact]
    public void Damaged_bytes_are_accepted_exactly_when_XmlReader_accepts_them()
    {
        using var check = new ParserCheck();
        var verdicts = new HashSet<TelegramErrorKind>();
        Gen.OneOf(Seeded.AnyTelegram, Seeded.AnyTelegram.Respelled())
            .Damaged()
            .Holds(1000, telegram => verdicts.Add(check.Run(telegram.Bytes).Kind));
        Assert.Superset(
            new HashSet<TelegramErrorKind>
            {
                TelegramErrorKind.None,
                TelegramErrorKind.Truncated,
                TelegramErrorKind.MalformedXml,
                TelegramErrorKind.BadEncoding,
            },
            verdicts);
    }
}
