using System.Text;
using Microsoft.Extensions.Time.Testing;
using static JmaFast.TelegramVerdict;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>Ways in which a tracker or a view could hide a real alert, or pass a false one.</summary>
public sealed class LostAlertTests : IDisposable
{
    private const int Hour = 3600;
    private const int Year = 365 * 24 * Hour;

    private static readonly Fixture First = new(EewTitle) { Serial = "1" };

    private readonly FakeTimeProvider _clock = new(Time(First.Sent)!.Value);
    private readonly TelegramParser _parser = new();
    private readonly TelegramTracker _tracker;

    public LostAlertTests() => _tracker = new TelegramTracker(_clock);

    public void Dispose() => _parser.Dispose();

    [Fact]
    public void A_future_dated_telegram_makes_no_plausible_one_stale_and_lets_no_old_one_in()
    {
        Assert.Equal(
            [New, Update, Stale, Update, Duplicate],
            Track(First.At(5), First.At(Year), First.At(4), First.At(6), First.At(Year)));
        Assert.Equal(Time(First.At(6).Sent), Assert.Single(_tracker.GetInForce()).SentAt);
    }

    [Fact]
    public void A_future_dated_cancellation_does_not_close_its_unit_for_good() =>
        Assert.Equal([Cancellation, New], Track(First.At(Year) with { InfoType = "取消" }, First));

    [Fact]
    public void A_future_dated_tsunami_does_not_silence_the_unit_that_it_is_joined_to()
    {
        Fixture a = Tsunami("51");
        Assert.Equal(
            [New, New, Update, Update], Track(a, a.At(Year) with { EventId = "B" }, a.At(1) with { EventId = "A B" }, a.At(2)));
    }

    [Fact]
    public void On_a_clock_that_is_an_hour_slow_order_holds_and_a_wild_date_silences_nothing() =>
        Assert.Equal(
            [New, Stale, Update, Update], Track(First.At(Hour + 2), First.At(Hour + 1), First.At(Year), First.At(Hour + 3)));

    [Fact]
    public void A_telegram_believed_before_the_clock_was_set_back_silences_nothing()
    {
        _clock.Advance(TimeSpan.FromSeconds(Year));
        Track(First.At(Year));
        _clock.AdjustTime(Time(First.Sent)!.Value);

        Assert.Equal([Update, Stale], Track(First.At(2), First.At(1)));
    }

    [Fact]
    public void A_warm_up_leaves_nothing_in_the_handlers_tracker_and_is_never_marked_real()
    {
        var statuses = new HashSet<string>();
        var verdicts = new HashSet<TelegramVerdict>();
        TelegramParser.Warmup(report =>
        {
            statuses.Add(report.Control.StatusText);
            verdicts.Add(_tracker.Track(report));
            verdicts.Add(_tracker.Track(report.ToOwned()));
        });

        Assert.Empty(_tracker.GetUnits());
        Assert.Equal(["訓練"], statuses);
        Assert.Equal([New], verdicts);
    }

    [Theory]
    [InlineData("tsunami-warning")]
    [InlineData("weather-warning")]
    [InlineData("volcano-warning")]
    [InlineData("ash-warning")]
    public void A_header_is_no_all_clear_to_a_view_or_a_tracker(string sample)
    {
        byte[] bytes = Repository.Read($"samples/{sample}.xml");
        Assert.True(HasWarningView(_parser.Parse(bytes)));

        Report header = _parser.ParseHeader(bytes);
        _tracker.Track(header);
        Assert.False(HasWarningView(header));
        Assert.True(Assert.Single(_tracker.GetUnits()).HasWarning);
    }

    [Fact]
    public void A_header_reads_where_it_says_everything()
    {
        Assert.True(HasWarningView(HeaderOf(Tsunami() with { InfoType = "取消" })));
        Assert.True(HasWarningView(HeaderOf(new Fixture("気象特別警報報知"))));
        Assert.True(Eew.TryRead(HeaderOf(First), out _));
    }

    [Fact]
    public void A_header_does_not_replace_its_whole_telegram_nor_make_it_a_duplicate()
    {
        Telegram whole = Parse(Tsunami("51").At(1).Xml);
        _tracker.Track(HeaderOf(Tsunami("51")));
        Assert.True(_tracker.Track(Tsunami("51").Report).ShouldDeliver);

        _tracker.Track(whole);
        _tracker.Track(HeaderOf(Tsunami("51").At(1)));
        Assert.Same(whole, Assert.Single(_tracker.GetUnits()).Telegram);
    }

    [Fact]
    public void A_weather_warning_that_lacks_its_body_is_no_all_clear()
    {
        string xml = new Fixture("気象警報・注意報（Ｈ２７）").Xml;
        Assert.True(
            WeatherAlert.TryRead(
                Parse(xml[..xml.IndexOf("<Body", StringComparison.Ordinal)] + "</Report>").Report, out WeatherAlert alert));
        Assert.True(alert.AnyInForce);
    }

    [Fact]
    public void A_delivery_test_is_a_test_whatever_its_status_says()
    {
        Report report = new Fixture("緊急地震速報配信テスト") { Status = "通常" }.Report;
        _tracker.Track(report);

        Assert.True(Eew.TryRead(report, out Eew eew));
        Assert.Equal(
            (Status.Test, false, Status.Test), (eew.Status, eew.Bulletin.IsReal, Assert.Single(_tracker.GetUnits()).Status));
        Assert.Equal(Status.Normal, report.Control.Status);
    }

    private static bool HasWarningView(Report report) =>
        TsunamiAlert.TryRead(report, out _)
        || WeatherAlert.TryRead(report, out _)
        || VolcanoAlert.TryRead(report, out _)
        || AshAlert.TryRead(report, out _);

    private Report HeaderOf(Fixture telegram) => _parser.ParseHeader(Encoding.UTF8.GetBytes(telegram.Xml)).ToOwned().Report;

    private TelegramVerdict[] Track(params Fixture[] telegrams) => [.. telegrams.Select(each => _tracker.Track(each.Report))];
}
