using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;

namespace JmaFast.Nats.Tests;

public sealed class ExampleTests
{
    [NatsFact]
    public async Task The_manuals_receiver_handles_a_telegram_while_JetStream_is_away_and_answers_its_line_once_it_is_stored()
    {
        using NatsServer server = await NatsServer.StartAsync();
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        using var line = new SocketListener(new IPEndPoint(IPAddress.Loopback, 0));
        using var log = TextWriter.Synchronized(new StringWriter());
        var shown = Channel.CreateUnbounded<string>();
        (string url, CancellationToken cancellation) = (server.Url, stop.Token);
        byte[] frame = Frames.Frame("bI", Frames.Payload(LineMessage.Real("1", "緊急地震速報（警報）"), isTest: false));
        server.Kill();
        Task running = Task.WhenAll(PublishAsync(), SubscribeAsync());

        using var sender = new TcpClient();
        await sender.ConnectAsync(line.LocalEndPoint, cancellation);
        await sender.GetStream().WriteAsync((byte[])[.. frame, .. Wire.Bytes(Frames.HealthCheck)], cancellation);
        Assert.Equal("SocketMessage", await shown.Reader.ReadAsync(cancellation));
        Assert.Equal(Wire.Bytes("00000003ENCHK"), await ReadAsync(13));
        await server.RestartAsync();

        Assert.Equal(Frames.ReplyTo(frame), await ReadAsync(43));
        Assert.Equal("NatsSourceMessage", await shown.Reader.ReadAsync(cancellation));
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);

        void Show(SourceMessage message) => shown.Writer.TryWrite(message.GetType().Name);

        async Task<byte[]> ReadAsync(int count)
        {
            byte[] bytes = new byte[count];
            await sender.GetStream().ReadExactlyAsync(bytes, cancellation);
            return bytes;
        }

        async Task PublishAsync()
        {
            // <example>
            await using var nats = new NatsConnection(new NatsOpts { Url = url });
            await using var publisher = new NatsPublisher(nats, new() { OnConnectionEvent = log.WriteLine });

            await foreach (SourceMessage message in line.ReadAllAsync(cancellation))
            {
                await message.AcknowledgeAfterAsync(publisher.PublishAsync(message)); // does not wait for JetStream
                Show(message);
            }
            // </example>
        }

        async Task SubscribeAsync()
        {
            // <example>
            await using var nats = new NatsConnection(new NatsOpts { Url = url });
            var source = new NatsSource(nats, new() { Consumer = "studio-1", Subject = "jma.normal.eew.>" });

            await foreach (SourceMessage message in source.ReadAllAsync(cancellation))
            {
                Show(message);
            }
            // </example>
        }
    }
}
