using System.Text;
using System.Text.Json.Nodes;

namespace JmaFast.Cli.Tests;

public class OlderFormatTests
{
    private static readonly int Count = Directory.GetFiles(Sample.OlderFolder).Length;

    [Fact]
    public async Task Json_and_check_read_every_older_format()
    {
        Tool json = await Tool.RunAsync("json", Sample.OlderFolder);
        Tool check = await Tool.RunAsync("check", Sample.OlderFolder);
        Assert.Equal((0, "", Count), (json.Status, json.Error, json.Lines.Length));
        Assert.Equal("架空地方気象台", (string?)JsonNode.Parse(json.Lines[0])!["head"]!["editorialOffice"]);
        Assert.Equal((0, ""), (check.Status, check.Error));
    }

    [Theory]
    [InlineData("2003-warning", "[高潮警報]    発表  北浜")]
    [InlineData("2003-forecast", "9日9時～:-3度")]
    [InlineData("draft-0.1-eew", "[震度5弱以上]  架空県沿岸")]
    [InlineData("draft-0.1-warning", "訓練 DRILL")]
    [InlineData("draft-0.9-seismology", "[震度４]  北浜市")]
    public async Task Show_reads_them(string name, string text) =>
        Assert.Contains(text, (await Tool.PipeAsync(Wire.Bytes(TextOf(name)), "show", "-")).Output, StringComparison.Ordinal);

    [Fact]
    public async Task Gzipped_Shift_JIS_reads_among_other_formats()
    {
        byte[] old = Wire.Gzip(
            CodePagesEncodingProvider.Instance.GetEncoding("Shift_JIS")!.GetBytes(
                TextOf("2003-warning").Replace("UTF-8", "Shift_JIS", StringComparison.Ordinal)));
        Tool run = await Tool.PipeAsync(
            [.. old, .. Sample.Of("eew"), .. Wire.Bytes(TextOf("2003-forecast")), .. Wire.Bytes(TextOf("draft-0.1-eew"))],
            "json",
            "-");
        Assert.Equal((0, "", 4), (run.Status, run.Error, run.Lines.Length));
        Assert.Contains("北浜", run.Lines[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Check_finds_their_errors()
    {
        Tool run = await Tool.PipeAsync(
            Wire.Bytes(TextOf("2003-warning").Replace("2005-01-08T", "someday ", StringComparison.Ordinal)), "check", "-");
        Assert.Equal(1, run.Status);
        Assert.StartsWith("-:5:", Assert.Single(run.Lines), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_damaged_one_gets_its_own_error()
    {
        Tool run = await Tool.PipeAsync(
            Wire.Bytes(TextOf("2003-warning").Replace("</title>", "</titel>", StringComparison.Ordinal)), "json", "-");
        Assert.Matches("^-:4:\\d+: .*titel", Assert.Single(run.ErrorLines));
    }

    [Theory]
    [InlineData("decode")]
    [InlineData("track")]
    public async Task Other_commands_name_the_package_that_reads_them(string command)
    {
        Tool run = await Tool.RunAsync(command, Sample.OlderFolder);
        Assert.Equal(
            (1, "", Count),
            (run.Status, run.Output, run.ErrorLines.Count(line => line.Contains("JmaFast.Legacy", StringComparison.Ordinal))));
    }

    [Fact]
    public async Task Filters_apply_to_them()
    {
        Assert.Single((await Tool.RunAsync("json", Sample.OlderFolder, "--area", "9912")).Lines);
        Assert.Equal(3, (await Tool.RunAsync("json", Sample.OlderFolder, "--status", "drill")).Lines.Length);
    }

    private static string TextOf(string name) => File.ReadAllText(Path.Combine(Sample.OlderFolder, $"{name}.xml"));
}
