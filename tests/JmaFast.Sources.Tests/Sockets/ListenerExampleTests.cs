using System.Net;
using System.Net.Sockets;

namespace JmaFast.Sources.Tests;

public class ListenerExampleTests
{
    [Fact]
    public async Task The_manuals_listener_shows_an_early_warning()
    {
        using var output = new StringWriter { NewLine = "|" };
        using var stop = new CancellationTokenSource();
        using var sender = new TcpClient();
        int port = FreePort();
        Task listening = ListenAsync(port, output, stop.Token);

        byte[] frame = Frames.Frame("bI", Frames.Payload(Repository.Read("samples/eew.xml")));
        await sender.ConnectAsync(IPAddress.Loopback, port);
        await sender.GetStream().WriteAsync(frame);
        await Receiver.ReadAsync(sender.GetStream(), Frames.ReplyTo(frame).Length);
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => listening);
        Assert.Equal("[Drill, Issue] 能登半島沖 6+|", output.ToString());
    }

    private static int FreePort()
    {
        using var probe = new SocketListener(new IPEndPoint(IPAddress.Loopback, 0));
        return probe.LocalEndPoint.Port;
    }

    private static async Task ListenAsync(int port, TextWriter output, CancellationToken cancellation)
    {
        // <example>
        using var listener = new SocketListener(new IPEndPoint(IPAddress.Loopback, port));
        await listener.RunAsync((message, _) =>
        {
            if (message.TryGetReport(out Report report, out TelegramError error) && Eew.TryRead(report, out var eew))
            {
                output.WriteLine($"[{eew.Status}, {eew.Bulletin.InfoType}] {eew.Quake.Name} {eew.MaxIntensity.Highest.Text}");
            }

            return ValueTask.CompletedTask;
        }, cancellation); // throws OperationCanceledException when it is cancelled
        // </example>
    }
}
