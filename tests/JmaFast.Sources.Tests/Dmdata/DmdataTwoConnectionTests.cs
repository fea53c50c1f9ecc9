namespace JmaFast.Sources.Tests;

public sealed class DmdataTwoConnectionTests : DmdataTestBase
{
    private readonly List<string> _sent = [];

    [Fact]
    public async Task Both_servers_restart_in_turn_during_a_burst_of_20_EEW_a_second_and_none_is_lost_or_repeated()
    {
        Run(connections: 2);
        await OpenedAsync();
        await OpenedAsync();
        var received = new List<string>();

        foreach (int region in new[] { 0, 1 })
        {
            await BurstAsync(40);
            Server.RegionDown = region;
            DmdataSocket restarting = Server.OpenSockets.Single(socket => socket.Region == region);
            await restarting.FailAsync(4503);
            await BurstAsync(40);
            Server.RegionDown = null;

            // The burst goes on while the client finds its way back.
            for (Task<DmdataSocket> back = OpenedAsync(); !back.IsCompletedSuccessfully; Assert.False(back.IsFaulted))
            {
                await BurstAsync(1);
                received.AddRange(await NextAsync(_sent.Count - received.Count));
            }
        }

        await BurstAsync(40);
        await Task.WhenAll(Server.OpenSockets.Select(PingAsync));
        await BurstAsync(1);
        received.AddRange(await NextAsync(_sent.Count - received.Count));

        Assert.Equal(_sent.Order(), received.Order());
        Assert.Equal([true, true], Client.Health.Parts.Select(part => part.IsConnected));
        Assert.Empty(Client.Health.Gaps);
    }

    [Fact]
    public async Task A_telegram_comes_from_whichever_connection_is_first_and_a_sound_copy_stands_in_for_a_damaged_one()
    {
        Run(connections: 2);
        (DmdataSocket one, DmdataSocket other) = (await OpenedAsync(), await OpenedAsync());

        await one.SendAsync(DmdataItem.Eew("1"));
        await ExpectAsync("1");
        await other.SendAsync(DmdataItem.Eew("1"));
        await other.SendAsync(DmdataItem.Eew("2") with { Content = Wire.Telegram("2")[..200] });
        await ExpectAsync("Truncated");
        await one.SendAsync(DmdataItem.Eew("2"));

        await ExpectAsync("2");
    }

    [Fact]
    public async Task A_connection_that_died_silently_while_the_other_restarted_shows_a_gap_when_it_is_given_up()
    {
        Run(connections: 2, classifications: ["eew.forecast"]);
        await OpenedAsync();
        DmdataSocket restarting = await OpenedAsync();

        Clock.Advance(TimeSpan.FromSeconds(10));
        await restarting.FailAsync(4640);
        await EventAsync(ConnectionEventKind.Failed);
        Clock.Advance(TimeSpan.FromSeconds(20));
        await OpenedAsync();
        Assert.Empty(Client.Health.Gaps);
        Clock.Advance(TimeSpan.FromSeconds(60));

        await ExpectAsync("SourceGap");
        SourceGap gap = Assert.Single(Client.Health.Gaps);
        Assert.Equal((DmdataServer.Start.AddSeconds(10), DmdataServer.Start.AddSeconds(30)), (gap.From, gap.To));
    }

    private async Task BurstAsync(int count)
    {
        for (int i = 0; i < count; i++)
        {
            Clock.Advance(TimeSpan.FromMilliseconds(50));
            _sent.Add($"{_sent.Count}");
            await Task.WhenAll(Server.OpenSockets.Select(socket => socket.SendAsync(DmdataItem.Eew(_sent[^1]))));
        }
    }
}
