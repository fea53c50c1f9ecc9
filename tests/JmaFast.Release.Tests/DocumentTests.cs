using System.Text.RegularExpressions;

namespace JmaFast.Release.Tests;

public partial class DocumentTests
{
    private static readonly string[] Pages =
        [
            .. Directory.GetFiles(Repository.Root, "README*.md"),
            .. Files("docs", "*.md"),
            .. Files("src", "README.md"),
            .. Files("generators", "README.md"),
        ];

    /// <summary>Code between the example markers of a test or an example project is compiled and run there.</summary>
    [Fact]
    public void Every_example_in_the_manual_is_code_that_runs()
    {
        string[] running =
            [.. Files("tests", "*.cs").Concat(Files("examples", "*.cs")).SelectMany(file => Bodies(MarkedCode(), file))];
        (string Page, string Code)[] examples =
            [.. Pages.SelectMany(page => Bodies(FencedCode(), page).Select(code => (page, code)))];
        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
            Assert.True(running.Contains(example.Code), $"No test runs this, in {example.Page}:\n{example.Code}"));
    }

    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file()
    {
        string[] targets =
        [
            .. Pages.SelectMany(page =>
                Bodies(LocalLink(), page).Select(link => Path.Combine(Path.GetDirectoryName(page)!, link))),
        ];
        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    internal static IEnumerable<string> Files(string folder, string pattern) =>
        Directory.GetFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories)
            .Where(file => !BuildOutput().IsMatch(Path.GetRelativePath(Repository.Root, file)));

    private static IEnumerable<string> Bodies(Regex pattern, string file) =>
        pattern.Matches(File.ReadAllText(file))
            .Select(
                match => string.Join(
                    '\n',
                    match.Groups[1].Value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)));

    [GeneratedRegex(@"^ *// <example>\r?$(.*?)^ *// </example>", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex MarkedCode();

    [GeneratedRegex(@"^ *```(?:csharp|cs|c#)\r?$(.*?)^ *```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex FencedCode();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)[^)]*\)")]
    private static partial Regex LocalLink();

    [GeneratedRegex(@"[\\/](bin|obj)[\\/]")]
    private static partial Regex BuildOutput();
}
