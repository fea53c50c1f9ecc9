using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using JmaFast.Checks;
using JmaFast.Parsing;
using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Parsing;

/// <summary>
/// Telegrams as other XML tools write them. <see cref="ParserCheck"/> holds each result against XmlReader's, on every kernel.
/// </summary>
public sealed partial class SpellingTests : IDisposable
{
    private static readonly Dictionary<string, Func<string, string>> Respellings = new()
    {
        ["CRLF"] = text => text.ReplaceLineEndings("\r\n"),
        ["single quotes"] = text => text.Replace('"', '\''),
        ["wrapped attributes"] = text => AttributeName().Replace(text, "\r\n\t $1"),
        ["space in end tags"] = text => EndTag().Replace(text, "$1 >"),
        ["a reference"] = text => text.Replace("訓練</Status>", "&#x8A13;練</Status>", StringComparison.Ordinal),
        ["numbered prefixes"] = text => WithPrefixes(text, "ns"),
        ["long prefixes"] = text => WithPrefixes(text, "a-prefix-longer-than-one-vector-holds"),
    };

    private readonly ParserCheck _check = new();

    public static TheoryData<string> Spellings => [.. Respellings.Keys];

    public void Dispose() => _check.Dispose();

    [Theory]
    [MemberData(nameof(Spellings))]
    public void A_respelled_sample_is_a_copy_of_it_and_is_parsed_without_allocating(string spelling) =>
        Assert.All(Repository.Samples, path =>
        {
            byte[] plain = File.ReadAllBytes(path), respelled = Utf8(Respellings[spelling](File.ReadAllText(path)));
            using var parser = new TelegramParser();
            var tracker = new TelegramTracker();
            tracker.Commit(parser.Parse(plain));

            Assert.Equal(TelegramErrorKind.None, _check.Run(respelled).Kind);
            Assert.Equal(TelegramVerdict.Duplicate, tracker.Judge(parser.Parse(respelled)).Verdict);
            Assert.Equal(0, Allocations.Of(() => parser.Parse(respelled)));
        });

    [Theory]
    [InlineData("<a:Text>甲</b:Text>")]
    [InlineData("<a:Text>甲</Text>")]
    [InlineData("<Text>甲</a:Text>")]
    [InlineData("<a:Comments><a:FreeFormComment/></b:Comments>")]
    [InlineData("<a:Comments><a:FreeFormComment/></Comments>")]
    [InlineData("<c:Text>甲</c:Text>")]
    [InlineData("<a:Comments xmlns:c='%'><c:FreeFormComment/></a:Comments><c:Text/>")]
    [InlineData("<a:Comments><a:WarningComment codeType='甲\"/></a:Comments>")]
    [InlineData("<a:Comments><a:WarningComment codeType='甲' codeType=\"乙\"/></a:Comments>")]
    [InlineData("<a:Comments><a:WarningComment codeType='甲<'/></a:Comments>")]
    public void A_wrong_prefix_or_quote_is_refused(string body) =>
        Assert.Equal(TelegramErrorKind.MalformedXml, _check.Run(WithTwoPrefixes(body)).Kind);

    [Theory]
    [InlineData("<a:Text>甲</a:Text>", "甲")]
    [InlineData("<a:Comments/><b:Text>甲</b:Text>", "甲")]
    [InlineData("<a:Text xmlns:a='urn:other'>乙</a:Text>", "")]
    [InlineData("<a:Comments xmlns:a='urn:other'><a:Text>乙</a:Text></a:Comments><a:Text>甲</a:Text>", "甲")]
    [InlineData("<Text xmlns=''>乙</Text><Text>甲</Text>", "甲")]
    public void A_prefix_means_what_it_is_bound_to_at_that_place(string body, string text)
    {
        byte[] bytes = WithTwoPrefixes(body);
        Assert.Equal(TelegramErrorKind.None, _check.Run(bytes).Kind);
        Assert.Equal(text, Telegram.Parse(bytes).Report.Body.Seismology.Text.ToString());
    }

    [Theory]
    [InlineData("\r\n", "\n")]
    [InlineData("\r", "\n")]
    [InlineData("&amp;", "&")]
    [InlineData("]", "]")]
    [InlineData("é𠮷", "é𠮷")]
    [InlineData("]]>", null)]
    [InlineData("\u0001", null)]
    [InlineData("\uFFFE", null)]
    public void An_unusual_character_is_noticed_on_each_side_of_every_border_of_the_scan(string written, string? read)
    {
        int start = Utf8(WithBody("<Text>|")).AsSpan().IndexOf((byte)'|');
        int[] borders = [2 * BlockScan.StretchSize, Scanner.FirstChunkSize, Scanner.FirstChunkSize + Scanner.ChunkSize];
        foreach (KernelKind kernel in Enum.GetValues<KernelKind>())
        {
            using var parser = new TelegramParser(new() { Kernel = kernel });
            foreach (string before in from border in borders
                                      from shift in Enumerable.Range(
                -8, 17)
                                      select new string('a', border + shift - start))
            {
                bool accepted = parser.TryParse(Utf8(WithBody($"<Text>{before}{written}z</Text>")), out Report report, out _);
                Assert.Equal(read is null ? null : $"{before}{read}z", accepted ? report.Body.Seismology.Text.ToString() : null);
            }
        }
    }

    [Fact]
    public void What_a_parser_learned_from_earlier_telegrams_changes_no_result()
    {
        byte[][] telegrams =
            [.. from path in Repository.Samples from respell in Respellings.Values.Append(
                text => text) select Utf8(respell(File.ReadAllText(path)))];
        string[] byNewParser = Array.ConvertAll(telegrams, bytes => Telegram.Parse(bytes).Report.ToJson());
        Gen.Select(Gen.Int[0, telegrams.Length - 1], Gen.Double.Unit).Array[2, 8].Sample(steps =>
        {
            using var parser = new TelegramParser();
            foreach ((int which, double cut) in steps)
            {
                Assert.Equal(byNewParser[which], parser.Parse(telegrams[which]).ToJson());
                Assert.False(
                    parser.TryParse(telegrams[which].AsSpan(0, (int)(cut * (telegrams[which].Length - 8))), out _, out _));
            }
        });
    }

    private static byte[] WithTwoPrefixes(string body) =>
        Utf8(
            WithChildren(
                $"{Fixture.Control}{Fixture.Head}<Body xmlns='%' xmlns:a='%' xmlns:b='%'>{body}</Body>".Replace(
                    "%", SeismologyUri, StringComparison.Ordinal)));

    private static string WithPrefixes(string text, string stem)
    {
        XElement root = XElement.Parse(text, LoadOptions.PreserveWhitespace);
        root.DescendantsAndSelf().Attributes().Where(attribute => attribute.IsNamespaceDeclaration).Remove();
        string[] uris = [.. root.DescendantsAndSelf().Select(element => element.Name.NamespaceName).Distinct()];
        root.Add(uris.Select((uri, n) => new XAttribute(XNamespace.Xmlns + $"{stem}{n}", uri)));
        return root.ToString(SaveOptions.DisableFormatting);
    }

    [GeneratedRegex(" ([a-zA-Z_:]+=\")")]
    private static partial Regex AttributeName();

    [GeneratedRegex("(</[^>]+)>")]
    private static partial Regex EndTag();
}
