using System.Text;
using System.Text.RegularExpressions;

namespace JmaFast.Cli.Tests;

/// <summary>The manual's shell examples. Those on the samples are run, and those that need a peer or a file are parsed.</summary>
public partial class ManualCommandTests
{
    private static readonly string[] CommandsWithAPeer = ["listen", "replay", "feed", "dmdata", "nats", "serve"];

    public static TheoryData<string> Examples =>
    [
        .. Directory.GetFiles(Repository.Root, "README*.md")
            .Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories))
            .SelectMany(page => ShellBlock().Matches(File.ReadAllText(page)))
            .SelectMany(block => block.Groups[1].Value.Split('\n'))
            .Select(line => line.Replace("dotnet run --project src/JmaFast.Cli --", "jmafast", StringComparison.Ordinal))
            .Where(line => Call().IsMatch(line))
            .Distinct(),
    ];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task A_command_of_the_manual_works(string example)
    {
        byte[]? piped = null;
        foreach (Match call in Call().Matches(example))
        {
            string[] args = [.. call.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(InCheckout)];
            Assert.Empty(Commands.Create(args, new(Stream.Null, Stream.Null, TextWriter.Null)).Parse(args).Errors);

            bool readsSamples = call.Value.Contains("samples", StringComparison.Ordinal);
            if ((readsSamples || piped is not null) && !CommandsWithAPeer.Contains(args[0]))
            {
                Tool run = await Tool.PipeAsync(piped ?? [], args);
                Assert.True(run.Status == 0, run.Error);
                Assert.NotEmpty(run.Output);
                piped = Encoding.UTF8.GetBytes(run.Output);
            }
        }
    }

    [Fact]
    public async Task The_manual_shows_what_check_prints()
    {
        string telegram = await File.ReadAllTextAsync(Repository.PathOf("samples/eew.xml"));
        byte[] faulty = Encoding.UTF8.GetBytes(telegram.Replace("<Serial>1</Serial>", "", StringComparison.Ordinal));
        Tool run = await Tool.PipeAsync(faulty, "check", "-");

        Assert.Contains(Assert.Single(run.Lines), await File.ReadAllLinesAsync(Repository.PathOf("docs/validation.md")));
    }

    private static string InCheckout(string word) =>
        word.StartsWith("samples", StringComparison.Ordinal) ? Repository.PathOf(word) : word;

    [GeneratedRegex(@"^```(?:sh|console)\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex ShellBlock();

    /// <summary>The arguments of one call, up to a pipe, a redirection or a comment.</summary>
    [GeneratedRegex(@"(?:^| )jmafast ([^|>#]+)")]
    private static partial Regex Call();
}
