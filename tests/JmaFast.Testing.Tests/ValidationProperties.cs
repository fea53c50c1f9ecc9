using JmaFast.Tests.Validation;

namespace JmaFast.Testing.Tests;

public sealed class ValidationProperties
{
    [SharedFact]
    public void Generated_telegrams_are_valid_by_JMAs_schemas() =>
        Gen.OneOf(Seeded.AnyTelegram, Seeded.AnyTelegram.Respelled())
            .Holds(600, telegram => Assert.Null(XsdOracle.ErrorIn(telegram.Bytes)));

    [SharedFact]
    public void Validation_finds_an_error_exactly_when_XmlSchemaSet_does() => AssertAgreement(Seeded.AnyTelegram, 2000);

    [SharedFact]
    public void They_agree_on_departures_from_JMAs_own_telegrams()
    {
        string[] small =
        [
            .. SharedFiles.Telegrams()
                .Where(path => new FileInfo(path).Length < 12_000 && !path.Contains("resaved", StringComparison.Ordinal)),
        ];
        AssertAgreement(Gen.OneOf(small).Select(path => new TestTelegram(File.ReadAllBytes(path))), 600);
    }

    private static void AssertAgreement(Gen<TestTelegram> telegrams, int count)
    {
        using var parser = new TelegramParser();
        int valid = 0, invalid = 0;
        telegrams.Departed().Holds(count, telegram =>
        {
            string? expected = XsdOracle.ErrorIn(telegram.Bytes);
            TelegramFindings findings = parser.Parse(telegram.Bytes).Validate();
            Assert.True(findings.HasErrors == (expected is not null), $"XmlSchemaSet: {expected}\nValidate: {findings}");
            _ = findings.HasErrors ? invalid++ : valid++;
        });
        Assert.True(Math.Min(valid, invalid) > count / 20, $"{valid} valid and {invalid} invalid");
    }
}
