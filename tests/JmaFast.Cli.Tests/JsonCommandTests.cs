using System.Text.Json.Nodes;

namespace JmaFast.Cli.Tests;

public class JsonCommandTests
{
    [SharedFact]
    public async Task Every_shared_telegram_gives_one_line_and_status_0()
    {
        Tool run = await Tool.RunAsync("json", SharedFiles.PathOf("jma/telegrams"));
        Assert.Equal((0, "", 762), (run.Status, run.Error, run.Lines.Length));
        Assert.DoesNotContain("\\u", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_folder_is_read_in_name_order_and_a_bad_file_costs_no_other()
    {
        using var folder = new TemporaryFolder();
        folder.Write("c.XML", Repository.Read("samples/volcano-warning.xml"));
        folder.Write("a/z.xml", Repository.Read("samples/weather-warning.xml"));
        string bad = folder.Write("b.xml", "<Report xmlns=\"http://xml.kishou.go.jp/jmaxml1/\">\n<Control></Report>"u8);
        folder.Write("notes.txt", "no telegram"u8);

        Tool run = await Tool.RunAsync("json", folder.Path);

        Assert.Equal(1, run.Status);
        Assert.Equal(["Meteorology", "Volcanology"], run.Lines.Select(line => (string?)JsonNode.Parse(line)!["bodyKind"]));
        Assert.StartsWith(
            $"{bad}:2:10: The end tag </Report> does not match", Assert.Single(run.ErrorLines), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_dash_reads_standard_input()
    {
        Tool run = await Tool.PipeAsync(Repository.Read("samples/eew.xml"), "json", "-");
        Assert.Equal("訓練", (string?)JsonNode.Parse(Assert.Single(run.Lines))!["Control"]!["Status"]);
    }

    [Fact]
    public async Task A_missing_file_is_named_and_the_run_goes_on()
    {
        Tool run = await Tool.RunAsync("json", "missing.xml", Repository.PathOf("samples/eew.xml"));
        Assert.Equal((1, 1), (run.Status, run.Lines.Length));
        Assert.StartsWith("missing.xml: There is no such file", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData]
    [InlineData("json")]
    [InlineData("jsno", "samples")]
    [InlineData("json", "--pretty", "samples")]
    public async Task A_wrong_call_gives_status_2(params string[] args)
    {
        Tool run = await Tool.RunAsync(args);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.StartsWith("jmafast: ", run.Error, StringComparison.Ordinal);
    }
}
