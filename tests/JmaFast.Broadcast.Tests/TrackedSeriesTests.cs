using JmaFast.Broadcast.Tests.Situations;
using static JmaFast.Broadcast.Tests.Air.Invented;

namespace JmaFast.Broadcast.Tests;

/// <summary>A tracker hashes an early warning only when it must. That changes no verdict.</summary>
public sealed class TrackedSeriesTests
{
    private readonly SettableClock _clock = new() { Now = Start.AddMinutes(1) };
    private readonly TelegramTracker _tracker;

    public TrackedSeriesTests() => _tracker = new(_clock);

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    public void A_copy_in_other_spelling_is_a_duplicate_and_a_tie_that_differs_is_news_however_many_events_are_under_way(
        int events)
    {
        DateTimeOffset[] times = [.. Enumerable.Range(0, events).Select(second => Start.AddSeconds(second))];
        Assert.All(times, time => Assert.Equal(TelegramVerdict.New, Track(Eew(time))));
        Assert.All(times, time => Assert.Equal(TelegramVerdict.Duplicate, Track(Eew(time).With("<Head", "\n  <Head"))));
        Assert.All(times, time => Assert.Equal(TelegramVerdict.Update, Track(Eew(time, epicentre: "土佐湾"))));
        Assert.All(times, time => Assert.Equal(TelegramVerdict.Duplicate, Track(Eew(time))));
    }

    [Fact]
    public void A_superseded_report_is_no_news_even_when_the_clock_has_gone_back()
    {
        _clock.Now = Start.AddMinutes(30);
        Track(Tsunami(Start.AddMinutes(-1), "1"));
        Track(Tsunami(Start, "3"));
        Track(Tsunami(Start.AddMinutes(30), ""));
        Assert.Equal(TelegramVerdict.Stale, Track(Tsunami(Start, "3")));

        _clock.Now = Start;
        Assert.Equal(TelegramVerdict.Duplicate, Track(Tsunami(Start, "3")));
    }

    private TelegramVerdict Track(byte[] telegram) => _tracker.Track(Telegram.Parse(telegram).Report);
}
