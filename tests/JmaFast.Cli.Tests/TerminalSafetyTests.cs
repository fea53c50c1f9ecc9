using System.Text.RegularExpressions;

namespace JmaFast.Cli.Tests;

public partial class TerminalSafetyTests
{
    // All that XML lets through: CSI, OSC, DEL, a carriage return, a change of direction, a line separator, and Spectre's markup.
    private const string Hostile = "&#x9B;2J&#x9D;0;x&#x9C;&#x7F;&#xD;&#x202E;&#x2028;[red]x[/][";

    private static readonly string Name = OperatingSystem.IsWindows() ? "\u009B[red]" : "\e]0;x\a\e[2J\r\n\u009B[red]";

    [Theory]
    [InlineData("show --all")]
    [InlineData("json")]
    [InlineData("decode")]
    [InlineData("decode --output geojson")]
    [InlineData("track")]
    [InlineData("check")]
    public async Task Nothing_in_a_telegram_or_a_file_name_reaches_the_terminal_as_a_command(string command)
    {
        using var folder = new TemporaryFolder();
        foreach (string file in Repository.Samples.Concat(Directory.GetFiles(Sample.OlderFolder)))
        {
            // The second copy keeps what decides its kind, so that each family's own summary is reached.
            folder.Write($"{Name}1{Path.GetFileName(file)}", Wire.Bytes(AnyValue().Replace(File.ReadAllText(file), Hostile)));
            folder.Write($"{Name}2{Path.GetFileName(file)}", Wire.Bytes(Words().Replace(File.ReadAllText(file), Hostile)));
        }

        folder.Write($"{Name}escape.xml", Wire.Telegram("1", "\e[2J"));
        folder.Write($"{Name}tag.xml", Wire.Telegram("1", "<a></\u009B2J>"));

        Tool run = await Tool.OnAsync(
            terminal => terminal with { Display = new Display(ColourDepth.TrueColour, 120) },
            [],
            [.. command.Split(' '), folder.Path, $"{Name}missing"]);

        Assert.Equal(1, run.Status);
        Assert.Contains("[red]x[/][", run.Output, StringComparison.Ordinal);
        Assert.DoesNotMatch(Unsafe(), OwnStyles().Replace(run.Output, ""));
        Assert.DoesNotMatch(Unsafe(), run.Error);
        Assert.All(run.ErrorLines, line => Assert.Contains("[red]", line, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("\e[2J")]
    [InlineData("show", "--\e[2J")]
    [InlineData("show", "-", "--kind", "\e[2J")]
    [InlineData("decode", "-", "--output", "\e[2J")]
    public async Task Nor_does_an_argument(params string[] args)
    {
        Tool run = await Tool.RunAsync(args);
        Assert.Contains("[2J", run.Error, StringComparison.Ordinal);
        Assert.DoesNotMatch(Unsafe(), run.Error);
    }

    [Fact]
    public async Task Nor_does_a_received_telegram()
    {
        await using var listener = new RunningTool("listen", "--port", "0", "--count", "1");
        string port = (await listener.ReadErrorLineAsync()).Split(':')[^1].TrimEnd('.');
        await Tool.PipeAsync(Sample.Of("eew", "気象庁本庁", Hostile), "replay", "-", "--port", port);

        string lines = await listener.ReadLineAsync() + await listener.ReadLineAsync() + await listener.ReadLineAsync()
            + await listener.ReadLineAsync();

        Assert.Contains("[red]x[/][", lines, StringComparison.Ordinal);
        Assert.DoesNotMatch(Unsafe(), lines);
    }

    [Fact]
    public async Task A_telegram_s_line_breaks_cannot_start_another_summary()
    {
        Tool run = await Tool.PipeAsync(Sample.Of("eew", "北陸で強い揺れ", "\n\n大津波警報", "気象庁本庁", "a\n\nb"), "show", "-");
        Assert.All(run.Output.TrimEnd().Split('\n')[2..], line => Assert.StartsWith("  ", line, StringComparison.Ordinal));
    }

    [GeneratedRegex("(?=</)(?<=[^>\\s])|(?<=(description|name|type|condition)=\")")]
    private static partial Regex AnyValue();

    [GeneratedRegex("(?=</(Name|Text|Serial|EventID|Condition|EditorialOffice|headline)>)|(?<=(description|name)=\")")]
    private static partial Regex Words();

    [GeneratedRegex(@"\e\[(0|1|1;38;5;\d+;48;2;\d+;\d+;\d+)m")]
    private static partial Regex OwnStyles();

    [GeneratedRegex(@"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}-[\n]]")]
    private static partial Regex Unsafe();
}
