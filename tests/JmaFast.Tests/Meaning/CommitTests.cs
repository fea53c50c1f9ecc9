using Microsoft.Extensions.Time.Testing;
using static JmaFast.TelegramVerdict;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>The verdict first, and the commit after the telegram has been handled.</summary>
public class CommitTests
{
    private static readonly Fixture First = new(EewTitle) { Serial = "1" };

    private readonly TelegramTracker _tracker = new(new FakeTimeProvider(Time(First.Sent)!.Value));

    [Fact]
    public void A_telegram_that_was_judged_but_not_committed_is_delivered_again()
    {
        Assert.Equal((New, New), (_tracker.Judge(First.Report).Verdict, _tracker.Judge(First.Report).Verdict));
        Assert.Empty(_tracker.GetUnits());

        _tracker.Commit(First.Report);
        Assert.Equal(Duplicate, _tracker.Judge(First.Report).Verdict);
        Assert.Equal((Update, Update), (_tracker.Judge(First.At(2).Report).Verdict, _tracker.Judge(First.At(1).Report).Verdict));
    }

    [Fact]
    public void A_commit_that_was_overtaken_leaves_the_newer_telegram_in_force()
    {
        Telegram newer = Parse(First.At(2).Xml);
        Assert.True(_tracker.Judge(First.Report).ShouldDeliver);
        _tracker.Commit(newer);
        _tracker.Commit(First.Report);

        Assert.Same(newer, Assert.Single(_tracker.GetInForce()).Telegram);
    }

    [Fact]
    public void A_tsunami_list_is_judged_against_each_of_its_units_and_joins_them_only_when_committed()
    {
        Fixture a = Tsunami("62"), both = a with { EventId = "A B" };
        _tracker.Commit(a.Report);
        _tracker.Commit((a.At(5) with { EventId = "B" }).Report);

        Assert.Equal((Stale, Update), (_tracker.Judge(both.At(3).Report).Verdict, _tracker.Judge(both.At(6).Report).Verdict));
        Assert.Equal(2, _tracker.GetUnits().Count);
        _tracker.Commit(both.At(6).Report);
        Assert.Single(_tracker.GetUnits());
    }

    [Fact]
    public void A_judgement_allocates_nothing_even_on_a_new_unit_and_nor_does_a_commit_on_a_known_one()
    {
        Telegram unknown = Parse(Tsunami("51").Xml);
        Queue<Telegram> updates = new([Parse(First.At(1).Xml), Parse(First.At(2).Xml)]);
        _tracker.Commit(First.Report);

        Assert.Equal(0, Allocations.Of(() =>
        {
            Report update = updates.Dequeue().Report;
            _tracker.Judge(unknown.Report);
            _tracker.Judge(update);
            _tracker.Commit(update);
            _tracker.Judge(update);
        }));
        Assert.Equal(Time(First.At(2).Sent), Assert.Single(_tracker.GetUnits()).SentAt);
    }

    [Theory]
    [InlineData(600, false)]
    [InlineData(601, true)]
    public void A_telegram_over_ten_minutes_ahead_is_delivered_and_flagged(int seconds, bool isFlagged)
    {
        Judgement judgement = _tracker.Judge(First.At(seconds).Report);
        _tracker.Commit(First.At(seconds).Report);

        Assert.Equal(
            (true, isFlagged, isFlagged),
            (judgement.ShouldDeliver, judgement.IsFutureDated, Assert.Single(_tracker.GetUnits()).IsFutureDated));
    }

    [Fact]
    public void Reports_say_whether_they_are_header_only_or_from_a_warm_up()
    {
        using var parser = new TelegramParser();
        byte[] sample = Repository.Read("samples/eew.xml");
        Telegram header = parser.ParseHeader(sample).ToOwned(), whole = parser.Parse(sample).ToOwned();

        Assert.Equal((true, false, false), (header.Report.IsHeaderOnly, whole.Report.IsHeaderOnly, default(Report).IsHeaderOnly));
        Assert.False(whole.Report.IsWarmup);
        Assert.All(Warming.WarmupTelegrams.Load(), bytes => Assert.True(parser.Parse(bytes).IsWarmup));
    }

    [Fact]
    public void A_real_telegram_cannot_pass_for_a_warm_up() =>
        Assert.False(
            Parse(
                (First with { Status = "通常" }).Xml.Replace(
                    ">気象庁<", ">JmaFast warm-up<", StringComparison.Ordinal)).Report.IsWarmup);
}
