using JmaFast.Testing;

namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>
/// The three invariants, on generated scenarios and on all of JMA's telegrams. <see cref="Desk"/> checks at each step
/// that the changes add up to the snapshot.
/// </summary>
public sealed class SituationProperties
{
    private static readonly SituationOptions Archive = new() { MaxAge = TimeSpan.MaxValue };
    private static readonly Gen<TestScenario> Scenarios = TelegramGen.Scenario(Status.Normal);

    [Fact]
    public void Any_order_with_any_repeats_gives_the_same_JSON() =>
        Scenarios.SelectMany(scenario => CutsOf([.. scenario.Telegrams.Select(each => each.Bytes)], most: int.MaxValue))
            .Holds(200, cut => SameInBothOrders(cut, Status.Normal));

    [SharedTheory]
    [InlineData(Status.Normal, int.MaxValue, 6)]
    [InlineData(Status.Normal, 30, 150)]
    [InlineData(Status.Drill, int.MaxValue, 20)]
    [InlineData(Status.Test, int.MaxValue, 5)]
    public void Any_order_of_JMAs_telegrams_with_any_repeats_gives_the_same_JSON(Status status, int most, int count)
    {
        byte[][] all = [.. AllOfJma().Where(telegram => Xml.Load(telegram).Text("Control/Status") == Wording.Of(status))];
        CutsOf(all, most).Holds(count, cut => SameInBothOrders(cut, status));
        SameInBothOrders((all, [.. all.Reverse(), .. all]), status);
    }

    [Fact]
    public void A_bad_line_ends_in_the_same_situation_and_its_changes_add_up_to_it()
    {
        var kinds = new HashSet<ChangeKind>();
        var hazards = new HashSet<Hazard>();
        Scenarios.Holds(100, scenario =>
        {
            (Desk good, Desk bad) = (new(), new());
            SituationChange[] changes =
                [
                    .. good.Play(scenario.Telegrams.Select(each => each.Bytes)),
                    .. bad.Play(scenario.Arrivals.Select(each => each.Bytes)),
                ];
            Assert.Equal(good.Snapshot.ToJson(), bad.Snapshot.ToJson());
            Assert.Empty(bad.Play(scenario.Arrivals.Select(each => each.Bytes)));
            while (bad.Situation.NextExpiry is { } next)
            {
                Assert.NotEmpty(bad.WaitUntil(next));
            }

            kinds.UnionWith(changes.Select(change => change.Kind));
            hazards.UnionWith(changes.Select(change => change.Alert?.Hazard ?? Hazard.Earthquake));
        });
        Assert.Equal(Enum.GetValues<ChangeKind>(), kinds.Order());
        Assert.Equal(
            new[]
            {
                Hazard.Eew, Hazard.Earthquake, Hazard.Tsunami, Hazard.Weather, Hazard.Flood, Hazard.Tornado, Hazard.Flash,
                Hazard.Volcano,
                Hazard.Megaquake,
            }.Order(),
            hazards.Order());
    }

    [SharedFact]
    public void The_changes_of_all_JMAs_telegrams_add_up_to_the_snapshot_at_every_step() =>
        Assert.NotEmpty(new Desk().Play(AllOfJma()));

    [Fact]
    public void A_drill_or_a_test_never_touches_the_real_situation() =>
        Scenarios.Holds(40, scenario => Untouched([.. scenario.Arrivals.Select(each => each.Bytes)]));

    [SharedFact]
    public void None_of_JMAs_telegrams_touches_the_real_situation_as_a_drill_or_a_test() =>
        Untouched([.. AllOfJma().Where(telegram => Xml.Load(telegram).Text("Control/Status") == "通常")]);

    [Fact]
    public void A_telegram_that_breaks_the_dictionary_throws_nothing_and_ends_no_other_hazards_alert()
    {
        byte[][] telegrams =
            [
                .. Cases.Files.Select(File.ReadAllBytes),
                .. Scenarios.Draw(10).SelectMany(scenario => scenario.Telegrams).Select(each => each.Bytes),
            ];
        Gen.OneOf(telegrams)
            .SelectMany(telegram => TelegramGen.Departure(telegram).Array[3], (original, departed) => (original, departed))
            .Holds(1500, each =>
            {
                var desk = new Desk(Archive);
                desk.Play(each.original);
                Hazard own = AlertRecord.Parse(each.original).Hazard;
                desk.Apply(Cases.Read(own == Hazard.Flood ? "surge-warning" : "flood-level-5"));
                foreach (TestTelegram telegram in each.departed.Where(telegram => Parses(telegram.Bytes)))
                {
                    Assert.All(Captions.Of(desk.Apply(telegram.Bytes).Changes), page => Assert.NotEmpty(page.Lines));
                }

                Assert.Contains(desk.Alerts, alert => alert.Level == 5 && alert.Hazard != own);
                Assert.NotEmpty(desk.Snapshot.ToJson());
            });
    }

    internal static byte[][] AllOfJma() =>
        [.. SharedFiles.AllTelegrams().Select(File.ReadAllBytes).Select(Xml.InUtf8).OrderBy(Xml.SentAt)];

    private static bool Parses(byte[] telegram) =>
        Record.Exception(() => AlertRecord.Parse(telegram)) is not TelegramFormatException;

    /// <summary>A run of consecutive telegrams, and the same ones shuffled, some of them twice.</summary>
    private static Gen<(byte[][] InOrder, byte[][] Shuffled)> CutsOf(byte[][] telegrams, int most) =>
        from end in Gen.Int[1, telegrams.Length]
        let run = telegrams[Math.Max(0, end - most)..end]
        from repeats in Gen.OneOf(run).Array[0, Math.Min(run.Length, 40)]
        from shuffled in Gen.Shuffle<byte[]>((byte[][])[.. run, .. repeats])
        select (run, shuffled);

    // One clock runs with the telegrams, and the other stands at the end from the start.
    private static void SameInBothOrders((byte[][] InOrder, byte[][] Shuffled) cut, Status status)
    {
        (Desk running, Desk standing) =
            (new(Archive with { Status = status }) { ChecksLater = true },
                new(Archive with { Status = status }) { ChecksLater = true });
        running.Play(cut.InOrder);
        standing.WaitUntil(running.Clock.Now);
        standing.Play(cut.Shuffled);
        running.CheckAgreement();
        standing.CheckAgreement();
        Assert.Equal(running.Snapshot.ToJson(), standing.Snapshot.ToJson());
    }

    // Each real telegram is followed by newer copies that are marked as a drill, marked as a test, and flagged as
    // a test by their line.
    private static void Untouched(byte[][] real)
    {
        (Desk alone, Desk disturbed) = (new() { ChecksLater = true }, new() { ChecksLater = true });
        using var parser = new TelegramParser();
        foreach (byte[] telegram in real)
        {
            Assert.Equal(alone.Play(telegram), disturbed.Play(telegram));
            byte[] newer = telegram.Later(1);
            Assert.Empty(disturbed.Apply(newer.With(">通常</Status>", ">訓練</Status>")).Changes);
            Assert.Empty(disturbed.Apply(newer.With(">通常</Status>", ">試験</Status>")).Changes);
            Assert.Empty(disturbed.Situation.Apply(parser.Parse(newer), hasTestFlag: true).Changes);
        }

        Assert.Equal(alone.Snapshot, disturbed.Snapshot);
    }
}
