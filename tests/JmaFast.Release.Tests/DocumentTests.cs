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
    public void Every_link_in_the_manual_leads_to_a_file_and_to_its_heading()
    {
        (string Page, string Link)[] links =
            [.. Pages.SelectMany(page => Bodies(LocalLink(), page).Select(link => (page, link)))];
        Assert.NotEmpty(links);
        Assert.All(links, each =>
        {
            string[] parts = each.Link.Split('#');
            string target = parts[0] == "" ? each.Page : Path.Combine(Path.GetDirectoryName(each.Page)!, parts[0]);
            Assert.True(Path.Exists(target), target);
            if (parts is [_, string anchor])
            {
                Assert.Contains(anchor, Bodies(Heading(), target).Select(AnchorOf));
            }
        });
    }

    /// <summary>Everything between spaces counts as a word, even code and the bars of a table.</summary>
    [Fact]
    public void The_users_manual_is_under_25000_words()
    {
        string[] pages =
            [.. Directory.GetFiles(Repository.Root, "README*.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];
        Assert.InRange(pages.Sum(page => Word().Count(File.ReadAllText(page))), 1, 24_999);
    }

    [Fact]
    public void The_manual_asks_for_the_packages_of_this_release()
    {
        string version = typeof(Telegram).Assembly.GetName().Version!.ToString(3);
        Assert.Equal([version], Pages.SelectMany(page => Bodies(PackageVersion(), page)).Distinct());
    }

    internal static IEnumerable<string> Files(string folder, string pattern) =>
        Directory.GetFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories)
            .Where(file => !BuildOutput().IsMatch(Path.GetRelativePath(Repository.Root, file)));

    private static string AnchorOf(string heading) => string.Concat(
        heading.Replace(' ', '-').Where(letter => char.IsLetterOrDigit(letter) || letter == '-').Select(char.ToLowerInvariant));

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

    [GeneratedRegex(@"\]\((?!https?:)([^)]+)\)")]
    private static partial Regex LocalLink();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex("""<PackageReference Include="JmaFast[^"]*" Version="([^"]*)""")]
    private static partial Regex PackageVersion();

    [GeneratedRegex(@"[\\/](bin|obj)[\\/]")]
    private static partial Regex BuildOutput();
}
