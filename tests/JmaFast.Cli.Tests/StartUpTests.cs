using Spectre.Console;

namespace JmaFast.Cli.Tests;

/// <summary>The shortcuts that make the tool start sooner print what the usual way prints.</summary>
public sealed class StartUpTests
{
    [Theory]
    [InlineData("show")]
    [InlineData("show", "--all")]
    [InlineData("json")]
    [InlineData("decode")]
    [InlineData("check")]
    public async Task One_file_is_printed_the_same_without_the_argument_parser(params string[] command)
    {
        using var folder = new TemporaryFolder();
        byte[] eew = Sample.Of("eew");
        byte[] root = eew[eew.AsSpan().IndexOf("<Report"u8)..];
        int head = eew.AsSpan().IndexOf("<Head"u8);
        string[] unusual =
        [
            folder.Write("two.xml", [.. eew, .. eew]),
            folder.Write("cut.xml", eew.AsSpan(..900)),
            folder.Write("finding.xml", Sample.Of("eew", "<Serial>", "<Other/><Serial>")),
            folder.Write("inside-an-element.xml", [.. eew[..head], .. root, .. eew[head..]]),
            folder.Write("inside-a-comment.xml", [.. eew[..head], .. "<!-- "u8, .. eew, .. "<!-- -->"u8, .. eew[head..]]),
        ];

        Assert.All(Repository.Samples, path =>
            Assert.True(OneFile.TryRun([.. command, path], new Terminal(Stream.Null, Stream.Null, TextWriter.Null), out _)));
        foreach (string path in Repository.Samples.Concat(unusual))
        {
            Assert.Equal(await Tool.RunAsync([.. command, "--", path]), await Tool.RunAsync([.. command, path]));
        }
    }

    // It runs on a thread of its own, where an exception would end the process.
    [Fact]
    public void The_warm_up_lays_out_a_page_with_a_time_and_a_position()
    {
        string page = LayoutWarmup.Run(new Terminal(Stream.Null, Stream.Null, TextWriter.Null).Display);
        Assert.Contains("1970-01-01 09:00:00 JST", page, StringComparison.Ordinal);
        Assert.Contains("北緯35", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_character_has_the_width_that_the_Unicode_tables_give() =>
        Assert.Empty(from code in Enumerable.Range(' ', char.MaxValue - ' ')
                     let text = ((char)code).ToString()
                     where Cell.WidthOf(text) != text.GetCellWidth()
                     select code);
}
