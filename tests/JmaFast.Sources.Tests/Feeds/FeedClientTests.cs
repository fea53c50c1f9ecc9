using System.Xml.Linq;
using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Sources.Tests;

public sealed class FeedClientTests : IDisposable
{
    private readonly FeedServer _server = new();
    private readonly FakeTimeProvider _clock = new(FeedServer.TimeOf(0));
    private FeedClient _client;

    public FeedClientTests() => _client = NewClient();

    public void Dispose()
    {
        _client.Dispose();
        _server.Dispose();
    }

    [Fact]
    public async Task Telegrams_come_oldest_first_each_is_fetched_once_and_an_unchanged_feed_costs_a_304()
    {
        _client = NewClient(Feeds.Eqvol | Feeds.Extra);
        _server.Publish("eqvol", 1, 3);
        _server.Publish("extra", 2, 3);
        Assert.Equal(["1", "2", "3"], await PollAsync());
        Assert.Equal(["eqvol.xml 200", "extra.xml 200", "1.xml 200", "2.xml 200", "3.xml 200"], _server.TakeLog());

        _server.Publish("eqvol", 3, 4);
        Assert.Equal(["4"], await PollAsync());
        Assert.Equal(["eqvol.xml 200", "extra.xml 304", "4.xml 200"], _server.TakeLog());
    }

    [Fact]
    public async Task A_second_poll_waits_for_a_minute_to_pass()
    {
        _server.Publish("eqvol", 1);
        await PollAsync();
        _server.TakeLog();
        Task second = _client.PollAsync((_, _) => default);

        _clock.Advance(TimeSpan.FromSeconds(59));
        await Task.Delay(100);
        Assert.Empty(_server.TakeLog());
        _clock.Advance(TimeSpan.FromSeconds(1));
        await second.WaitAsync(Receiver.Timeout);
        Assert.Equal(["eqvol.xml 304"], _server.TakeLog());
    }

    [Theory]
    [InlineData("404", "FetchFailed")]
    [InlineData("500", "FetchFailed")]
    [InlineData("broken off", "FetchFailed")]
    [InlineData("cut off", "Truncated")]
    [InlineData("page", "NotATelegram")]
    public async Task A_telegram_that_fails_delays_no_other_and_is_fetched_again(string fault, string error)
    {
        _server.Publish("eqvol", 1, 2);
        _server.FailOnce("1.xml", Fault(fault));

        Assert.Equal([error, "2"], await PollAsync());
        Assert.Equal(["1"], await PollAsync());
        Assert.Empty(await PollAsync());
    }

    [Theory]
    [InlineData("404")]
    [InlineData("500")]
    [InlineData("broken off")]
    [InlineData("cut off")]
    [InlineData("page")]
    public async Task A_feed_that_fails_loses_no_telegram(string fault)
    {
        _server.Publish("eqvol", 1, 2);
        _server.FailOnce("eqvol.xml", Fault(fault));

        Assert.Equal(["FetchFailed"], await PollAsync());
        Assert.Equal(["1", "2"], await PollAsync());
    }

    [Fact]
    public async Task A_telegram_is_given_up_after_the_last_attempt()
    {
        _client = NewClient(maxAttempts: 2);
        _server.Publish("eqvol", _ => "missing.xml", 1);

        Assert.Equal(["FetchFailed", "FetchFailed given up"], [.. await PollAsync(), .. await PollAsync(), .. await PollAsync()]);
    }

    [Fact]
    public async Task A_gap_is_filled_from_the_long_feed_until_that_has_caught_up()
    {
        _server.Publish("eqvol", 2, 3);
        Assert.Equal(["2", "3"], await PollAsync());

        _server.Publish("eqvol", 6, 7);
        _server.Publish("eqvol_l", 1, 2, 3, 4);
        Assert.Equal(["4", "6", "7"], await PollAsync());

        _server.Publish("eqvol_l", 1, 2, 3, 4, 5, 6);
        Assert.Equal(["5"], await PollAsync());
        _server.TakeLog();
        Assert.Empty(await PollAsync());
        Assert.Equal(["eqvol.xml 304"], _server.TakeLog());
    }

    [Theory]
    [InlineData(2, new[] { "2", "3", "4" })]
    [InlineData(4, new[] { "4" })]
    public async Task Since_says_how_far_back_to_start(int since, string[] expected)
    {
        _client = NewClient(since: FeedServer.TimeOf(since));
        _server.Publish("eqvol", 3, 4);
        _server.Publish("eqvol_l", 1, 2, 3);

        Assert.Equal(expected, await PollAsync());
    }

    [Fact]
    public async Task No_link_or_redirect_leads_to_another_server()
    {
        using var other = new FeedServer();
        other.Publish("eqvol", 1, 2);
        _server.Publish("eqvol", id => id == 1 ? $"{other.Address}1.xml" : id == 4 ? $"http://localhost:{_server.Address.Port}/4.xml" : $"moved-{id}.xml", 1, 2, 3, 4);
        _server.FailOnce("moved-2.xml", _ => FeedServer.Response(302, [], $"Location: {other.Address}2.xml\r\n"));
        _server.FailOnce("moved-3.xml", _ => FeedServer.Response(301, [], "Location: /data/3.xml\r\n"));

        Assert.Equal(["FetchFailed given up", "FetchFailed given up", "FetchFailed", "3"], await PollAsync());
        Assert.Empty(other.TakeLog());
    }

    [Theory]
    [InlineData("http://feeds.example/data/1.xml", "https://feeds.example/data/1.xml")]
    [InlineData("//FEEDS.example/1.xml?a", "https://feeds.example/1.xml?a")]
    [InlineData("https://feeds.example@other.example/1.xml", null)]
    [InlineData("https://feeds.example.other.example/1.xml", null)]
    [InlineData("https://feeds.example:8443/1.xml", null)]
    [InlineData("file:///1.xml", null)]
    public void A_link_resolves_only_within_the_host_and_never_lowers_https(string link, string? expected)
    {
        var home = new Uri("https://feeds.example/feed/");
        using var fetcher = new HostFetcher(new FeedClientOptions { BaseAddress = home });

        Assert.Equal(expected, fetcher.Resolve(home, link)?.AbsoluteUri);
    }

    [Fact]
    public async Task A_telegram_whose_handler_throws_is_offered_again_without_a_second_fetch()
    {
        _server.Publish("eqvol", 1, 2);
        await Assert.ThrowsAsync<IOException>(() => _client.PollAsync((_, _) => throw new IOException()));

        Assert.Equal(["1", "2"], await PollAsync());
        Assert.Single(_server.TakeLog(), "1.xml 200");
    }

    [SharedTheory]
    [InlineData("eqvol.xml")]
    [InlineData("regular.xml")]
    public void JMA_s_own_feeds_read_as_an_independent_parser_reads_them(string name)
    {
        string path = SharedFiles.PathOf("jma/feeds/" + name);
        XNamespace atom = "http://www.w3.org/2005/Atom";
        FeedEntry[] expected =
            [.. XDocument.Load(path).Root!.Elements(atom + "entry").Reverse().Select(entry => new FeedEntry((string)entry.Element(atom + "link")!.Attribute("href")!, (DateTimeOffset)entry.Element(atom + "updated")!))];

        Assert.True(FeedDocument.TryParse(File.ReadAllBytes(path), null, out FeedDocument? document, out TelegramError error), error.ToString());
        Assert.NotEmpty(expected);
        Assert.Equal(expected, document.Entries);
    }

    private static Func<byte[], byte[]> Fault(string fault) => content => fault switch
    {
        "404" => FeedServer.Response(404, []),
        "500" => FeedServer.Response(500, content),
        "broken off" => FeedServer.Response(200, content)[..^20],
        "cut off" => FeedServer.Response(200, content[..^20], "ETag: \"cut\"\r\n"),
        _ => FeedServer.Response(200, Wire.Bytes("<html></html>")),
    };

    private FeedClient NewClient(Feeds feeds = Feeds.Eqvol, DateTimeOffset? since = null, int maxAttempts = 60)
    {
        _client?.Dispose();
        return new FeedClient(new FeedClientOptions { BaseAddress = _server.Address, Feeds = feeds, Since = since, MaxAttempts = maxAttempts, TimeProvider = _clock });
    }

    private async Task<List<string>> PollAsync()
    {
        var seen = new List<string>();
        _clock.Advance(TimeSpan.FromMinutes(1));
        await _client.PollAsync((message, _) =>
        {
            seen.Add(message.TryGetReport(out Report report, out TelegramError error) ? report.Head.EventID.ToString() : error.Kind + (message.WillRetry ? "" : " given up"));
            return default;
        });
        return seen;
    }
}
