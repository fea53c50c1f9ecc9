using System.Net;
using Microsoft.Extensions.Hosting;

namespace JmaFast.Sources.Tests.Release1;

/// <summary>The receiver example as release 1 printed it. Users have copied it, so it must keep working unchanged.</summary>
internal sealed class AlertService(EndPoint main, EndPoint backup, TextWriter alerts, TextWriter log) : BackgroundService
{
    private readonly TelegramTracker _tracker = new();
    private readonly Lock _turn = new();

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var options = new SocketSourceOptions { OnConnectionEvent = log.WriteLine };
        await await Task.WhenAny(
            new SocketClient(main, options).RunAsync(Handle, stoppingToken),
            new SocketClient(backup, options).RunAsync(Handle, stoppingToken));
    }

    private ValueTask Handle(SocketMessage message, CancellationToken cancellation)
    {
        if (!message.TryGetReport(out Report report, out TelegramError error))
        {
            log.WriteLine($"{message.Peer}: {error.Message}");
            return default;
        }

        lock (_turn)   // so that an older alert is never printed after a newer one
        {
            if (_tracker.Track(report).ShouldDeliver)
            {
                var bulletin = new Bulletin(report);
                alerts.WriteLine($"[{bulletin.Status}, {bulletin.InfoType}] {bulletin.Title} {bulletin.Headline}");
            }
        }

        return default;
    }
}
