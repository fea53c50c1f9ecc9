using System.Globalization;
using System.Text;

namespace JmaFast.Tests.Safety;

/// <summary>The samples as other programs save them, and on machines set up for other places.</summary>
public sealed class VariantTests
{
    [Theory]
    [InlineData("utf-8", "\uFEFF", "\n")]
    [InlineData("utf-8", "", "\r\n")]
    [InlineData("utf-8", "\r\n", "\r")]
    [InlineData("utf-16", "\uFEFF", "\r\n")]
    [InlineData("utf-16BE", "", "\n")]
    [InlineData("shift_jis", "", "\r\n")]
    [InlineData("euc-jp", "", "\n")]
    public void Another_encoding_or_line_end_gives_the_same_JSON(string name, string start, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        Assert.All(Repository.Samples, path =>
        {
            string text = File.ReadAllText(path).Replace("UTF-8", name, StringComparison.Ordinal).ReplaceLineEndings(lineEnd);
            Assert.Equal(JsonOf(File.ReadAllBytes(path)), JsonOf(encoding.GetBytes(start + text)));
        });
    }

    // The culture is built here, because a machine without ICU has no others.
    [Fact]
    public void A_culture_with_other_signs_and_separators_gives_the_same_JSON()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator,
            culture.NumberFormat.NegativeSign) = (",", ".", "−");
        (culture.DateTimeFormat.DateSeparator, culture.DateTimeFormat.TimeSeparator) = (".", ".");
        string[] expected = [.. Repository.Samples.Select(File.ReadAllBytes).Select(JsonOf)];
        CultureInfo usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            Assert.Equal(expected, Repository.Samples.Select(File.ReadAllBytes).Select(JsonOf));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    private static string JsonOf(byte[] bytes)
    {
        using var parser = new TelegramParser();
        return parser.Parse(bytes).ToJson();
    }
}
