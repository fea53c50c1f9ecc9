using JmaFast.Parsing;

namespace JmaFast.Tests.Parsing;

public class CorpusTests
{
    [SharedFact]
    public void Every_element_attribute_and_value_of_every_telegram_is_what_XDocument_reads_on_every_kernel()
    {
        string[] files = SharedFiles.Telegrams();
        Assert.Equal(762, files.Length);
        using var reference = new TelegramParser(new TelegramParserOptions { Kernel = KernelKind.Scalar });
        TelegramParser[] others =
        [
            .. new[] { KernelKind.Vector128, KernelKind.Vector256, KernelKind.Vector512 }.Select(
                kernel => new TelegramParser(new TelegramParserOptions { Kernel = kernel })),
        ];
        foreach (string file in files)
        {
            byte[] bytes = File.ReadAllBytes(file);
            TelegramElement root = reference.Parse(bytes).AsElement();
            XmlOracle.AssertSame(XmlOracle.Load(bytes), root);
            foreach (TelegramParser parser in others)
            {
                TelegramIndex index = parser.Parse(bytes).AsElement().Node.Index;
                Assert.True(Bytes(root.Node.Index).SequenceEqual(Bytes(index)), file);
            }
        }

        static ReadOnlySpan<byte> Bytes(TelegramIndex index) =>
            System.Runtime.InteropServices.MemoryMarshal.AsBytes(index.Rows.Written);
    }

    [SharedFact]
    public void The_dictionaries_know_every_element_and_attribute_of_every_telegram()
    {
        using var parser = new TelegramParser();
        foreach (string file in SharedFiles.Telegrams())
        {
            AssertKnown(parser.Parse(File.ReadAllBytes(file)).AsElement(), file);
        }

        static void AssertKnown(TelegramElement element, string file)
        {
            Assert.True(element.IsKnown, file);
            foreach (TelegramAttribute attribute in element.Attributes)
            {
                Assert.True(attribute.IsKnown || attribute.IsXsi, file);
            }

            foreach (TelegramElement child in element.Children)
            {
                AssertKnown(child, file);
            }
        }
    }
}
