using System.Net;
using JmaFast.Sources;
using Microsoft.Extensions.Hosting;

namespace JmaFast.Examples.Receiver;

// <example>
internal sealed class AlertService(EndPoint main, EndPoint backup, TextWriter alerts, TextWriter log) : BackgroundService
{
    // A test transmission must not make the real one a duplicate.
    private readonly TelegramTracker _real = new(), _tests = new();

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await TelegramSources.WarmupAsync(Handle, stoppingToken);
        var options = new SocketSourceOptions { OnConnectionEvent = log.WriteLine, OnHandlerError = log.WriteLine };
        await new MergedSource(new SocketClient(main, options), new SocketClient(backup, options))
            .RunAsync(Handle, stoppingToken);
    }

    private ValueTask Handle(SourceMessage message, CancellationToken cancellation)
    {
        if (!message.TryGetReport(out Report report, out TelegramError error))
        {
            log.WriteLine($"{message.Origin}: {error.Message}");
            return default;
        }

        TelegramTracker tracker = message.HasTestFlag ? _tests : _real;
        if (tracker.Judge(report).ShouldDeliver)
        {
            var bulletin = new Bulletin(report);
            Status status = report.GetStatus(message.HasTestFlag);
            TextWriter output = report.IsWarmup ? TextWriter.Null : alerts;
            output.WriteLine($"[{status}, {bulletin.InfoType}] {bulletin.Title} {bulletin.Headline}");
        }

        tracker.Commit(report); // only now is a copy a duplicate
        return default;
    }
}
// </example>
