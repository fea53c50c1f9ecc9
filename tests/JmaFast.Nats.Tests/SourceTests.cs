namespace JmaFast.Nats.Tests;

public sealed class SourceTests : NatsTestBase
{
    [NatsFact]
    public async Task A_station_goes_on_where_it_stopped_with_the_telegram_that_its_handler_had_not_finished()
    {
        await StartAsync();
        await PublishAsync("1", "2");
        Subscription first = Subscribe(message => message.Sequence == 2 ? new TaskCompletionSource().Task : Task.CompletedTask);
        await ExpectAsync("1", "2");
        Assert.True(first.Source.Health is { IsConnected: true, LastHeardAt: not null });
        await first.StopAsync();
        Assert.True(first.Running.IsCanceled);
        Assert.False(first.Source.Health.IsConnected);

        Subscribe();
        await ExpectAsync("2");
        await PublishAsync("3");

        await ExpectAsync("3");
    }

    [NatsFact]
    public async Task A_station_can_take_real_early_warnings_alone()
    {
        await StartAsync();
        await PublishAsync(LineMessage.Real("quake"), Wire.Telegram("drill", title: EewTitle));
        await Publisher.PublishAsync(new LineMessage(LineMessage.Real("flagged", EewTitle), hasTestFlag: true));
        await PublishAsync(LineMessage.Real("real", EewTitle));

        Subscribe(subject: "jma.normal.eew.>");

        await ExpectAsync("real");
    }

    [NatsFact]
    public async Task The_lines_test_flag_arrives_too()
    {
        await StartAsync();
        var seen = new TaskCompletionSource<(bool, string)>();
        Subscribe(message => Task.FromResult(seen.TrySetResult((message.HasTestFlag, message.Subject))));

        await Publisher.PublishAsync(new LineMessage(LineMessage.Real("1"), hasTestFlag: true));

        Assert.Equal((true, "jma.test.earthquake.intensityFlash"), await seen.Task.WaitAsync(Timeout));
    }

    [NatsFact]
    public async Task A_new_consumer_starts_at_Since()
    {
        await StartAsync();
        await PublishAsync("1");
        DateTimeOffset between = DateTimeOffset.UtcNow;
        await PublishAsync("2");

        Subscribe(since: between);

        await ExpectAsync("2");
    }

    [NatsFact]
    public Task In_the_urgent_lane_an_early_warning_overtakes_the_telegrams_that_wait() =>
        OvertakesAsync(Wire.Telegram("eew", title: EewTitle));

    [NatsFact]
    public Task So_does_an_early_warning_with_a_new_title() => OvertakesAsync(Wire.Bytes(
        System.Text.Encoding.UTF8.GetString(Wire.Telegram("eew", title: "新しい情報"))
            .Replace("<Headline>", "<InfoKind>緊急地震速報</InfoKind><Headline>", StringComparison.Ordinal)));

    [NatsFact]
    public async Task A_telegram_whose_handler_threw_comes_again_and_a_message_that_is_no_telegram_costs_no_other()
    {
        await StartAsync();
        await PublishAsync("1");
        await JetStream.PublishAsync("jma.normal.eew.eewWarning", Wire.Bytes("<html/>"));
        await JetStream.PublishAsync("jma.other", Array.Empty<byte>());
        await PublishAsync("2");
        int calls = 0;

        Subscribe(
            message => message.Sequence == 1 && ++calls == 1 ? throw new InvalidOperationException("threw") : Task.CompletedTask,
            survivesHandler: true);

        string[] seen =
            [await NextAsync(), await NextAsync(), await NextAsync(), await NextAsync(), await NextAsync(), await NextAsync()];
        Assert.Equal(["1", "1", "2", "NotATelegram", "NotATelegram", "threw"], seen.Order(StringComparer.Ordinal));
    }

    [NatsFact]
    public async Task A_telegram_whose_further_work_failed_comes_again()
    {
        await StartAsync();
        await PublishAsync("1", "2");
        var work = new TaskCompletionSource();
        int calls = 0;
        Subscribe(message => message.AcknowledgeAfterAsync(++calls == 1 ? work.Task : Task.CompletedTask).AsTask());
        await ExpectAsync("1", "2");

        work.SetException(new IOException());

        await ExpectAsync("1");
    }

    [NatsFact]
    public async Task A_server_that_comes_back_without_its_store_is_a_gap_and_telegrams_flow_again()
    {
        await StartAsync();
        Subscription station = Subscribe();
        await PublishAsync("1");
        await ExpectAsync("1");

        Server.Kill();
        await EventAsync(ConnectionEventKind.Failed);
        Assert.False(station.Source.Health.IsConnected);
        await Server.RestartAsync(losesStore: true);
        await ExpectAsync("SourceGap");
        await PublishAsync("2");

        await ExpectAsync("2");
        Assert.Single(station.Source.Health.Gaps);
    }

    [NatsFact]
    public async Task Telegrams_that_left_the_stream_while_the_station_was_off_are_a_gap()
    {
        await StartAsync();
        await PublishAsync("1");
        Subscription first = Subscribe();
        await ExpectAsync("1");
        await first.StopAsync();
        await PublishAsync("2", "3", "4");
        await JetStream.UpdateStreamAsync((await JetStream.GetStreamAsync("JMA")).Info.Config with { MaxMsgs = 1 });

        Subscription second = Subscribe();

        string[] seen = [await NextAsync(), await NextAsync()];
        Assert.Equal(["4", "SourceGap"], seen.Order(StringComparer.Ordinal));
        Assert.Contains("messages 2 to 3", Assert.Single(second.Source.Health.Gaps).Cause, StringComparison.Ordinal);
    }

    /// <summary>The fixture is of format version 1, and must never be written again.</summary>
    [NatsFact]
    public async Task A_state_of_version_1_shows_that_the_server_has_lost_the_consumer_and_since_when()
    {
        await StartAsync();
        using var folder = new TemporaryFolder();
        string state = folder.Write(
            "state.json", await File.ReadAllBytesAsync(Repository.PathOf("tests/JmaFast.Nats.Tests/nats-state-1.json")));
        Subscription station = Subscribe(state: new FileFeedStateStore(state));

        await ExpectAsync("SourceGap");
        Assert.Equal(new(2020, 9, 1, 0, 0, 0, TimeSpan.Zero), Assert.Single(station.Source.Health.Gaps).From);
        await station.StopAsync();
    }

    [NatsFact]
    public async Task A_publisher_whose_site_is_not_receiving_sends_no_heartbeat()
    {
        Server = await NatsServer.StartAsync();
        int questions = 0;
        await using var beats = await Connect().SubscribeCoreAsync<byte[]>("_JMAFAST.alive.JMA");
        await using var publisher =
            new NatsPublisher(Connect(), new() { IsReceivingAsync = _ => new(Interlocked.Increment(ref questions) > 2) });

        Assert.Equal("1", (await beats.Msgs.ReadAsync().AsTask().WaitAsync(Timeout)).Headers!["JmaFast-Format"]);
        Assert.InRange(questions, 3, 4);
    }

    [NatsFact]
    public async Task A_second_reader_of_one_consumer_is_warned_and_one_with_another_subject_is_refused()
    {
        await StartAsync();
        Subscribe();
        await PublishAsync("1");
        await ExpectAsync("1");

        Subscribe();
        Assert.Contains(
            "Another program is reading the consumer station",
            await EventAsync(ConnectionEventKind.Warning),
            StringComparison.Ordinal);

        NatsException fault =
            await Assert.ThrowsAsync<NatsException>(() => Subscribe(subject: "jma.normal.>").Running.WaitAsync(Timeout));
        Assert.Contains("exists already, for the subjects 'jma.>'", fault.Message, StringComparison.Ordinal);
    }

    [NatsFact]
    public async Task A_wrong_password_stops_the_source_and_is_not_shown()
    {
        await StartAsync("authorization { user: station, password: right }");

        NatsException fault = await Assert.ThrowsAsync<NatsException>(
            () => Subscribe(url: $"nats://station:mistyped@127.0.0.1:{Server.Port}").Running.WaitAsync(Timeout));

        Assert.Contains("refused the credentials", fault.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("mistyped", fault.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("jma.normal.eew.>", true)]
    [InlineData("jma.*.tsunami.*", true)]
    [InlineData(">", true)]
    [InlineData("jma.normal.eew", false)]
    [InlineData("jma.real.>", false)]
    [InlineData("jma.normal.eew.eewWarning.>", false)]
    [InlineData("jma.normal.tsunami.eewWarning", false)]
    [InlineData("other.>", false)]
    [InlineData("jma.> x", false)]
    public void A_subject_that_no_telegram_can_have_is_refused(string subject, bool isSound) =>
        Assert.Equal(
            isSound ? null : typeof(ArgumentException),
            Record.Exception(() =>
                new NatsSource(Connect("127.0.0.1:1"), new() { Consumer = "a", Subject = subject }))?.GetType());

    private async Task OvertakesAsync(byte[] eew)
    {
        await StartAsync();
        await PublishAsync(Wire.Telegram("busy"), Wire.Telegram("waiting"), eew);
        using var stop = new CancellationTokenSource(Timeout);
        var handled = new System.Collections.Concurrent.ConcurrentQueue<long>();
        var source = new MergedSource(new NatsSource(Connect(), new() { Consumer = "station" })) { HasUrgentLane = true };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => source.RunAsync(
            async (message, cancellation) =>
            {
                long sequence = ((NatsSourceMessage)message).Sequence;
                await (sequence == 3 ? stop.CancelAsync() : new TaskCompletionSource().Task.WaitAsync(cancellation));
                handled.Enqueue(sequence);
            },
            stop.Token));

        Assert.Equal([3], handled);
    }
}
