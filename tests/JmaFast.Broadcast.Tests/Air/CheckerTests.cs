namespace JmaFast.Broadcast.Tests.Air;

/// <summary>The checker can fail: each promise is broken on purpose in a sound log, and the checker names it.</summary>
public sealed class CheckerTests
{
    private static readonly DateTimeOffset Start = Invented.Start;

    private static readonly Arrival[] Arrivals = Studio.OnTime(
        Invented.Eew(Start),
        Invented.Tsunami(Start.AddSeconds(90), "5"),
        Invented.Quake(Start.AddSeconds(120)),
        Invented.Rain(Start.AddSeconds(130), 4),
        Invented.Tsunami(Start.AddSeconds(400), ""));

    private static readonly Timeline Timeline = new(Arrivals);
    private static readonly List<AirPage> Sound = Studio.Air(Studio.At(Prefecture.Kochi), Arrivals);

    [Fact]
    public void The_sound_log_passes() => Assert.Empty(Promises.Check(Sound, Timeline, Prefecture.Kochi, Sound));

    [Theory]
    [InlineData(1, "the warning stays up after its lifting")]
    [InlineData(1, "a wrong height")]
    [InlineData(2, "a drill hides a real page")]
    [InlineData(3, "the early warning is a second late")]
    [InlineData(3, "the early warning never comes back")]
    [InlineData(4, "the coast is named a turn late")]
    [InlineData(5, "two pages in a row are of the rain")]
    [InlineData(6, "the rain goes ahead of the lifting")]
    [InlineData(6, "the rain is left out of the loop")]
    [InlineData(7, "the quake says that there is no danger")]
    [InlineData(8, "the quake's areas air again")]
    [InlineData(9, "the rain is news after ten minutes")]
    [InlineData(10, "one page differs between two runs")]
    public void A_broken_promise_is_found(int promise, string fault)
    {
        AirPage rain = Sound.First(page => page.Says("大雨")), lifting = Sound.First(page => page.Says("解除"));
        AirPage warning = Sound.First(page => page.Says("大津波警報")), summary = Sound.First(page => page.Says("震源は"));
        IEnumerable<AirPage> broken = fault switch
        {
            "the warning stays up after its lifting" => Replace(page => page == lifting, warning),
            "a wrong height" => Replace(
                page => page == warning, warning with { Lines = [.. warning.Lines.Select(line => line.Replace('５', '３'))] }),
            "a drill hides a real page" => Replace(
                page => page == rain, rain with { Status = Status.Drill, Lines = ["【訓練】"], Colour = Palette.DrillOrTest }),
            "the early warning is a second late" => [Sound[0] with { Start = Sound[0].Start.AddSeconds(1) }, .. Sound.Skip(1)],
            "the early warning never comes back" =>
                Replace(page => page is { Hazard: Hazard.Eew, Kind: AirPageKind.Standing }, rain),
            "the coast is named a turn late" => Replace(page => page == warning, Sound[1]),
            "two pages in a row are of the rain" =>
                Replace(page => page.Start > rain.Start && page.Start < rain.Start.AddSeconds(12), rain),
            "the rain goes ahead of the lifting" => Replace(page => page == lifting, rain),
            "the rain is left out of the loop" =>
                Replace(page => page.Says("大雨") && page.Start > rain.Start && page.Start < lifting.Start, warning),
            "the quake says that there is no danger" =>
                Replace(page => page == summary, summary with { Lines = [summary.Lines[0], "津波の心配なし"] }),
            "the quake's areas air again" => Replace(page => page.Start == lifting.End, Sound.First(page => page.Says("高知県東部"))),
            "the rain is news after ten minutes" => Replace(page => page == Sound[^1], rain),
            _ => Sound.SkipLast(1),
        };
        Assert.Contains(
            promise,
            Promises.Check([.. broken], Timeline, Prefecture.Kochi, promise == 10 ? Sound : null)
                .Select(breach => breach.Promise));
    }

    [Theory]
    [InlineData(0, "", "")]
    [InlineData(1, "height 5 m", "height 3 m")]
    [InlineData(1, "Major Tsunami Warning:", "Tsunami Warning:")]
    [InlineData(1, "Eastern Kochi", "Western Kochi")]
    [InlineData(1, "max. intensity 6 Upper", "max. intensity 6 Lower")]
    [InlineData(1, "Epicenter: Off Shikoku", "Epicenter: Ise Bay")]
    [InlineData(4, "Kochi Prefecture: expected", "Ehime Prefecture: expected")]
    [InlineData(7, "Epicenter: Hyuganada Sea", "It poses no tsunami danger")]
    public void Wrong_words_in_an_English_log_are_found(int promise, string right, string wrong)
    {
        IEnumerable<AirPage> log = Studio.Air(Studio.At(Prefecture.Kochi).In(Language.English), Arrivals)
            .Select(
                page => page with
                {
                    Lines =
                        [.. page.Lines.Select(line => right == "" ? line : line.Replace(right, wrong, StringComparison.Ordinal))],
                });
        List<Breach> breaches = Promises.Check([.. log], Timeline, Prefecture.Kochi, words: Vocabulary.EnglishWith(null));
        Assert.Contains(promise, breaches.Select(breach => breach.Promise).DefaultIfEmpty(0));
    }

    private static IEnumerable<AirPage> Replace(Func<AirPage, bool> isReplaced, AirPage other) =>
        Sound.Select(page => isReplaced(page) ? other with { Start = page.Start, End = page.End } : page);
}
