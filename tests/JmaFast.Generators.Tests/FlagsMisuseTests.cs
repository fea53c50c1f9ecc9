using System.Globalization;
using JmaFast.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace JmaFast.Generators.Tests;

public class FlagsMisuseTests
{
    [Fact]
    public async Task Two_prefectures_joined_with_a_bar_get_a_warning_that_shows_the_right_form()
    {
        Diagnostic warning = Assert.Single(await AnalyzeAsync("set = Prefecture.Miyagi | Prefecture.Iwate;"));
        Assert.Equal(
            "'Prefecture' is not a flags enum, so this means Prefecture.Fukushima; write [Prefecture.Miyagi, "
            + "Prefecture.Iwate] to get a PrefectureSet",
            warning.GetMessage(CultureInfo.InvariantCulture));
        string manual = await File.ReadAllTextAsync(Repository.PathOf("docs/reading.md"));
        Assert.Contains(warning.Id, manual, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("set = one | Prefecture.Iwate | (Prefecture.Akita);", "[one, Prefecture.Iwate, Prefecture.Akita]")]
    [InlineData("set |= one | Prefecture.Iwate;", "[one, Prefecture.Iwate]")]
    [InlineData("set = [one | Prefecture.Iwate];", "[one, Prefecture.Iwate]")]
    [InlineData("Prefecture? maybe = one; maybe = maybe | one;", "[maybe, one]")]
    [InlineData("one |= Prefecture.Iwate;", "keep the values in a PrefectureSet")]
    [InlineData("_ = (one & Prefecture.Iwate) != 0;", "keep the values in a PrefectureSet")]
    [InlineData("_ = one.HasFlag(Prefecture.Iwate);", "compare with '=='")]
    [InlineData("_ = Status.Normal | Status.Drill;", "[Status.Normal, Status.Drill] to get a list")]
    public async Task Every_use_as_flags_gets_one_warning(string code, string remedy) =>
        Assert.Contains(
            remedy, Assert.Single(await AnalyzeAsync(code)).GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);

    [Theory]
    [InlineData("set = [Prefecture.Miyagi, Prefecture.Iwate];")]
    [InlineData("set = set | Prefecture.Miyagi | Prefecture.Iwate; set |= one;")]
    [InlineData("_ = (one is Prefecture.Miyagi or Prefecture.Iwate) | (one == Prefecture.Akita);")]
    [InlineData("_ = (int)one | 1; _ = System.DayOfWeek.Monday | System.DayOfWeek.Friday;")]
    public async Task Right_code_gets_none(string code) => Assert.Empty(await AnalyzeAsync(code));

    private static async Task<IEnumerable<Diagnostic>> AnalyzeAsync(string statements)
    {
        string source =
            $"using JmaFast; static class Probe {{ static void Run(PrefectureSet set, Prefecture one) {{ {statements} }} }}";
        CSharpCompilation compilation =
            UserProject.Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(source, UserProject.Language));
        UserProject.Emit(compilation);
        return await compilation.WithAnalyzers([new FlagsMisuseAnalyzer()]).GetAnalyzerDiagnosticsAsync();
    }
}
