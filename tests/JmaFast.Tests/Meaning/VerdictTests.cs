using System.Xml.Linq;
using static JmaFast.TelegramVerdict;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

public class VerdictTests
{
    private static readonly Fixture First = new(EewTitle) { Serial = "1" };
    private static readonly Fixture Rain = Weather("気象警報・注意報（Ｒ０６）（大雨）", "<Code>03</Code><Status>発表</Status>");

    [Fact]
    public void The_newest_time_is_in_force_whatever_the_serial() => Assert.Equal(
        [New, Update, Stale, Duplicate, Stale],
        Track(
            First.At(1) with { Serial = "9" },
            First.At(3),
            First.At(2) with { Serial = "10" },
            First.At(3),
            First.At(1) with { Serial = "9" }));

    [Fact]
    public void Times_compare_as_instants() =>
        Assert.Equal([New, Stale], Track(First.At(1), First with { Sent = "2027-09-01T10:00:00+09:00" }));

    [Fact]
    public void Title_status_and_event_each_make_a_unit() =>
        Assert.Equal(
            [New, New, New, New],
            Track(First.At(9), First with { Title = "緊急地震速報（警報）" }, First with { Status = "通常" }, First with { EventId = "B" }));

    [Theory]
    [InlineData(EewTitle, Update)]
    [InlineData(QuakeTitle, Update)]
    [InlineData(TsunamiTitle, Update)]
    [InlineData("地震回数に関する情報", Update)]
    [InlineData("東海地震注意情報", Update)]
    [InlineData("南海トラフ地震臨時情報", Update)]
    [InlineData("噴火警報・予報", New)]
    [InlineData("気象警報・注意報（Ｈ２７）", New)]
    [InlineData("新しい情報", New)]
    public void Only_seismic_series_go_on_under_another_office(string title, TelegramVerdict verdict) =>
        Assert.Equal([New, verdict], Track(new Fixture(title), new Fixture(title) { Office = "大阪管区気象台" }.At(1)));

    [Fact]
    public void A_correction_replaces_the_newest_telegram() =>
        Assert.Equal([New, Correction, Stale], Track(First, First.At(1) with { InfoType = "訂正" }, First));

    [Fact]
    public void Lifting_a_warning_is_an_ordinary_issue() =>
        Assert.Equal([New, Update], Track(Tsunami("51"), Tsunami("50").At(1)));

    [Fact]
    public void A_cancellation_withdraws_the_unit_until_a_newer_telegram_opens_it() =>
        Assert.Equal(
            [Cancellation, Stale, Duplicate, New], Track(Cancel(First.At(2)), First.At(1), Cancel(First.At(2)), First.At(3)));

    [Fact]
    public void A_cancellation_leaves_the_events_other_titles_alone()
    {
        string[] titles = ["緊急地震速報（警報）", "緊急地震速報（予報）", "震度速報", "震源に関する情報", QuakeTitle];
        var tracker = new TelegramTracker();
        Assert.All(titles, title => Assert.Equal(New, tracker.Track(new Fixture(title).Report)));
        tracker.Track(Cancel(new Fixture("震度速報")).Report);
        Assert.Equal(titles.Except(["震度速報"]).Order(), tracker.GetInForce().Select(unit => unit.Title).Order());
        Assert.All(titles, title => tracker.Track(Cancel(new Fixture(title)).Report));
        Assert.Empty(tracker.GetInForce());
    }

    [Fact]
    public void Cancelling_a_Tokai_advisory_leaves_the_investigation_report()
    {
        Fixture advisory = new("東海地震注意情報") { EventId = "" };
        var tracker = new TelegramTracker();
        Assert.All(
            [advisory with { Title = "東海地震観測情報" }, advisory.At(1), Cancel(advisory.At(2))], each => tracker.Track(each.Report));
        Assert.Equal(TelegramKind.TokaiObservation, Assert.Single(tracker.GetInForce()).Kind);
    }

    [Fact]
    public void Within_a_second_a_cancellation_wins_then_the_higher_serial_then_a_correction()
    {
        Fixture nine = First with { Serial = "9" }, ten = First with { Serial = "10" };
        Fixture[] rising = [nine, nine with { InfoType = "訂正" }, ten, Cancel(First)];
        Assert.Equal([New, Correction, Update, Cancellation], Track(rising));
        for (int newer = 1; newer < rising.Length; newer++)
        {
            Assert.All(rising[..newer], older => Assert.Equal(Stale, Track(rising[newer], older)[1]));
        }
    }

    [Fact]
    public void Equal_rank_and_other_values_is_delivered_once_each()
    {
        Fixture other = First with { Body = "<Text>別</Text>" };
        Assert.Equal([New, Update, Duplicate, Duplicate], Track(First, other, First, other));
    }

    [Theory]
    [InlineData("<Text>ab</Text><NextAdvisory>c</NextAdvisory>", "<Text>a</Text><NextAdvisory>bc</NextAdvisory>")]
    [InlineData("<Naming english='a'/>", "<Naming english='b'/>")]
    [InlineData("<Naming english='a'/>", "<Naming other='a'/>")]
    [InlineData("<X><Y/></X>", "<X/><Y/>")]
    [InlineData("<X>1</X>", "<Y>1</Y>")]
    public void Any_difference_in_a_value_or_in_structure_counts(string body, string other) =>
        Assert.Equal([New, Update], Track(First with { Body = body }, First with { Body = other }));

    [Fact]
    public void Serials_that_are_no_numbers_decide_nothing() =>
        Assert.Equal([New, Update], Track(First with { Serial = "02-02" }, First with { Serial = "01-02" }));

    [Fact]
    public void A_telegram_without_a_time_is_delivered_once_and_lets_no_older_one_in()
    {
        Fixture undated = First with { Sent = "" };
        Assert.Equal(
            [New, Update, Duplicate, Stale, Update, Duplicate],
            Track(First.At(5), undated, undated, First.At(4), First.At(6), undated));
    }

    [Fact]
    public void A_copy_is_a_duplicate_however_it_is_written() => Assert.All(Repository.Samples, file =>
    {
        var copy = XDocument.Load(file);
        foreach (XElement element in copy.Descendants().ToList())
        {
            element.ReplaceAttributes(
                element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration).Reverse().ToList());
            if (!element.HasElements)
            {
                element.ReplaceNodes(new XComment("x"), new XCData($"\n\t{element.Value}\n"));
            }
        }

        copy.Root!.SetAttributeValue(XNamespace.Xmlns + "h", "http://xml.kishou.go.jp/jmaxml1/informationBasis1/");
        var tracker = new TelegramTracker();
        Assert.Equal(
            (New, Duplicate),
            (tracker.Track(Parse(File.ReadAllBytes(file))), tracker.Track(Parse(copy.ToString(SaveOptions.DisableFormatting)))));
    });

    [Fact]
    public void Tsunami_lists_that_share_an_id_are_one_unit_which_one_cancellation_withdraws()
    {
        Fixture a = Tsunami("62"), both = a with { EventId = "A B" };
        Assert.Equal(
            [New, Update, Stale, Cancellation, Stale],
            Track(a, both.At(2), a.At(1) with { EventId = "B" }, Cancel(both.At(4)), a.At(3)));
    }

    [Fact]
    public void A_list_joins_two_units_and_the_newer_stays_in_force()
    {
        Fixture a = Tsunami("62"), b = a.At(5) with { EventId = "B" };
        var tracker = new TelegramTracker();
        Assert.Equal(
            [New, New, Stale, Duplicate],
            new[] { a, b, a.At(3) with { EventId = "A B" }, b }.Select(each => tracker.Track(each.Report)));
        TrackedUnit unit = Assert.Single(tracker.GetUnits());
        Assert.Equal(["A", "B"], unit.EventIds);
        Assert.Equal(Time(b.Sent), unit.SentAt);
    }

    [Fact]
    public void A_verdict_on_a_known_unit_allocates_nothing()
    {
        Fixture[] series =
        [
            First, First.At(2), First.At(2), First.At(1), First.At(3) with { InfoType = "訂正" }, Cancel(First.At(4)), First.At(5),
        ];
        Telegram[] openers = [.. new[] { First, Tsunami("51"), Rain }.Select(each => Parse(each.Xml))];
        Telegram[] followers =
            [.. series.Append(Tsunami("52").At(1) with { EventId = "A B" }).Append(Rain.At(1)).Select(each => Parse(each.Xml))];
        long allocated = -1;

        // The first round may load code. Each has a new tracker, so a real allocation shows in all of them.
        for (int round = 0; round < 4 && allocated != 0; round++)
        {
            var tracker = new TelegramTracker();
            Array.ForEach(openers, each => tracker.Track(each));
            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (Telegram each in followers)
            {
                tracker.Track(each.Report);
            }

            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated);
    }

    [Fact]
    public void Two_threads_deliver_each_telegram_once_between_them()
    {
        Telegram[] telegrams = [.. Enumerable.Range(0, 2000).Select(i => Parse((First with { EventId = $"E{i}" }).Xml))];
        var tracker = new TelegramTracker();
        int[] deliveries = new int[telegrams.Length];
        using var start = new Barrier(2);
        Thread[] threads = [new(Feed), new(Feed)];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        Assert.All(deliveries, count => Assert.Equal(1, count));

        void Feed()
        {
            start.SignalAndWait();
            for (int i = 0; i < telegrams.Length; i++)
            {
                Interlocked.Add(ref deliveries[i], tracker.Track(telegrams[i]).ShouldDeliver ? 1 : 0);
            }
        }
    }

    [SharedFact]
    public void JMAs_two_cancellations_of_one_second_are_both_delivered()
    {
        var tracker = new TelegramTracker();
        Assert.Equal(
            (Cancellation, Cancellation, Duplicate),
            (tracker.Track(Shared("38-39_03_02_210805")), tracker.Track(Shared("38-39_03_03_210805")),
                tracker.Track(Shared("38-39_03_02_210805"))));
    }

    private static Fixture Cancel(Fixture telegram) => telegram with { InfoType = "取消", Body = "<Text>取り消します。</Text>" };

    private static TelegramVerdict[] Track(params Fixture[] telegrams)
    {
        var tracker = new TelegramTracker();
        return [.. telegrams.Select(each => tracker.Track(each.Report))];
    }
}
