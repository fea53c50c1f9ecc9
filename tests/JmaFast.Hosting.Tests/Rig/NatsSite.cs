using JmaFast.Nats;
using NATS.Client.Core;

namespace JmaFast.Hosting.Tests;

/// <summary>A real NATS server with one publisher, as the only source of a rig.</summary>
internal sealed class NatsSite(Rig rig, NatsServer server) : IAsyncDisposable
{
    private readonly List<NatsConnection> _connections = [];

    public NatsServer Server => server;

    public NatsPublisher Publisher => field ??= new(Connect(server.Url));

    public static async Task<NatsSite> StartAsync(Rig rig) => new(rig, await NatsServer.StartAsync());

    /// <summary>Starts the rig as a station, with the pings that NATS.Net has by default.</summary>
    public Task StartStationAsync(string? url = null)
    {
        rig.HasHandSource = false;
        return rig.StartAsync(
            receiver => receiver.AddChangeHandler(rig.Heard.AddAsync).AddSource("nats", context => new NatsSource(
                Connect(url ?? server.Url),
                new() { Consumer = "station", StateStore = context.StateStore, OnConnectionEvent = context.OnConnectionEvent })));
    }

    /// <summary>Publishes a warning for a town of this name.</summary>
    public Task PublishAsync(string town)
    {
        rig.Clock.Advance(TimeSpan.FromSeconds(1));
        var telegram = Telegram.Parse(Wire.Bytes(Invented.Rain(rig.Now, ($"{town}/17{(int)town[0]:D3}00", 3))));
        return Publisher.PublishAsync(new ReceivedTelegram(telegram, "line", rig.Now)).WaitAsync(Rig.Timeout);
    }

    public async ValueTask DisposeAsync()
    {
        await rig.StopAsync();
        await Publisher.DisposeAsync();
        foreach (NatsConnection connection in _connections)
        {
            await connection.DisposeAsync();
        }

        server.Dispose();
    }

    private NatsConnection Connect(string url)
    {
        _connections.Add(
            new(new()
            {
                Url = url,
                ReconnectWaitMin = TimeSpan.FromMilliseconds(50),
                ReconnectWaitMax = TimeSpan.FromMilliseconds(200),
            }));
        return _connections[^1];
    }
}
