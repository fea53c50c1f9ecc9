using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Plays the scenario <c>samples/demo.scenario</c> again and again, dated by the clock.</summary>
internal sealed class DemoSource(TimeProvider clock) : ITelegramSource
{
    private static readonly TimeSpan Length = TimeSpan.FromMinutes(5);

    public SourceHealth Health => new() { Name = "invented drill", IsConnected = true, LastHeardAt = clock.GetUtcNow() };

    public static IReadOnlyList<Telegram> TelegramsFrom(DateTimeOffset start)
    {
        using var scenario = new StreamReader(typeof(DemoSource).Assembly.GetManifestResourceStream("demo.scenario")!);
        return Drills.FromScenario(scenario.ReadToEnd(), start);
    }

    public async Task RunAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        while (true)
        {
            var start = DateTimeOffset.FromUnixTimeSeconds(clock.GetUtcNow().ToUnixTimeSeconds());
            foreach (Telegram telegram in TelegramsFrom(start))
            {
                await WaitUntilAsync(telegram.Report.Control.DateTime ?? start, cancellationToken);
                await handler(new Hosting.ReceivedTelegram(telegram, "demo", clock.GetUtcNow()), cancellationToken);
            }

            await WaitUntilAsync(start + Length, cancellationToken);
        }
    }

    private Task WaitUntilAsync(DateTimeOffset time, CancellationToken cancellation) =>
        Task.Delay(TimeSpan.FromTicks(Math.Clamp((time - clock.GetUtcNow()).Ticks, 0, Length.Ticks)), clock, cancellation);
}
