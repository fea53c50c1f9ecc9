using System.Text.Json.Nodes;

namespace JmaFast.Sources.Tests;

/// <summary>What arrives over one healthy connection.</summary>
public sealed class DmdataMessageTests : DmdataTestBase
{
    [Theory]
    [InlineData("gzip", "base64", int.MaxValue)]
    [InlineData("zip", "base64", 100)]
    [InlineData(null, "base64", 1)]
    [InlineData(null, "utf-8", 7)]
    public async Task A_telegram_arrives_with_its_own_bytes_however_it_is_packed_and_fragmented(
        string? compression, string encoding, int fragment)
    {
        var item = new DmdataItem("7", "eew.warning", "VXSE43")
        {
            Content = Repository.Read("samples/eew.xml"),
            Compression = compression,
            Encoding = encoding,
            IsTest = true,
        };
        var seen = new TaskCompletionSource<(byte[] Body, string Head)>();
        Consume = message => Task.FromResult(
            seen.TrySetResult(
                (message.Body.ToArray(),
                    $"{message.Id} {message.Classification} {message.DataTypeCode} {message.HasTestFlag} {message.IsCatchUp}")));
        Run();

        await (await OpenedAsync()).SendAsync(
            item.ToMessage().ToJsonString().Replace("/", "\\/", StringComparison.Ordinal), fragment);

        (byte[] body, string head) = await seen.Task.WaitAsync(Receiver.Timeout);
        Assert.Equal(item.Content, body);
        Assert.Equal("7 eew.warning VXSE43 True False", head);
    }

    [Fact]
    public async Task The_order_names_what_was_asked_for()
    {
        Run(classifications: ["eew.warning"]);
        await OpenedAsync();

        Assert.Equal(
            """{"classifications":["eew.warning"],"test":"no","appName":"JmaFast","formatMode":"raw"}""",
            Server.LastOrder!.ToJsonString());
    }

    [Fact]
    public async Task Members_may_come_in_any_order_and_an_id_is_the_same_as_a_number_and_as_a_string()
    {
        Run();
        DmdataSocket socket = await OpenedAsync();
        var reversed = new JsonObject(new DmdataItem("12")
            .ToMessage()
            .Reverse()
            .Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone())))
        { ["id"] = 12 };

        await socket.SendAsync(reversed.ToJsonString());
        await ExpectAsync("12");
        await socket.SendAsync(new DmdataItem("12"));
        await socket.SendAsync(new DmdataItem("13"));

        await ExpectAsync("13");
    }

    [Fact]
    public async Task A_message_of_several_megabytes_arrives_and_one_over_the_limit_costs_no_other()
    {
        Run(maxMessageSize: 5 << 20);
        DmdataSocket socket = await OpenedAsync();

        await socket.SendAsync(
            new DmdataItem("1") { Content = Wire.Telegram("1", new string('a', 3 << 20)), Compression = null });
        await ExpectAsync("1");
        await socket.SendAsync(
            new DmdataItem("2") { Content = Wire.Telegram("2", new string('a', 4 << 20)), Compression = null });
        await socket.SendAsync(new DmdataItem("3"));

        await ExpectAsync("TooLarge", "3");
        Assert.Contains(Shown, line => line.Contains("5242880 bytes (MaxMessageSize)", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a/n", null, "utf-8")]
    [InlineData("binary", "gzip", "base64")]
    [InlineData("json", null, "base64")]
    [InlineData(null, "zip", "base64")]
    public async Task Data_that_is_not_XML_is_handed_over_raw(string? format, string? compression, string encoding)
    {
        Run();

        await (await OpenedAsync()).SendAsync(
            new DmdataItem("1")
            {
                Content = Wire.Bytes("ジシン 1/2"),
                Format = format,
                Compression = compression,
                Encoding = encoding,
            });

        await ExpectAsync("ジシン 1/2");
    }

    [Theory]
    [InlineData("{", "BadFrame")]
    [InlineData("[1]", "BadFrame")]
    [InlineData("""{"type":7}""", "BadFrame")]
    [InlineData("""{"type":"data","id":"x","body":null}""", "BadFrame")]
    [InlineData("""{"type":"data","id":"x","encoding":"base64","body":"!!"}""", "BadFrame")]
    [InlineData("""{"type":"data","id":"x","encoding":"utf-8","body":"\ud800"}""", "BadFrame")]
    [InlineData(
        """{"type":"data","id":"x","head":[],"format":"xml","encoding":"base64","body":"H4sIAAAAAAAAA////////w=="}""",
        "BadCompression")]
    [InlineData("""{"type":"data","id":"x","format":"xml","encoding":"utf-8","body":"<a/>"}""", "NotATelegram")]
    public async Task A_bad_message_is_an_error_and_costs_no_other(string json, string error)
    {
        Run();
        DmdataSocket socket = await OpenedAsync();

        await socket.SendAsync(json);
        await ExpectAsync(error);
        await socket.SendAsync("""{"type":"added-later","body":{}}""");
        await socket.SendAsync(new DmdataItem("x"));

        await ExpectAsync("x");
    }

    [Fact]
    public async Task No_change_to_one_byte_of_a_message_ends_the_connection()
    {
        string json = new DmdataItem("1").ToMessage().ToJsonString();
        Run(classifications: ["eew.forecast"]);
        DmdataSocket socket = await OpenedAsync();

        foreach (string damaged in Enumerable.Range(0, json.Length)
            .SelectMany(at => "\"\\[}0=".Select(c => json[..at] + c + json[(at + 1)..]).Append(json[..(at + 1)])))
        {
            await socket.SendAsync(damaged);
        }

        await socket.SendAsync(new DmdataItem("last"));
        while (await NextAsync() != "last")
        {
        }

        Assert.Equal(["POST /v2/socket", "GET /v2/websocket"], Server.Log);
    }

    [Fact]
    public async Task Pings_are_answered_while_the_handler_is_busy_and_then_the_gravest_goes_first()
    {
        var release = new TaskCompletionSource();
        DmdataSocket socket = await OpenWithBusyHandlerAsync(release.Task);

        foreach (DmdataItem item in new DmdataItem[]
        {
            new("ash", "telegram.volcano", "VFVO53"),
            new("quake"),
            new("tsunami", Type: "VTSE41"),
            DmdataItem.Eew("eew1"),
            DmdataItem.Eew("eew2"),
        })
        {
            await socket.SendAsync(item);
        }

        await socket.SendAsync("""{"type":"ping","pingId":"a\"b"}""");
        await socket.SendAsync("""{"pingId":42,"type":"ping"}""");
        Assert.Equal("""{"type":"pong","pingId":"a\"b"}""", await socket.ReceiveAsync());
        Assert.Equal("""{"type":"pong","pingId":42}""", await socket.ReceiveAsync());
        release.SetResult();

        await ExpectAsync("eew1", "eew2", "tsunami", "quake", "ash");
    }

    [Fact]
    public async Task A_full_queue_drops_routine_telegrams_first_and_says_so()
    {
        var release = new TaskCompletionSource();
        DmdataSocket socket = await OpenWithBusyHandlerAsync(release.Task);

        await socket.SendAsync(DmdataItem.Eew("eew"));
        for (int i = 0; i < DmdataHandover.MostMessages + 2; i++)
        {
            await socket.SendAsync(new DmdataItem($"{i}", "telegram.volcano", "VFVO53") { Compression = null });
        }

        await PingAsync(socket);
        release.SetResult();

        Assert.Equal(["eew", "SourceGap"], await NextAsync(2));
        Assert.Contains(Shown, line => line.Contains("3 of the least urgent", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_telegram_whose_handler_threw_is_offered_again()
    {
        int calls = 0;
        Consume = _ => ++calls == 1 ? throw new InvalidOperationException("threw") : Task.CompletedTask;
        Run(survivesHandler: true);
        DmdataSocket socket = await OpenedAsync();

        await socket.SendAsync(DmdataItem.Eew("1"));
        await socket.SendAsync(DmdataItem.Eew("2"));
        await ExpectAsync("1", "threw", "2");
        Clock.Advance(TimeSpan.FromSeconds(1));

        await ExpectAsync("1");
    }

    [Fact]
    public async Task Without_OnHandlerError_the_run_ends_and_the_next_run_offers_the_telegram_again()
    {
        Consume = _ => throw new InvalidOperationException("threw");
        Run(classifications: ["eew.forecast"]);
        await (await OpenedAsync()).SendAsync(DmdataItem.Eew("1"));
        await Assert.ThrowsAsync<InvalidOperationException>(() => Running.WaitAsync(Receiver.Timeout));

        using var stop = new CancellationTokenSource(Receiver.Timeout);
        await using IAsyncEnumerator<SourceMessage> again = Client.ReadAllAsync(stop.Token).GetAsyncEnumerator();

        Assert.True(await again.MoveNextAsync());
        Assert.Equal("1", Assert.IsType<DmdataMessage>(again.Current).Id);
    }

    private async Task<DmdataSocket> OpenWithBusyHandlerAsync(Task release)
    {
        Consume = _ => release;
        Run();
        DmdataSocket socket = await OpenedAsync();
        await socket.SendAsync(new DmdataItem("busy"));
        await ExpectAsync("busy");
        return socket;
    }
}
