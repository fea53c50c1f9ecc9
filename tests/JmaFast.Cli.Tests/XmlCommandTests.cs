using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace JmaFast.Cli.Tests;

public sealed class XmlCommandTests
{
    [Fact]
    public async Task It_prints_one_document_after_another_which_give_the_same_JSON()
    {
        Tool json = await Tool.RunAsync("json", Repository.PathOf("samples"));
        Tool xml = await Tool.PipeAsync(Wire.Bytes(json.Output), "xml", "-");

        Assert.Equal(
            (0, json.Lines.Length), (xml.Status, xml.Lines.Count(line => line.StartsWith("<?xml ", StringComparison.Ordinal))));
        Assert.Equal(json.Output, (await Tool.PipeAsync(Wire.Bytes(xml.Output), "json", "-")).Output);
    }

    [Fact]
    public async Task Text_stays_text()
    {
        const string Text = "a<b>&amp;]]>\r\n<?xml c";
        JsonNode json = await EewAsync();
        json["Head"]!["Title"] = Text;

        Tool xml = await Tool.PipeAsync(Wire.Bytes(json.ToJsonString()), "xml", "-");
        Assert.Equal(Text, XElement.Parse(xml.Output).Elements().ElementAt(1).Elements().First().Value);
    }

    [Fact]
    public async Task A_bad_line_gets_its_number_and_path_and_costs_no_other()
    {
        using var folder = new TemporaryFolder();
        JsonNode lacking = await EewAsync();
        string good = lacking.ToJsonString();
        lacking["Control"]!.AsObject().Remove("Status");
        string input =
            folder.Write("in.jsonl", Wire.Bytes($"\uFEFF{good}\r\n{{\"control\n\n{lacking.ToJsonString()}\n[]\n{good}"));
        string existing = folder.Write("out/000001.xml", "mine"u8);

        Tool xml = await Tool.RunAsync("xml", input, "--folder", Path.GetDirectoryName(existing)!);
        Assert.Equal((1, "", "mine"), (xml.Status, xml.Output, await File.ReadAllTextAsync(existing)));
        Assert.Collection(
            xml.ErrorLines,
            line => Assert.Matches(@"in\.jsonl:2:\d+: The line is not JSON", line),
            line =>
                Assert.Contains("in.jsonl:4: /Report/Control/Status: The element is required", line, StringComparison.Ordinal),
            line => Assert.Contains("in.jsonl:5: /Report: ", line, StringComparison.Ordinal));
        Assert.Equal(
            ["000001.xml", "000002.xml", "000003.xml"],
            Directory.GetFiles(Path.GetDirectoryName(existing)!).Select(Path.GetFileName).Order());
    }

    private static async Task<JsonNode> EewAsync() =>
        JsonNode.Parse((await Tool.PipeAsync(Sample.Of("eew"), "json", "-")).Output)!;
}
