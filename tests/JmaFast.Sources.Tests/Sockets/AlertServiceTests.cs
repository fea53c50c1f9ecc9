using System.Net;
using System.Net.Sockets;
using JmaFast.Examples.Receiver;

namespace JmaFast.Sources.Tests;

public class AlertServiceTests
{
    [Fact]
    public async Task The_sample_service_prints_each_alert_once_whichever_line_brings_it()
    {
        using TcpListener main = new(IPAddress.Loopback, 0), backup = new(IPAddress.Loopback, 0);
        main.Start();
        backup.Start();
        using var alerts = new StringWriter { NewLine = "|" };
        using var service = new AlertService(main.LocalEndpoint, backup.LocalEndpoint, alerts, TextWriter.Null);
        await service.StartAsync(CancellationToken.None);
        using TcpClient first = await main.AcceptTcpClientAsync().WaitAsync(Receiver.Timeout);
        using TcpClient second = await backup.AcceptTcpClientAsync().WaitAsync(Receiver.Timeout);

        await Task.WhenAll(SendAsync(first, "eew"), SendAsync(second, "eew"));
        first.Close();
        await SendAsync(second, "volcano-warning");
        await service.StopAsync(CancellationToken.None);

        Assert.Collection(
            alerts.ToString().Split('|', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.Equal("[Drill, Issue] 緊急地震速報（警報） 能登半島沖で地震　北陸で強い揺れ", line),
            line => Assert.Contains("噴火警報", line, StringComparison.Ordinal));
    }

    private static async Task SendAsync(TcpClient line, string sample)
    {
        byte[] frame = Frames.Frame("bI", Frames.Payload(Repository.Read($"samples/{sample}.xml")));
        await line.GetStream().WriteAsync(frame);
        Assert.Equal(Frames.ReplyTo(frame), await Receiver.ReadAsync(line.GetStream(), 43));
    }
}
