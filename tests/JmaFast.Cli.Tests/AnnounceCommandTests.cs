using System.Text.Json.Nodes;

namespace JmaFast.Cli.Tests;

public class AnnounceCommandTests
{
    private static readonly string Tsunami = Repository.PathOf("samples/tsunami-warning.xml");
    private static readonly string Samples = Repository.PathOf("samples");

    [Fact]
    public async Task It_prints_the_three_forms_of_each_announcement()
    {
        Tool run = await Tool.RunAsync("announce", Tsunami, "--status", "drill", "--prefecture", "Ishikawa");
        JsonNode said = JsonNode.Parse(Assert.Single(run.Lines))!;
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("石川県能登に、大津波警報", (string?)said["text"], StringComparison.Ordinal);
        Assert.Contains("いしかわけんのとに、おおつなみけいほう", (string?)said["kana"], StringComparison.Ordinal);
        Assert.Contains("<sub alias=\"いしかわけんのと\">石川県能登</sub>", (string?)said["ssml"], StringComparison.Ordinal);
        Assert.Empty((await Tool.RunAsync("announce", Tsunami)).Output);
    }

    [Fact]
    public async Task A_script_has_the_readings_beside_the_names_and_a_missing_one_is_reported()
    {
        using var first = new TemporaryFolder();
        using var second = new TemporaryFolder();
        first.Write("AreaInformationCity.csv", "1720400,,輪島市,わじまし"u8);
        second.Write("PointVolcano.csv", "503,阿蘇山,あそさん"u8);
        Tool run = await Tool.RunAsync(
            "announce", "--names", first.Path, "--names", second.Path, Samples, "--status", "drill", "--prefecture", "17,43",
            "--output", "show");

        Assert.Equal(0, run.Status);
        Assert.Matches("(?s)輪島市（わじまし）です.*七尾市です.*阿蘇山（あそさん）", run.Output);
        Assert.Contains("jmafast: No table has a reading for the town '七尾市', whose code is 1720200.", run.ErrorLines);
    }

    [Theory]
    [InlineData("air")]
    [InlineData("announce")]
    public async Task English_needs_no_names_for_a_tsunami_and_a_wrong_language_or_file_is_a_wrong_call(string command)
    {
        Tool english = await Tool.RunAsync(command, Tsunami, "--status", "drill", "--language", "en");
        Assert.Matches("^[ -~\n]*Major Tsunami Warning[ -~\n]*$", english.Output);
        Assert.Equal(2, (await Tool.RunAsync(command, Tsunami, "--language", "fr")).Status);

        using var names = new TemporaryFolder();
        string path = names.Write("AreaRiver.csv", []);
        Tool refused = await Tool.RunAsync(command, Tsunami, "--names", names.Path);
        Assert.Equal((2, ""), (refused.Status, refused.Output));
        Assert.StartsWith($"jmafast: {path}: ", refused.Error, StringComparison.Ordinal);
    }
}
