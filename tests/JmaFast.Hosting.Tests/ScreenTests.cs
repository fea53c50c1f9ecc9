using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>What the server gives the board. These need no browser.</summary>
public sealed class ScreenTests : RigTests
{
    private Intake Intake => ((ReceiverState)Rig.Services.GetService(typeof(ReceiverState))!).Intake;

    [Fact]
    public async Task The_board_counts_a_long_list_by_prefecture_until_it_is_narrowed()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now =>
            Rain(now, [(Muroto, 3), .. Enumerable.Range(0, 40).Select(town => ($"架空町/{1720000 + town}", 3))]));

        Assert.Equal(
            [("石川県", "40地域"), ("高知県", "1地域")],
            Assert.Single(BoardOf().Panels[0].Groups).Places.Select(place => (place.Name.Text, place.Remark)));
        Assert.Equal(40, BoardOf(Prefecture.Ishikawa).Panels[0].Groups[0].Places.Single().Parts.Count);
    }

    [Fact]
    public async Task A_drill_that_was_never_lifted_leaves_the_board_after_a_day_and_a_real_warning_does_not()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "5").AsDrill());
        await Rig.SendAsync(Volcano);
        Assert.Equal([Status.Normal, Status.Drill], BoardOf().Panels.Select(panel => panel.Status));

        Rig.Clock.Advance(TimeSpan.FromDays(1));
        Assert.Single(Assert.Single(BoardOf().Panels).Groups);
    }

    private Board BoardOf(PrefectureSet selected = default) =>
        Board.Of(LiveSituation.Statuses.Select(Intake.GetSnapshot), Intake.History, [], selected);
}
