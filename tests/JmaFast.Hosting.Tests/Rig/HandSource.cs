namespace JmaFast.Hosting.Tests;

/// <summary>A source that a test feeds. Sending ends when the telegram is acknowledged.</summary>
internal sealed class HandSource(TimeProvider clock) : ITelegramSource
{
    private readonly TaskCompletionSource<Func<SourceMessage, CancellationToken, ValueTask>> _handler =
        new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Started => _handler.Task.WaitAsync(Rig.Timeout);

    public Task Stopped => _stopped.Task.WaitAsync(Rig.Timeout);

    public DateTimeOffset? SilentSince { get; set; }

    public SourceHealth Health => new() { Name = "by hand", IsConnected = true, LastHeardAt = SilentSince ?? clock.GetUtcNow() };

    public async Task SendAsync(byte[] body, bool hasTestFlag = false) =>
        await (await _handler.Task.WaitAsync(Rig.Timeout))(new Message(body, clock.GetUtcNow(), hasTestFlag), default)
            .AsTask()
            .WaitAsync(Rig.Timeout);

    public Task RunAsync(Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        cancellationToken.Register(_stopped.SetResult);
        _handler.SetResult(handler);
        return Task.Delay(Timeout.Infinite, cancellationToken);
    }

    private sealed class Message(byte[] body, DateTimeOffset at, bool hasTestFlag) : SourceMessage
    {
        public override string Origin => "hand";

        public override DateTimeOffset ReceivedAt => at;

        public override bool HasTestFlag => hasTestFlag;

        public override ReadOnlyMemory<byte> Body => body;

        public override bool TryGetReport(out Report report, out TelegramError error)
        {
            report = Telegram.TryParse(body, out Telegram? telegram, out error) ? telegram.Report : default;
            return telegram is not null;
        }
    }
}
