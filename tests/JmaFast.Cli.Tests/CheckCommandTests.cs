using System.Text;

namespace JmaFast.Cli.Tests;

public sealed class CheckCommandTests
{
    private static readonly string Eew = File.ReadAllText(Repository.PathOf("samples/eew.xml"));

    [Fact]
    public async Task A_valid_telegram_prints_nothing() =>
        Assert.Equal(new Tool(0, "", ""), await Tool.RunAsync("check", Repository.PathOf("samples/eew.xml")));

    [Fact]
    public async Task A_warning_leaves_the_status_at_0()
    {
        Tool run = await Tool.PipeAsync(Edited("気象庁本庁", new string('庁', 51)), "check", "-");
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains(": warning: /Report/Control/EditorialOffice: ", Assert.Single(run.Lines));
    }

    [Fact]
    public async Task An_error_gives_status_1_and_the_run_goes_on()
    {
        using var folder = new TemporaryFolder();
        string first = folder.Write("a.xml", Edited("<Status>訓練", "<Status>本番"));
        folder.Write("b.xml", "<Report"u8);
        string last = folder.Write("c.xml", Edited("<Serial>1</Serial>", ""));

        Tool run = await Tool.RunAsync("check", folder.Path);

        Assert.Equal(1, run.Status);
        Assert.Contains("b.xml", Assert.Single(run.ErrorLines));
        Assert.Collection(
            run.Lines, line => Assert.StartsWith($"{first}:6:", line), line => Assert.StartsWith($"{last}:10:", line));
        Assert.Equal(1, (await Tool.RunAsync("check", first)).Status);
    }

    [Fact]
    public async Task Findings_past_the_limit_are_counted()
    {
        Tool run =
            await Tool.PipeAsync(Edited("</Body>", string.Concat(Enumerable.Repeat("<a/>", 10_003)) + "</Body>"), "check", "-");
        Assert.Equal(10_001, run.Lines.Length);
        Assert.EndsWith(": 3 more are not shown; errors in all: 10003, warnings: 0.", run.Lines[^1]);
    }

    private static byte[] Edited(string old, string replacement) =>
        Encoding.UTF8.GetBytes(Eew.Replace(old, replacement, StringComparison.Ordinal));
}
