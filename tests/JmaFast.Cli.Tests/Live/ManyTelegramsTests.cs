using System.Text;
using System.Text.Json.Nodes;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.Cli.Tests;

public class ManyTelegramsTests
{
    public static string? IdOf(string line) => (string?)JsonNode.Parse(line)!["Head"]!["EventID"];

    [Fact]
    public async Task Each_result_is_flushed_while_the_input_is_still_open()
    {
        await using var tool = new RunningTool("json", "-");
        foreach (string id in new[] { "1", "2" })
        {
            await tool.Input.WriteAsync(Telegram(id));
            Assert.Equal(id, IdOf(await tool.ReadLineAsync()));
        }

        await tool.Input.CompleteAsync();
        Assert.Equal(0, await tool.Status);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_error_s_position_counts_in_the_file(bool gzip)
    {
        // A telegram has five lines, the last of which is "</Report>".
        byte[] file = [.. Telegram("1"), .. "\r\n\r\n"u8, .. Telegram("2", "<a>"), .. Telegram("3"), .. " 日本"u8];

        Tool run = await Tool.PipeAsync(gzip ? Gzip(file) : file, "json", "-");

        Assert.Equal(["1", "3"], run.Lines.Select(IdOf));
        Assert.Equal(["-:10:105:", "-:15:11:"], run.ErrorLines.Select(line => line.Split(' ')[0]));
        Assert.Equal(1, run.Status);
    }

    [Fact]
    public async Task A_finding_s_position_counts_in_the_file()
    {
        Tool run = await Tool.PipeAsync([.. Telegram("1"), .. "\n"u8, .. Telegram("2")], "check", "-");

        Assert.Equal(["2", "3", "4", "7", "8", "9"], run.Lines.Select(line => line.Split(':')[1]).Distinct().Order());
    }

    [Theory]
    [InlineData("UTF-16")]
    [InlineData("Shift_JIS")]
    [InlineData("zip")]
    public async Task A_file_that_is_one_telegram_in_another_form_is_read(string form)
    {
        string text = Encoding.UTF8.GetString(Telegram("訓練1")).Replace("UTF-8", form, StringComparison.Ordinal) + "\n";
        byte[] file = form switch
        {
            "zip" => Zip(Telegram("訓練1")),
            "UTF-16" => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)],
            _ => CodePagesEncodingProvider.Instance.GetEncoding(form)!.GetBytes(text),
        };

        Tool run = await Tool.PipeAsync(file, "json", "-");

        Assert.Equal(("訓練1", ""), (IdOf(Assert.Single(run.Lines)), run.Error));
    }
}
