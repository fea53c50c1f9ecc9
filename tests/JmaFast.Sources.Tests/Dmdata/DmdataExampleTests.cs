namespace JmaFast.Sources.Tests;

public sealed class DmdataExampleTests
{
    [Fact]
    public async Task The_manuals_example_prints_an_early_warning()
    {
        using var server = new DmdataServer();
        using var output = new StringWriter();
        using var log = TextWriter.Synchronized(new StringWriter());
        (string apiKey, Uri address) = (DmdataServer.Key, server.Address);
        Task receiving = ReceiveAsync(default);

        DmdataSocket socket = await server.NextSocketAsync();
        await socket.SendAsync(DmdataItem.Eew("1") with { Content = Repository.Read("samples/eew.xml") });
        await socket.FailAsync(4807);

        await Assert.ThrowsAsync<DmdataException>(() => receiving.WaitAsync(Receiver.Timeout));
        Assert.Equal("[Drill] 能登半島沖", output.ToString().Trim());

        async Task ReceiveAsync(CancellationToken cancellation)
        {
            // <example>
            using var dmdata = new DmdataClient(new DmdataClientOptions
            {
                ApiKey = apiKey,
                BaseAddress = address, // leave this out for DMDATA's own
                Classifications = ["eew.warning", "telegram.earthquake"],
                Connections = 2,
                OnConnectionEvent = log.WriteLine,
            });

            await foreach (SourceMessage message in dmdata.ReadAllAsync(cancellation))
            {
                if (!message.TryGetReport(out Report report, out TelegramError error))
                {
                    log.WriteLine(error.Message); // such as a gap in which early warnings may have been missed
                }
                else if (Eew.TryRead(report, out Eew eew) && !eew.IsCancellation)
                {
                    output.WriteLine($"[{eew.Status}] {eew.Quake.Name}");
                }
            }
            // </example>
        }
    }
}
