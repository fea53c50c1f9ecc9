using System.IO.Compression;
using System.Security.Cryptography;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace JmaFast.Nats.Tests;

public sealed class PublisherTests : NatsTestBase
{
    [NatsFact]
    public async Task A_telegram_is_stored_as_its_own_bytes_under_its_status_and_kind_with_its_hash_as_the_id()
    {
        await StartAsync();
        byte[] real = LineMessage.Real("1", EewTitle);

        await PublishAsync(
            real,
            Wire.Telegram("2"),
            LineMessage.Real("3", "緊急地震速報配信テスト"),
            LineMessage.Real("4", "新しい情報"),
            Wire.Bytes("<broken"));
        await Publisher.PublishAsync(new LineMessage(real, hasTestFlag: true)).WaitAsync(Timeout);

        List<INatsJSMsg<byte[]>> stored = await StoredAsync();
        Assert.Equal(
            [
                "jma.normal.eew.eewWarning",
                "jma.drill.earthquake.intensityFlash",
                "jma.test.eew.eewDeliveryTest",
                "jma.normal.unknown.unknown",
                "jma.test.eew.eewWarning",
            ],
            stored.Select(message => message.Subject));
        Assert.Equal(real, stored[0].Data);
        Assert.Equal(
            [$"Nats-Msg-Id {Convert.ToHexStringLower(SHA256.HashData(real))}", "JmaFast-Format 1"],
            stored[0].Headers!.Select(header => $"{header.Key} {header.Value}"));
        Assert.Equal("true", stored[4].Headers!["JmaFast-Test-Flag"]);
    }

    [NatsFact]
    public async Task Two_receivers_store_one_telegram_once_however_their_lines_packed_it()
    {
        await StartAsync();
        byte[] telegram = Wire.Telegram("1");

        await PublishAsync(telegram);
        foreach (byte[] copy in new[] { telegram, [.. telegram, .. "\r\n"u8], Wire.Gzip(telegram), Wire.Zip(telegram) })
        {
            await NewPublisher().PublishAsync(new LineMessage(copy)).WaitAsync(Timeout);
        }

        Assert.Equal(telegram, Assert.Single(await StoredAsync()).Data);
    }

    [NatsFact]
    public async Task A_telegram_of_five_megabytes_travels_as_gzip_and_arrives_as_it_was()
    {
        await StartAsync();
        byte[] large = Wire.Telegram("1", string.Join(' ', Enumerable.Range(0, 400_000).Select(i => $"訓練地域{i % 1800}")));
        var body = new TaskCompletionSource<byte[]>();

        await PublishAsync(large);
        Subscribe(message => Task.FromResult(body.TrySetResult(message.Body.ToArray())));

        Assert.True(large.Length > 5_000_000);
        Assert.Equal(large, await body.Task.WaitAsync(Timeout));
        INatsJSMsg<byte[]> stored = Assert.Single(await StoredAsync());
        Assert.Equal("gzip", stored.Headers!["Content-Encoding"]);
        using var expanded = new MemoryStream();
        await new GZipStream(new MemoryStream(stored.Data!), CompressionMode.Decompress).CopyToAsync(expanded);
        Assert.Equal(large, expanded.ToArray());
    }

    [NatsFact]
    public async Task A_telegram_too_large_even_as_gzip_is_reported_and_costs_no_other()
    {
        await StartAsync("max_payload: 4096");

        await PublishAsync(
            Wire.Telegram("1", Convert.ToBase64String(RandomNumberGenerator.GetBytes(5000))),
            Wire.Telegram("2", new string('a', 5000)));

        Assert.Contains(
            "exceed the server's max_payload", await EventAsync(ConnectionEventKind.Warning), StringComparison.Ordinal);
        Subscribe();
        await ExpectAsync("2");
    }

    [NatsFact]
    public async Task A_stream_that_exists_is_left_as_it_is_and_its_size_limit_costs_no_other_telegram()
    {
        await StartAsync();
        await PublishAsync("0");
        StreamConfig config = (await JetStream.GetStreamAsync("JMA")).Info.Config;
        Assert.Equal(
            (TimeSpan.FromDays(7), 1L << 30, TimeSpan.FromHours(1), StreamConfigStorage.File),
            (config.MaxAge, config.MaxBytes, config.DuplicateWindow, config.Storage));
        await JetStream.UpdateStreamAsync(config with { MaxMsgSize = 1000 });

        NatsPublisher later = NewPublisher();
        await later.PublishAsync(new LineMessage(Wire.Telegram("1", new string('a', 2000)))).WaitAsync(Timeout);
        await later.PublishAsync(new LineMessage(Wire.Telegram("2"))).WaitAsync(Timeout);

        Assert.Contains("max_msg_size", await EventAsync(ConnectionEventKind.Warning), StringComparison.Ordinal);
        Assert.Equal(2, (await StoredAsync()).Count);
    }

    [NatsFact]
    public async Task While_the_server_is_away_telegrams_wait_within_a_limit_and_are_stored_when_it_is_back_even_empty()
    {
        await StartAsync();
        NatsPublisher publisher = NewPublisher(mostWaiting: 2);
        await publisher.PublishAsync(new LineMessage(Wire.Telegram("0"))).WaitAsync(Timeout);
        Server.Kill();

        Task eew = publisher.PublishAsync(new LineMessage(Wire.Telegram("eew", title: EewTitle)));
        Task[] others = [.. Enumerable.Range(1, 5).Select(i => publisher.PublishAsync(new LineMessage(Wire.Telegram($"{i}"))))];

        // The publisher may have taken any one of them out of the queue, to try it.
        await Assert.ThrowsAsync<NatsException>(() => Task.WhenAny(others).Unwrap().WaitAsync(Timeout));
        Assert.Contains(
            "Too many telegrams are waiting", await EventAsync(ConnectionEventKind.Warning), StringComparison.Ordinal);
        Assert.False(eew.IsCompleted);
        await Server.RestartAsync(losesStore: true);
        await publisher.FlushAsync().WaitAsync(Timeout);

        Assert.True(eew.IsCompletedSuccessfully && others[^1].IsCompletedSuccessfully);
        Assert.Equal(1 + others.Count(other => other.IsCompletedSuccessfully), (await StoredAsync()).Count);
    }

    [NatsFact]
    public async Task A_receiver_that_may_only_publish_reaches_a_station_that_may_only_consume()
    {
        await StartAsync("""
            no_auth_user: owner
            authorization { users: [
              { user: owner, password: a }
              { user: receiver, password: b, permissions: { publish: ["jma.>"] } }
              { user: station, password: c, permissions: { publish: ["$JS.API.CONSUMER.>", "$JS.ACK.>"] } }
            ] }
            """);
        await PublishAsync("1");

        await NewPublisher(url: $"nats://receiver:b@127.0.0.1:{Server.Port}")
            .PublishAsync(new LineMessage(Wire.Telegram("2")))
            .WaitAsync(Timeout);
        Subscribe(url: $"nats://station:c@127.0.0.1:{Server.Port}");

        await ExpectAsync("1", "2");
    }

    [NatsFact]
    public async Task Disposing_fails_what_still_waits()
    {
        await StartAsync();
        Server.Kill();
        Task stored = Publisher.PublishAsync(new LineMessage(Wire.Telegram("1")));
        Assert.Equal(1, Publisher.WaitingCount);

        await Publisher.DisposeAsync();

        await Assert.ThrowsAsync<NatsException>(() => stored.WaitAsync(Timeout));
    }

    [NatsFact]
    public async Task The_drills_of_a_warm_up_are_not_published()
    {
        await StartAsync();

        await TelegramSources.WarmupAsync((message, _) => new(Publisher.PublishAsync(message)));
        await PublishAsync("1");

        Assert.Single(await StoredAsync());
    }
}
