using System.Net.Sockets;
using System.Threading.Channels;
using static JmaFast.TestSupport.Frames;

namespace JmaFast.Sources.Tests;

/// <summary><see cref="SourceMessage.AcknowledgeAfterAsync"/>, on a socket, on a feed and on a source of the user's.</summary>
public sealed class HeldAcknowledgementTests : FeedTestBase
{
    private readonly Channel<TaskCompletionSource> _works = Channel.CreateUnbounded<TaskCompletionSource>();

    [Fact]
    public async Task A_socket_goes_on_delivering_and_answers_health_checks_but_replies_only_after_the_work_and_in_order()
    {
        await using var receiver = new Receiver(hold: Hold);
        await using NetworkStream line = await receiver.ConnectAsync(Checkpoint("1"), Checkpoint("2"));
        (TaskCompletionSource first, TaskCompletionSource second) = (await NextWorkAsync(), await NextWorkAsync());

        second.SetResult();
        await line.WriteAsync(Wire.Bytes(HealthCheck));
        Assert.Equal(Wire.Bytes("00000003ENCHK"), await Receiver.ReadAsync(line, 13));
        first.SetResult();

        byte[] replies = await Receiver.ReadAsync(line, 86);
        Assert.Equal([.. ReplyTo(Checkpoint("1")), .. ReplyTo(Checkpoint("2"))], replies);
    }

    [Fact]
    public async Task A_socket_closes_without_a_reply_when_the_work_fails()
    {
        await using var receiver = new Receiver(hold: Hold);
        await using NetworkStream line = await receiver.ConnectAsync(Checkpoint("1"), Checkpoint("2"), Checkpoint("3"));
        TaskCompletionSource[] works = [await NextWorkAsync(), await NextWorkAsync(), await NextWorkAsync()];

        works[2].SetResult();
        works[1].SetException(new IOException("Not stored."));
        works[0].SetResult();

        Assert.Equal(ReplyTo(Checkpoint("1")), await Receiver.ReadAsync(line));
        await receiver.WaitForAsync(ConnectionEventKind.HandlerFailed);
    }

    [Fact]
    public async Task A_feed_hands_over_the_next_telegram_meanwhile_and_offers_again_the_one_whose_work_failed()
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 1, 2);
        Task polling = client.PollAsync((message, _) => Hold(message));
        (TaskCompletionSource first, TaskCompletionSource second) = (await NextWorkAsync(), await NextWorkAsync());

        first.SetException(new IOException("Not stored."));
        second.SetResult();
        await polling.WaitAsync(Receiver.Timeout);

        Assert.Equal(["1"], await PollAsync(client));
        Assert.Empty(await PollAsync(client));
    }

    [Fact]
    public async Task With_a_users_own_source_the_handler_waits_for_the_work()
    {
        var work = new TaskCompletionSource();

        ValueTask waiting = new OwnMessage().AcknowledgeAfterAsync(work.Task);

        Assert.False(waiting.IsCompleted);
        work.SetResult();
        await waiting;
    }

    private ValueTask Hold(SourceMessage message)
    {
        var work = new TaskCompletionSource();
        _works.Writer.TryWrite(work);
        return message.AcknowledgeAfterAsync(work.Task);
    }

    private Task<TaskCompletionSource> NextWorkAsync() => _works.Reader.ReadAsync().AsTask().WaitAsync(Receiver.Timeout);

    private sealed class OwnMessage : SourceMessage
    {
        public override string Origin => "own";

        public override DateTimeOffset ReceivedAt => default;

        public override ReadOnlyMemory<byte> Body => default;

        public override bool TryGetReport(out Report report, out TelegramError error) => throw new NotSupportedException();
    }
}
