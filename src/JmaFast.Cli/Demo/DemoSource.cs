using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Plays <see cref="DemoScript"/> again and again, dated by the clock.</summary>
internal sealed class DemoSource(TimeProvider clock) : ITelegramSource
{
    public SourceHealth Health => new() { Name = "invented drill", IsConnected = true, LastHeardAt = clock.GetUtcNow() };

    public async Task RunAsync(Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        while (true)
        {
            var start = DateTimeOffset.FromUnixTimeSeconds(clock.GetUtcNow().ToUnixTimeSeconds());
            foreach ((DateTimeOffset at, string xml) in new DemoScript(start).Telegrams())
            {
                await WaitUntilAsync(at, cancellationToken);
                await handler(new Hosting.ReceivedTelegram(Telegram.Parse(Terminal.Utf8.GetBytes(xml)), "demo", clock.GetUtcNow()), cancellationToken);
            }

            await WaitUntilAsync(start + DemoScript.Length, cancellationToken);
        }
    }

    private Task WaitUntilAsync(DateTimeOffset time, CancellationToken cancellation) =>
        Task.Delay(TimeSpan.FromTicks(Math.Clamp((time - clock.GetUtcNow()).Ticks, 0, DemoScript.Length.Ticks)), clock, cancellation);
}
