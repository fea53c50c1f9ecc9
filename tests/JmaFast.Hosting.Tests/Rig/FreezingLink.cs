using System.Net;
using System.Net.Sockets;

namespace JmaFast.Hosting.Tests;

/// <summary>
/// Passes connections on to a port of this machine. It can make those that are open swallow everything, as a dead link does.
/// </summary>
internal sealed class FreezingLink : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private volatile int _freezes;

    public FreezingLink(int port)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = RelayAsync(await _listener.AcceptTcpClientAsync(), port);
            }
        });
    }

    public EndPoint EndPoint => _listener.LocalEndpoint;

    public void Freeze() => Interlocked.Increment(ref _freezes);

    public void Dispose() => _listener.Dispose();

    private async Task RelayAsync(TcpClient client, int port)
    {
        int freezesAtStart = _freezes;
        using (client)
        using (var server = new TcpClient())
        {
            await server.ConnectAsync(IPAddress.Loopback, port);
            await Task.WhenAny(
                CopyAsync(client.GetStream(), server.GetStream()), CopyAsync(server.GetStream(), client.GetStream()));
        }

        async Task CopyAsync(Stream from, Stream to)
        {
            byte[] buffer = new byte[16 * 1024];
            while (await from.ReadAsync(buffer) is > 0 and var count)
            {
                await to.WriteAsync(buffer.AsMemory(0, _freezes == freezesAtStart ? count : 0));
            }
        }
    }
}
