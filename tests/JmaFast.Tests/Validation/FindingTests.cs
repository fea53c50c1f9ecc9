using System.Text;

namespace JmaFast.Tests.Validation;

public sealed class FindingTests
{
    [Theory]
    [InlineData("\n", "utf-8")]
    [InlineData("\r\n", "utf-8")]
    [InlineData("\r", "utf-16")]
    public void Findings_come_in_order_with_their_line_and_column(string lineEnd, string encoding)
    {
        string xml = Specimen.Xml.Replace("<Status>試験</Status>", "")
            .Replace("03:04:05Z", "03:04Z")
            .Replace("<eb:Magnitude", "<eb:Magnitude 謎=''")
            .ReplaceLineEndings(lineEnd);
        Assert.Equal(
            [
                "3:1: error: /Report/Control: The element lacks 'Status', which must occur once.",
                "4:21: error: /Report/Control/DateTime: '2030-01-02T03:04Z' is not a time such as 2027-09-01T10:00:00+09:00 "
                    + "(xs:dateTime).",
                "15:17: error: /Report/Body/Earthquake/Magnitude/@謎: The element has no attribute '謎' in no namespace.",
            ],
            Specimen.Validate(Encoding.GetEncoding(encoding).GetBytes('\uFEFF' + xml)).ToString().Split('\n'));
    }

    [Fact]
    public void A_finding_is_short_and_has_no_control_characters()
    {
        string name = "a\u200D" + new string('b', 5000);
        TelegramFindings findings = Specimen.Validate(
            Specimen.With("試験</Status>", $"a\n&#13;\t\u009B2J\u202E\u2028{name}</Status><{name} xmlns='&#x85;'/>"));
        Assert.Equal(
            [FindingKind.UnlistedValue, FindingKind.TooLong, FindingKind.UnknownElement],
            findings.Select(finding => finding.Kind));
        Assert.StartsWith("'a&#xA;&#xD;&#x9;&#x9B;2J&#x202E;&#x2028;a&#x200D;bb", findings[0].Message);
        Assert.All(findings, finding => Assert.Matches(@"\A[^\p{Cc}\p{Cf}\p{Zl}]{1,300}\z", finding.ToString()));
    }

    [Fact]
    public void Very_many_findings_on_one_line_each_have_their_column()
    {
        const int Count = 100_000;
        TelegramFindings findings = Specimen.Validate(
            Specimen.With("</Body>", string.Concat(Enumerable.Repeat("<謎/>", Count)) + "</Body>"), int.MaxValue);
        Assert.True(
            findings.Select(each => (each.Line, each.Column))
                .SequenceEqual(Enumerable.Range(0, Count).Select(at => (17, 1 + (4 * at)))));
    }

    [Fact]
    public void Warnings_past_the_limit_are_counted_and_hide_no_error()
    {
        string warnings = string.Concat(Enumerable.Repeat("<eb:Magnitude type='Mj'>1e999</eb:Magnitude>", 5));
        TelegramFindings findings =
            Specimen.Validate(Specimen.With("</Earthquake>", warnings + "<Novel/></Earthquake>"), maxFindings: 2);
        Assert.Equal((1, 5), (findings.ErrorCount, findings.WarningCount));
        Assert.Equal(["Magnitude[2]", "Magnitude[3]", "Novel"], findings.Select(each => each.Path.Split('/')[^1]));
    }

    [Fact]
    public void An_element_is_validated_alone_under_its_whole_path()
    {
        using var parser = new TelegramParser();
        Report report = parser.Parse(Specimen.With("</Earthquake>", "<eb:Magnitude>1</eb:Magnitude></Earthquake><Novel/>"));
        Assert.Empty(report.Head.AsElement().Validate());
        TelegramFinding finding = Assert.Single(report.Body.Seismology.Earthquake.FirstOrDefault().AsElement().Validate());
        Assert.Equal(("/Report/Body/Earthquake/Magnitude[2]", 15, 45), (finding.Path, finding.Line, finding.Column));
    }

    [Fact]
    public void A_header_alone_lacks_its_body()
    {
        using var parser = new TelegramParser();
        Assert.Contains("'Body'", Assert.Single(parser.ParseHeader(Encoding.UTF8.GetBytes(Specimen.Xml)).Validate()).Message);
    }

    [Fact]
    public void An_absent_report_does_not_pass_as_valid() =>
        Assert.Throws<InvalidOperationException>(() => default(Report).Validate());

    [Fact]
    public void The_samples_have_no_errors() =>
        Assert.All(Repository.Samples, path => Assert.False(Specimen.Validate(File.ReadAllBytes(path)).HasErrors));

    [SharedFact]
    public void No_shared_telegram_has_an_error() =>
        Assert.All(SharedFiles.Telegrams(), path => Assert.False(Specimen.Validate(File.ReadAllBytes(path), 0).HasErrors));

    [Fact]
    public void The_documented_example_prints_the_finding()
    {
        byte[] bytes = Specimen.With("試験", "本番");
        using var log = new StringWriter();

        // <example>
        using var parser = new TelegramParser();
        TelegramFindings findings = parser.Parse(bytes).Validate();
        foreach (TelegramFinding finding in findings)
        {
            log.WriteLine($"{finding.Severity} at {finding.Path}, line {finding.Line}: {finding.Message}");
        }
        // </example>

        Assert.StartsWith(
            "Error at /Report/Control/Status, line 5: '本番' is not one of '通常', '訓練', '試験', /CC[A-Z]/", log.ToString());
    }
}
