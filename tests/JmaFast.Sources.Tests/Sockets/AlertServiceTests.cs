using System.Net;
using System.Net.Sockets;
using JmaFast.Examples.Receiver;
using Microsoft.Extensions.Hosting;

namespace JmaFast.Sources.Tests;

public class AlertServiceTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_sample_service_prints_each_alert_once_whichever_line_brings_it(bool isOfRelease1)
    {
        using TcpListener main = new(IPAddress.Loopback, 0), backup = new(IPAddress.Loopback, 0);
        main.Start();
        backup.Start();
        using var alerts = new StringWriter { NewLine = "|" };
        using BackgroundService service = isOfRelease1
            ? new Release1.AlertService(main.LocalEndpoint, backup.LocalEndpoint, alerts, TextWriter.Null)
            : new AlertService(main.LocalEndpoint, backup.LocalEndpoint, alerts, TextWriter.Null);
        await service.StartAsync(CancellationToken.None);
        using TcpClient first = await main.AcceptTcpClientAsync().WaitAsync(Receiver.Timeout);
        using TcpClient second = await backup.AcceptTcpClientAsync().WaitAsync(Receiver.Timeout);

        await Task.WhenAll(SendAsync(first, "eew"), SendAsync(second, "eew"));
        first.Close();
        await SendAsync(second, "volcano-warning");
        await service.StopAsync(CancellationToken.None);

        // The frames are flagged as a test, so a situation counts this drill as a test. The sample of release 1 does not.
        string status = isOfRelease1 ? "Drill" : "Test";
        Assert.Collection(
            alerts.ToString().Split('|', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.Equal($"[{status}, Issue] 緊急地震速報（警報） 能登半島沖で地震　北陸で強い揺れ", line),
            line => Assert.Contains("噴火警報", line, StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_alert_that_the_sample_service_fails_to_print_is_printed_when_the_other_line_brings_it()
    {
        using TcpListener main = new(IPAddress.Loopback, 0), backup = new(IPAddress.Loopback, 0);
        main.Start();
        backup.Start();
        using var alerts = new FailingOnce();
        using var service = new AlertService(main.LocalEndpoint, backup.LocalEndpoint, alerts, TextWriter.Null);
        await service.StartAsync(CancellationToken.None);
        using TcpClient first = await main.AcceptTcpClientAsync().WaitAsync(Receiver.Timeout);
        using TcpClient second = await backup.AcceptTcpClientAsync().WaitAsync(Receiver.Timeout);

        await first.GetStream().WriteAsync(FrameOf("eew"));
        Assert.Empty(await Receiver.ReadAsync(first.GetStream()));
        await SendAsync(second, "eew");
        await service.StopAsync(CancellationToken.None);

        Assert.StartsWith("[Test, Issue] 緊急地震速報（警報）", alerts.ToString(), StringComparison.Ordinal);
    }

    private static byte[] FrameOf(string sample) => Frames.Frame("bI", Frames.Payload(Repository.Read($"samples/{sample}.xml")));

    private static async Task SendAsync(TcpClient line, string sample)
    {
        byte[] frame = FrameOf(sample);
        await line.GetStream().WriteAsync(frame);
        Assert.Equal(Frames.ReplyTo(frame), await Receiver.ReadAsync(line.GetStream(), 43));
    }

    private sealed class FailingOnce : StringWriter
    {
        private int _calls;

        public override void WriteLine(string? value) =>
            base.WriteLine(_calls++ == 0 ? throw new IOException("The screen is not ready.") : value);
    }
}
