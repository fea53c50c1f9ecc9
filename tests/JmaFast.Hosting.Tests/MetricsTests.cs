using System.Diagnostics;
using System.Text.RegularExpressions;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class MetricsTests : RigTests
{
    private static string Rules => File.ReadAllText(Repository.PathOf("docs/health.md")).Split("```yaml\n")[1].Split("```")[0];

    [Fact]
    public async Task The_metrics_follow_the_receiver_and_have_every_name_that_the_manuals_rules_use()
    {
        string[] lines = (await ScrapeAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[] expected =
        [
            "jmafast_health 0", "jmafast_alerts{rank=\"emergency\"} 1", "jmafast_alerts_pulled 1", "jmafast_hold 0",
            "jmafast_screens 0",
            "jmafast_received_total{readable=\"false\"} 1", "jmafast_changes_total{status=\"normal\"} 2",
            "jmafast_source_working{source=\"hand\"} 0",
        ];
        Assert.Empty(expected.Except(lines));
        Assert.All(lines, line => Assert.Matches("^(# (HELP|TYPE) )?jmafast_", line));
        Assert.Empty(
            Regex.Matches(Rules, "jmafast_[a-z_]+")
                .Select(name => name.Value)
                .Except(lines.Select(line => line.Split(' ', '{')[0])));
    }

    [PromtoolFact]
    public async Task Promtool_accepts_the_metrics_and_the_manuals_rules()
    {
        Assert.Equal((0, ""), await RunPromtoolAsync("check metrics", await ScrapeAsync()));
        Assert.Equal((0, ""), await RunPromtoolAsync("check rules /dev/stdin", Rules));
        Assert.NotEqual(
            0, (await RunPromtoolAsync("check rules /dev/stdin", Rules.Replace("==", "=", StringComparison.Ordinal))).Status);
    }

    private static async Task<(int Status, string Error)> RunPromtoolAsync(string arguments, string input)
    {
        using Process tool = Process.Start(new ProcessStartInfo(InstalledProgram.Find("promtool") ?? "promtool", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        await tool.StandardInput.WriteAsync(input);
        tool.StandardInput.Close();
        string error = await tool.StandardError.ReadToEndAsync();
        await tool.WaitForExitAsync();
        return (tool.ExitCode, error);
    }

    private async Task<string> ScrapeAsync()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await Rig.ActAsync("pull", "高知県");
        await Rig.SendAsync("<Report");
        Rig.Source.SilentSince = Rig.Now;
        Rig.Clock.Advance(TimeSpan.FromMinutes(5));
        return await Rig.Http.GetStringAsync(Rig.AddressOf("/metrics"));
    }

    private sealed class PromtoolFactAttribute : FactAttribute
    {
        public PromtoolFactAttribute() => Skip = InstalledProgram.SkipReason("promtool");
    }
}
