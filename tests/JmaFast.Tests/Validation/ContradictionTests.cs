using System.Text;

namespace JmaFast.Tests.Validation;

public sealed class ContradictionTests
{
    [Theory]
    [InlineData("tsunami-warning", ">津波警報</Name>", ">津波注意報</Name>", FindingKind.WrongName)]
    [InlineData("earthquake", ">石川県能登</Name>", ">富山県東部</Name>", FindingKind.WrongName)]
    [InlineData("earthquake", "Ｍ７．４", "Ｍ４．７", FindingKind.WrongDescription)]
    [InlineData("earthquake", "北緯", "南緯", FindingKind.WrongDescription)]
    [InlineData("tsunami-warning", "\"５ｍ\"", "\"巨大\"", FindingKind.WrongDescription)]
    public void A_changed_name_or_description_gets_a_warning(string sample, string before, string after, FindingKind kind)
    {
        string xml = File.ReadAllText(Repository.PathOf($"samples/{sample}.xml"));
        Assert.Empty(Find(xml));

        TelegramFindings findings = Find(xml.Replace(before, after, StringComparison.Ordinal));
        Assert.NotEmpty(findings);
        Assert.All(findings, finding => Assert.Equal((kind, FindingSeverity.Warning), (finding.Kind, finding.Severity)));
    }

    // Each of these was read in its telegram. The typhoons have a wrong position or radius, and the quakes a misspelled
    // area or a merged town.
    [SharedFact]
    public void Only_these_of_JMAs_telegrams_contradict_themselves() => Assert.Equal(
        "09_01_06 09_01_08 09_01_09 09_01_10 09_02_06 10_01_03 15_11_02 32-35_07_04 32-35_07_05 32-35_07_06 32-35_07_07",
        string.Join(' ', SharedFiles.AllTelegrams()
            .Where(path => Telegram.Parse(File.ReadAllBytes(path)).Report.FindContradictions().Count > 0)
            .Select(path => string.Join('_', Path.GetFileName(path).Split('_')[..3]))));

    [SharedFact]
    public void A_storm_surge_with_the_code_of_high_waves_is_found() => Assert.Single(
        Telegram.Parse(SharedFiles.Telegram("15_11_02_150916")).Report.FindContradictions(),
        finding => finding is { Line: 2573, Message: "The name '高潮特別警報' is not that of code 37, which is '波浪特別警報'." });

    private static TelegramFindings Find(string xml) => Telegram.Parse(Encoding.UTF8.GetBytes(xml)).Report.FindContradictions();
}
