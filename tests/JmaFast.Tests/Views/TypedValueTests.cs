using System.Text.Unicode;
using JmaFast.Tests.Parsing;

namespace JmaFast.Tests.Views;

/// <summary>Reading every value of whole telegrams through the typed views.</summary>
public class TypedValueTests
{
    [Fact]
    public void The_samples_give_what_XmlConvert_gives() => AssertSameValues(Repository.Samples);

    [SharedFact]
    public void Every_shared_telegram_gives_what_XmlConvert_gives() => AssertSameValues(SharedFiles.Telegrams());

    [Fact]
    public void The_samples_and_unusual_spellings_allocate_nothing() => AssertNoAllocation(
    [
        .. Repository.Samples.Select(File.ReadAllBytes),
        Fixture.Utf8(
            "\uFEFF"
            + Fixture.WithBody("<Naming english='a\tb'>甲&amp;<![CDATA[乙]]>\r\n</Naming><p:a xmlns:p=\"urn:a\" p:b=\"\"/>")),
    ]);

    [SharedFact]
    public void Every_shared_UTF8_telegram_allocates_nothing()
    {
        byte[][] telegrams = [.. SharedFiles.Telegrams().Select(File.ReadAllBytes).Where(bytes => Utf8.IsValid(bytes))];
        Assert.Equal(761, telegrams.Length);
        AssertNoAllocation(telegrams);
    }

    private static void AssertSameValues(string[] files)
    {
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        using var parser = new TelegramParser();
        var oracle = new XmlReaderWalker();
        foreach (string file in files)
        {
            byte[] bytes = File.ReadAllBytes(file);
            ValueLog expected = new(), actual = new();
            oracle.Walk(bytes, expected);
            ViewWalker.Walk(parser.Parse(bytes), actual);
            Assert.NotEmpty(expected.Sorted);
            Assert.True(expected.Sorted.SequenceEqual(actual.Sorted), file);
        }
    }

    private static void AssertNoAllocation(byte[][] telegrams)
    {
        using var parser = new TelegramParser();
        var sink = new ValueSink();
        Assert.Equal(0, Allocations.Of(() =>
        {
            foreach (byte[] bytes in telegrams)
            {
                ViewWalker.Walk(parser.Parse(bytes), sink);
            }
        }));
        Assert.NotEqual(0, sink.Sum);
    }
}
