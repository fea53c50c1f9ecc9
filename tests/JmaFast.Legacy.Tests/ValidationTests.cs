namespace JmaFast.Legacy.Tests;

public sealed class ValidationTests
{
    [SharedTheory]
    [MemberData(nameof(Documents.Examples), MemberType = typeof(Documents))]
    public void An_example_departs_at_most_from_an_open_list_of_values(string name) => AssertValid(Specifications.Example(name));

    [Theory]
    [MemberData(nameof(Documents.Fixtures), MemberType = typeof(Documents))]
    public void A_fixture_departs_at_most_from_an_open_list_of_values(string name) => AssertValid(Documents.Fixture(name));

    [Theory]
    [InlineData("2003-warning", " level=\"警報\"", "", "level")]
    [InlineData("draft-0.1-eew", ">6.9<", ">big<", "big")]
    [InlineData("draft-0.9-seismology", "<Type>試験", "<Type>本番", "本番")]
    public void A_departure_from_its_own_dictionary_is_an_error(string name, string from, string to, string named)
    {
        TelegramFindings findings = Validate(Documents.Fixture(name).Replace(from, to));

        Assert.True(findings.HasErrors);
        Assert.Contains(named, findings.ToString());
    }

    private static void AssertValid(string xml)
    {
        TelegramFindings findings = Validate(xml);
        Assert.True(
            findings.All(each => each is { Severity: FindingSeverity.Warning, Kind: FindingKind.UnlistedValue }),
            findings.ToString());
    }

    private static TelegramFindings Validate(string xml)
    {
        using var parser = new LegacyParser();
        return parser.Parse(Documents.ShiftJis(xml)).AsElement().Validate();
    }
}
