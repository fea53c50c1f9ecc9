using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;

namespace JmaFast.Generators.Tests;

public class SavedTableTests
{
    private static readonly string[][] Cells =
    [
        ["接頭辞", "t", "URI", "urn:t"],
        ["項番", "親要素", "子要素", "属性", "基底型", "サイズ", "出現回数", "意味", "とりうる値", "解説", "Name"],
        ["1", "(element)", "Doc", "", "type.doc", "", "1"],
        ["2", "type.doc"],
        ["3", "", "Gauge", "", "xs:string", "8", "1,3", "ゲージ", "", "One; or two,\nor \"three\"."],
        ["4", "", "", "trend", "xs:string", "", "?", "", "", "", "Trend"],
        ["5", "", "", "", "*", "", "", "", "\"上がる\"", "", "Rising"],
        ["6", "", "", "", "*", "", "", "", "RE\"[A-Z]{1,2}\""],
        ["7", "", "", "", "*", "", "", "", "*"],
        ["8", "(end)"],
    ];

    private static readonly Dictionary<string, byte[]> Forms = new()
    {
        ["CSV"] = Utf8(Save(',')),
        ["semicolons"] = Utf8(Save(';')),
        ["TSV with every cell quoted"] = Utf8(Save('\t', quoteAll: true)),
        ["CSV with every cell quoted"] = Utf8(Save(',', quoteAll: true)),
        ["CSV UTF-8 of Excel"] = Utf8("\uFEFF" + Save(',').ReplaceLineEndings("\r\n")),
        ["Unicode Text of Excel"] = Encoding.Unicode.GetBytes("\uFEFF" + Save('\t').ReplaceLineEndings("\r\n")),
        ["big-endian UTF-16"] = Encoding.BigEndianUnicode.GetBytes("\uFEFF" + Save('\t')),
        ["carriage returns"] = Utf8(Save('\t').ReplaceLineEndings("\r")),
        ["decomposed kana"] = Utf8(Save('\t').Replace("ズ", "ス\u3099").Replace("が", "か\u3099")),
        ["title and numbered blank rows"] = Utf8("\t\t表1\n\t\n" + Save('\t').Replace("\n3\t", "\n9\t\t\n3\t") + "10\t\t\n11\n"),
        ["a header with breaks, case and width"] =
            Utf8(Save('\t').Replace("出現回数", "\"出現\n回数\"").Replace("Name", "NAME ").Replace("URI", "ＵＲＩ")),
        ["a header on each page"] = Utf8(Save('\t').Replace("\n4\t", $"\n{string.Join('\t', Cells[1])}\n4\t")),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_saved_form_gives_the_same_code(string form)
    {
        var project = new UserProject(new TableText("t.csv", Forms[form]));
        Assert.Empty(project.Diagnostics);
        Assert.Contains("Values = [\"上がる\"], Patterns = [\"[A-Z]{1,2}\"]", project.Code, StringComparison.Ordinal);
        Assert.Equal(new UserProject(new TableText("t.tsv", Save('\t'))).Code, project.Code);
    }

    [Theory]
    [InlineData(";V;;{0};1", "xs.string", "xs:string")]
    [InlineData(";V;;{0};1", "ｘｓ：ｉｎｔ", "xs:int")]
    [InlineData(";V;;{0};1", "xsd:datetime", "xs:dateTime")]
    [InlineData(";V;;{0};1", "xs: int", "xs:int")]
    [InlineData(";V;;{0};1", "xs.list(xs.string)", "xs:list(xs:string)")]
    [InlineData(";;a;{0};1", "xs.int", "xs:int")]
    [InlineData(";V;;{0};1", "doc", "type.doc")]
    [InlineData(";V;;{0};1", "t:Doc", "t:type.doc")]
    [InlineData(";V;;{0};1", "type.Doc", "type.doc")]
    [InlineData("part\n;V;;{0};1", "type.part", "part")]
    [InlineData(";{0};;xs:int;1", "Ｖ", "V")]
    [InlineData(";V;;xs:int;{0}", "？", "?")]
    [InlineData(";V;;xs:int;{0}", "１，３（nil）", "1,3(nil)")]
    [InlineData(";V;;xs:string;1;;;{0}", "12.0", "12")]
    [InlineData(";V;;xs:string;1\n;;;{0};;\"甲\"", "＊", "*")]
    [InlineData(";V;;xs:string;1\n;;;{0};;\"甲\"", "", "*")]
    [InlineData(";V;;xs:string;1\n;;;*;;{0}", "“１　甲”", "\"１　甲\"")]
    [InlineData(";V;;xs:string;1\n;;;*;;{0}", "ＲＥ”甲+”", "RE\"甲+\"")]
    [InlineData(";V;;xs:string;1\n;;;*;;{0}", "甲", "\"甲\"")]
    [InlineData(";V;;xs:string;1\n;;;*;;{0}", "＊", "*")]
    public void A_slip_whose_meaning_is_plain_is_a_warning(string rows, string written, string meant)
    {
        UserProject slipped = With(written), right = With(meant);
        Diagnostic warning = Assert.Single(slipped.Diagnostics);
        Assert.Equal(
            ("JMA012", DiagnosticSeverity.Warning, $"'{written}' is read as '{meant}'"),
            (warning.Id, warning.Severity, warning.GetMessage(CultureInfo.InvariantCulture)));
        Assert.Empty(right.Diagnostics);
        Assert.Equal(right.Code, slipped.Code);

        UserProject With(string cell) => new(TableText.Of(GrammarTests.Root + rows.Replace("{0}", cell)));
    }

    [Fact]
    public void A_slip_that_could_mean_two_types_is_an_error() =>
        Assert.Equal("JMA004@5", new UserProject(TableText.Of("type.area\ntype.Area\n;V;;AREA;1")).Reported);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Shift_JIS_is_named_as_the_cause_even_without_metadata(bool readAsLatin1)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(932)!.GetBytes(Save(','));
        Diagnostic error = Assert.Single(
            new UserProject(new TableText("t.csv", readAsLatin1 ? Utf8(Encoding.Latin1.GetString(bytes)) : bytes)).Diagnostics);
        Assert.Equal("JMA001", error.Id);
        Assert.Contains("Shift_JIS", error.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Save(char separator, bool quoteAll = false) => string.Concat(Cells.Select(row => string.Join(
        separator,
        row.Select(cell => quoteAll || cell.IndexOfAny([separator, '"', '\n']) >= 0 ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell))
            + "\n"));
}
