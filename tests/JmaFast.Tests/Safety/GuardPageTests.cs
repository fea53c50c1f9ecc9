using JmaFast.Checks;
using JmaFast.Parsing;
using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Safety;

/// <summary>Inputs that touch an unreadable page. A stray read ends the test process.</summary>
public sealed class GuardPageTests
{
    public static TheoryData<int> Kernels => [.. Enum.GetValues<KernelKind>().Select(kernel => (int)kernel)];

    [UnixTheory]
    [InlineData(true)]
    [InlineData(false)]
    public unsafe void The_byte_beside_a_guarded_input_is_unreadable(bool atEnd)
    {
        using var guarded = new GuardedBuffer(1);
        using var folder = new TemporaryFolder();
        using var file = File.OpenHandle(folder.Write("probe", []), access: FileAccess.Write);
        fixed (byte* only = guarded.Place("x"u8, atEnd))
        {
            // The operating system reports a bad address, where our own read would crash.
            byte* beside = only + (atEnd ? 1 : -1);
            RandomAccess.Write(file, new ReadOnlySpan<byte>(only, 1), 0);
            Assert.Throws<IOException>(() => RandomAccess.Write(file, new ReadOnlySpan<byte>(beside, 1), 0));
        }
    }

    [UnixTheory]
    [MemberData(nameof(Kernels))]
    public void A_telegram_cut_at_any_length_is_refused_without_a_stray_read(int kernel)
    {
        using var parser = new TelegramParser(new() { Kernel = (KernelKind)kernel });
        using var guarded = new GuardedBuffer(1 << 16);
        byte[] unusual = Utf8(
            $"<Report xmlns='{Root}'><!-- a --><?p q?><Text a='&#x41;\t'>é𠮷&amp;<![CDATA[<]]>\r\n"
            + "<p:b xmlns:p='u' /></Text ></Report>");
        foreach (byte[] whole in new[] { unusual, Repository.Read("samples/eew.xml").AsSpan().TrimEnd((byte)'\n').ToArray() })
        {
            for (int length = 0; length <= whole.Length; length++)
            {
                foreach (bool atEnd in new[] { true, false })
                {
                    ReadOnlySpan<byte> input = guarded.Place(whole.AsSpan(0, length), atEnd);
                    Assert.Equal(length == whole.Length, parser.TryParse(input, out _, out _));
                    _ = parser.TryParseHeader(input, out _, out _);
                }
            }
        }
    }

    [UnixTheory]
    [MemberData(nameof(Kernels))]
    public void A_whole_telegram_of_any_length_is_read_without_a_stray_read(int kernel)
    {
        using var parser = new TelegramParser(new() { Kernel = (KernelKind)kernel });
        using var guarded = new GuardedBuffer(1 << 16);
        for (int length = 0; length < Scanner.FirstChunkSize + 256; length++)
        {
            string text = new string('震', length / 3) + new string('x', length % 3);
            byte[] whole = Utf8(
                $"<Report xmlns=\"{Root}\"><Body xmlns=\"{SeismologyUri}\"><Comments><ForecastComment codeType=\"{text}\">"
                    + $"<Code>{length}</Code></ForecastComment></Comments></Body></Report>");
            foreach (bool atEnd in new[] { true, false })
            {
                var comment = parser.Parse(guarded.Place(whole, atEnd)).Body.Seismology.Comments.ForecastComment;
                Assert.Equal(length, comment.CodeType.Length);
                Assert.Equal($"{length}", comment.Code.ToString());
            }
        }
    }

    // The predicted reader stops a fixed distance from the end, so each shape of tag is tried at each distance.
    [UnixTheory]
    [MemberData(nameof(Kernels))]
    public void Any_tag_may_stand_at_any_distance_from_the_end(int kernel)
    {
        using var parser = new TelegramParser(new() { Kernel = (KernelKind)kernel });
        using var guarded = new GuardedBuffer(1 << 16);
        string start = $"<Report xmlns=\"{Root}\"><Body xmlns=\"{SeismologyUri}\"><Comments>";
        const string Tags = "<ForecastComment codeType=\"a\"><Text/><Code>1</Code></ForecastComment>";
        for (int cut = 0; cut <= Tags.Length; cut++)
        {
            for (int distance = 0; distance < 80; distance++)
            {
                foreach (string rest in new[]
                {
                    new string('<', distance),
                    "<" + new string('a', distance),
                    new string('a', distance) + "<" + new string('a', PredictedReader.ReadAhead - 1),
                })
                {
                    Assert.False(parser.TryParse(guarded.Place(Utf8(start + Tags[..cut] + rest), atEnd: true), out _, out _));
                }
            }
        }
    }
}
