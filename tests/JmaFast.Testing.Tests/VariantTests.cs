using System.Buffers;

namespace JmaFast.Testing.Tests;

public sealed class VariantTests
{
    private static readonly byte[] Sample = Repository.Read("samples/eew-forecast.xml");

    [Fact]
    public void Respellings_use_every_freedom()
    {
        string[] texts = [.. TelegramGen.Respelling(Sample).Draw(200).Select(each => each.ToString())];
        string[] signs =
        [
            "<電文:", "\n\t\t<", "><Control", "='Mj'", "&#x", "<![CDATA[", "<!--", "<?note", " >", "\r\n", "standalone", "UTF-16",
            "SHIFT_JIS",
            "EUC-JP",
        ];
        Assert.All(signs, sign => Assert.InRange(texts.Count(text => text.Contains(sign, StringComparison.Ordinal)), 1, 150));
    }

    [Fact]
    public void Damage_always_changes_the_bytes() =>
        TelegramGen.Damage(Sample).Holds(500, damaged => Assert.False(damaged.Bytes.AsSpan().SequenceEqual(Sample)));

    [Fact]
    public void Departures_break_every_rule_of_structure()
    {
        using var parser = new TelegramParser();
        HashSet<FindingKind> kinds =
            [.. TelegramGen.Departure(Sample)
                .Draw(500)
                .SelectMany(each => parser.Parse(each.Bytes).Validate())
                .Select(finding => finding.Kind)];
        FindingKind[] outOfReach =
            [FindingKind.BadType, FindingKind.TooLong, FindingKind.WrongName, FindingKind.WrongDescription];
        Assert.Empty(Enum.GetValues<FindingKind>().Except(kinds).Except(outOfReach));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(300)]
    public void Segments_join_to_the_same_bytes(int length) =>
        TelegramGen.Segmentation(Sample.AsSpan(0, length)).Holds(100, cut =>
        {
            Assert.Equal(Sample[..length], cut.Sequence.ToArray());
            Assert.Equal(Sample[..length], cut.Segments.SelectMany(each => each));
            Assert.True(length == 0 || cut.Segments.All(each => each.Length > 0));
        });

    [Fact]
    public void Segmentations_run_from_one_piece_to_single_bytes()
    {
        int[] counts = [.. TelegramGen.Segmentation(Sample).Draw(200).Select(cut => cut.Segments.Count)];
        Assert.Equal((1, Sample.Length), (counts.Min(), counts.Max()));
    }
}
