using System.Text.RegularExpressions;

namespace JmaFast.Broadcast.Tests.Speech;

/// <summary>The tables of words are whole. A row that a rare telegram needs must not be found missing on the day.</summary>
public sealed class WordTableTests
{
    private static readonly Dictionary<string, string[]> Japanese = Read("ja");

    [Fact]
    public void Each_table_is_a_language() => Assert.Equal(
        Directory.GetFiles(Repository.PathOf("dictionaries/words")).Select(Path.GetFileNameWithoutExtension).Order(),
        Language.All.Select(language => language.Tag).Order());

    [Fact]
    public void English_has_every_phrase_and_no_Japanese()
    {
        Dictionary<string, string[]> english = Read("en");
        bool IsLacking(string key) => !key.EndsWith(".short", StringComparison.Ordinal)
            && !english.ContainsKey(key)
            && !(key.StartsWith("say.", StringComparison.Ordinal) && english.ContainsKey(key[4..]));
        Assert.DoesNotContain(Japanese.Keys, IsLacking);
        Assert.All(english.Values, cells => Assert.Matches("^[ -~]*$", cells[1]));
    }

    [Theory]
    [InlineData("ja")]
    [InlineData("ja-easy")]
    public void Each_spoken_phrase_has_a_reading_with_the_same_marks(string tag) =>
        Assert.All(Read(tag).Values.Where(cells => Regex.IsMatch(cells[0], @"^(say|term)\.")), cells =>
        {
            Assert.Matches(@"^([ぁ-んー、。<>]|\{\d\})+$", cells[2]);
            Assert.Equal(Regex.Replace(cells[1], @"(\{\d\}|[<>])|.", "$1"), Regex.Replace(cells[2], @"(\{\d\}|[<>])|.", "$1"));
        });

    [Fact]
    public void Each_call_to_act_and_each_comment_can_be_spoken() => Assert.DoesNotContain(
        Japanese.Keys,
        key => Regex.IsMatch(key, @"^(\w+\.action|outlook\.|comment\.|intensity|mark\.)") && !Japanese.ContainsKey($"say.{key}"));

    private static Dictionary<string, string[]> Read(string tag) =>
        File.ReadLines(Repository.PathOf($"dictionaries/words/{tag}.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .ToDictionary(cells => cells[0]);
}
