using System.Text;
using System.Text.Unicode;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>What a new user tries first.</summary>
public class EverydayTests
{
    private static readonly byte[] EewBytes = Repository.Read("samples/eew.xml");
    private static readonly Telegram Warning = Telegram.Parse(EewBytes);

    [Fact]
    public void The_list_example_filters_and_copies()
    {
        Eew eew = Warning.Report.AsEew();

        // <example>
        bool touchesNoto = eew.Areas.Any(area => area.Name.EndsWith("能登"));
        List<string> stillToCome = eew.Areas.Where(area => area.Arrival == EewArrival.Expected).Select(area => area.Name);
        var strongest =
            eew.Areas.Select(area => (Name: area.Name.ToString(), area.Intensity.Highest)).MaxBy(area => area.Highest);
        // </example>

        Assert.Equal((true, "石川県加賀", ("石川県能登", SeismicIntensity.SixUpper)), (touchesNoto, Assert.Single(stillToCome), strongest));
    }

    [Fact]
    public void Every_kind_of_list_can_be_asked_filtered_and_copied()
    {
        Report report = Warning.Report;
        AlertList<EewArea> areas = report.AsEew().Areas;
        Assert.Equal(
            (true, false, true, false),
            (areas.Any(), areas.Any(area => area.Code == "0"), areas.All(area => area.IsWarning),
                areas.All(area => area.Code == "390")));
        Assert.Equal(
            ["391"],
            areas.Where(area => area.Name.StartsWith("石川")).Where(area => area.Code != "390").Select(area => area.Code).ToList());
        Assert.Equal(["381"], from area in areas where area.Name.Contains("西") select area.Code);
        Assert.Equal(
            (2, false),
            (areas.Where(area => area.Code != "381").Count(), areas.FirstOrDefault(area => area.Code == "0").Name.Exists));
        Assert.Equal([7.1], report.Body.Seismology.Earthquake.Select(quake => quake.Magnitude.FirstOrDefault().Value));
        Assert.Equal(["Control", "Head", "Body"], report.AsElement().Children.Select(child => child.Name));
        Assert.Equal(["B"], new Bulletin((Tsunami() with { EventId = "A B" }).Report).EventIds.Where(id => id != "A").ToList());
        Assert.Empty(default(ViewList<Utf8Text>).ToList());
    }

    [Fact]
    public void Asking_and_filtering_allocate_nothing()
    {
        int found = 0;
        Assert.Equal(0, Allocations.Of(() =>
        {
            AlertList<EewArea> areas = Warning.Report.AsEew().Areas;
            found = areas.Where(area => area.Name.Contains("県") && area.Name.StartsWith("石川")).Count()
                + (areas.Any(area => area.Name.EndsWith("西部")) ? 10 : 0);
        }));
        Assert.Equal(12, found);
    }

    [Theory]
    [InlineData("", true, true, true)]
    [InlineData("𠮷野", true, true, false)]
    [InlineData("野a", false, true, false)]
    [InlineData("ab", false, true, true)]
    [InlineData("AB", false, false, false)]
    [InlineData("𠮷野abc", false, false, false)]
    public void Text_is_searched_as_a_string_is(string value, bool starts, bool contains, bool ends)
    {
        Utf8Text text = new Fixture(" 𠮷野ab ").Report.Control.Title;
        byte[] bytes = Encoding.UTF8.GetBytes(value);
        Assert.Equal((starts, contains, ends), (text.StartsWith(value), text.Contains(value), text.EndsWith(value)));
        Assert.Equal((starts, contains, ends), (text.StartsWith(bytes), text.Contains(bytes), text.EndsWith(bytes)));
    }

    [Fact]
    public void A_long_value_is_found_and_half_a_character_is_not()
    {
        string sentence = new('雨', 500);
        Utf8Text text = new Fixture($"\uFFFD{sentence}。").Report.Control.Title;
        Assert.Equal(
            (true, false, false), (text.EndsWith(sentence + "。"), text.Contains(sentence + "雨"), text.Contains("\uD842")));
    }

    [Fact]
    public void Interpolating_a_name_into_a_span_allocates_nothing()
    {
        char[] chars = new char[40];
        byte[] bytes = new byte[80];
        (int charCount, int byteCount) = (0, 0);
        Assert.Equal(0, Allocations.Of(() =>
        {
            Quake quake = Warning.Report.AsEew().Quake;
            chars.AsSpan().TryWrite($"震源 {quake.Name} {quake.Code.ToChars(stackalloc char[8])}", out charCount);
            Utf8.TryWrite(bytes, $"震源 {quake.Name} {quake.Code.Span}", out byteCount);
        }));
        Assert.Equal(
            ["震源 能登半島沖 495", "震源 能登半島沖 495"], [new string(chars, 0, charCount), Encoding.UTF8.GetString(bytes, 0, byteCount)]);
    }

    [Fact]
    public void More_texts_than_are_remembered_each_convert_to_their_own_string()
    {
        string[] words = [.. Enumerable.Range(0, 10_000).Select(i => $"町{i}"), new string('長', 100)];
        TextList ids = new Bulletin(new Fixture("名") { EventId = string.Join(' ', words.Concat(words)) }.Report).EventIds;
        Assert.Equal(words.Concat(words), ids.Select<string>(id => id));
        Assert.Equal("町0", ids.FirstOrDefault().ToChars([]).ToString());
    }

    [Theory]
    [InlineData("UTF-8")]
    [InlineData("UTF-16")]
    [InlineData("Shift_JIS")]
    public void A_telegrams_bytes_parse_to_the_same_telegram(string encoding)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string xml = Encoding.UTF8.GetString(EewBytes).Replace("\"UTF-8\"", $"\"{encoding}\"");
        Telegram telegram = Telegram.Parse(
            [.. encoding == "UTF-16" ? Encoding.Unicode.Preamble : [], .. Encoding.GetEncoding(encoding).GetBytes(xml)]);
        Assert.Equal(Warning.Report.ToJson(), Telegram.Parse(telegram.Bytes.Span).Report.ToJson());
        Assert.EndsWith(
            xml[xml.IndexOf("<Report", StringComparison.Ordinal)..],
            Encoding.UTF8.GetString(telegram.Bytes.Span),
            StringComparison.Ordinal);
        Assert.Equal(EewBytes, Warning.Bytes.ToArray());
    }

    [Fact]
    public void Bad_bytes_give_their_cause()
    {
        Assert.False(Telegram.TryParse(EewBytes.AsSpan(..500), out Telegram? telegram, out TelegramError error));
        Assert.Equal((null, TelegramErrorKind.Truncated), (telegram, error.Kind));
        Assert.Throws<TelegramFormatException>(() => Telegram.Parse("<a/>"u8));
    }

    [Fact]
    public async Task Await_foreach_gives_telegrams_that_last_and_goes_on_after_a_damaged_one()
    {
        using var stream = new MemoryStream([.. EewBytes, .. EewBytes.AsSpan(..500), .. Cases.Read("heat")]);
        var kept = new List<Telegram>();
        var log = new StringWriter();

        // <example>
        await using var reader = new TelegramReader(stream);
        await foreach (var (telegram, error) in reader)
        {
            if (telegram is null)
            {
                log.WriteLine(error); // the next telegram still comes
                continue;
            }

            kept.Add(telegram);
        }
        // </example>

        Assert.Equal([TelegramKind.EewWarning, TelegramKind.HeatstrokeAlert], kept.Select(telegram => telegram.Report.Kind));
        Assert.Single(log.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public async Task A_token_stops_a_loop_that_is_waiting()
    {
        using var stop = new CancellationTokenSource();
        await using var reader = new TelegramReader(new System.IO.Pipelines.Pipe().Reader);
        ValueTask<int> counting = reader.ReadAllAsync(stop.Token).CountAsync();
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(counting.AsTask);
    }
}
