using Microsoft.Extensions.Time.Testing;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

public class RetentionTests
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private readonly FakeTimeProvider _clock = new(Time("2027-09-01T01:00:00Z")!.Value);
    private readonly List<TrackedUnit> _evicted = [];
    private readonly TelegramTracker _tracker;
    private int _others;

    public RetentionTests()
    {
        _tracker = new TelegramTracker(_clock, Day);
        _tracker.Evicted += (_, unit) => _evicted.Add(unit);
    }

    [Fact]
    public void A_tsunami_forecast_holds_until_its_expiry_even_beyond_the_retention()
    {
        Fixture forecast = Tsunami("71") with { Times = "<ValidDateTime>2027-09-03T10:00:00+09:00</ValidDateTime>" };
        Telegram telegram = Parse(forecast.Xml);
        _tracker.Track(telegram);
        Pass((2 * Day) - TimeSpan.FromSeconds(1));
        Assert.Equal(UnitState.InForce, _tracker.Find(forecast.Report)?.State);
        Assert.Same(telegram, _tracker.Find(forecast.Report)?.Telegram);

        _clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(UnitState.Expired, _tracker.Find(forecast.Report)?.State);
        Assert.DoesNotContain(_tracker.GetInForce(), unit => unit.Kind == TelegramKind.TsunamiWarning);
        Pass(Day);
        Assert.Null(_tracker.Find(forecast.Report));
    }

    [Fact]
    public void Memory_holds_one_retention_of_units_and_every_eviction_is_announced()
    {
        for (int hour = 0; hour < 1000; hour++)
        {
            Pass(TimeSpan.FromHours(1));
        }

        Assert.InRange(_tracker.GetUnits().Count, 24, 26);
        Assert.Equal(1000, _evicted.Count + _tracker.GetUnits().Count);
    }

    [Theory]
    [InlineData("tsunami-warning")]
    [InlineData("weather-warning")]
    [InlineData("volcano-warning")]
    [InlineData("ash-warning")]
    public void A_warning_in_force_is_never_evicted(string sample)
    {
        _tracker.Track(Sample(sample));
        Pass(1000 * Day);
        Assert.True(_tracker.Find(Sample(sample))?.HasWarning);
        Assert.Empty(_evicted);
    }

    [Theory]
    [InlineData("50", "発表", false)]
    [InlineData("51", "取消", false)]
    [InlineData("54", "発表", true)]
    public void A_warning_goes_once_it_has_certainly_ended(string code, string infoType, bool kept)
    {
        _tracker.Track(Tsunami("51").Report);
        _tracker.Track((Tsunami(code).At(1) with { InfoType = infoType }).Report);
        Pass(Day);
        Assert.Equal(kept ? 0 : 1, _evicted.Count);
        Assert.Equal(kept ? TelegramVerdict.Stale : TelegramVerdict.New, _tracker.Track(Tsunami("51").Report));
    }

    [Fact]
    public void A_unit_can_be_forgotten_unless_it_has_moved_on()
    {
        _tracker.Track(Tsunami("51").Report);
        TrackedUnit earlier = _tracker.GetUnits()[0];
        _tracker.Track(Tsunami("52").At(1).Report);
        Assert.False(_tracker.Forget(earlier));
        Assert.True(_tracker.Forget(_tracker.GetUnits()[0]));
        Assert.Empty(_tracker.GetUnits());
    }

    [Fact]
    public void A_handler_that_throws_leaves_the_telegram_undelivered_for_a_second_try()
    {
        Pass(Day);
        _clock.Advance(Day);
        _tracker.Evicted += (_, _) => throw new InvalidOperationException();
        Assert.Throws<InvalidOperationException>(() => _tracker.Track(Tsunami("51").Report));
        Assert.Equal(TelegramVerdict.New, _tracker.Track(Tsunami("51").Report));
    }

    // Lets time pass, and then sends a telegram of a new unit, which is when the tracker sweeps.
    private void Pass(TimeSpan time)
    {
        _clock.Advance(time);
        _tracker.Track(new Fixture(QuakeTitle) { EventId = $"E{_others++}" }.Report);
    }
}
