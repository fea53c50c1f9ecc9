using System.Xml.Linq;

namespace JmaFast.Sources.Tests;

public sealed class FeedClientTests : FeedTestBase
{
    [Fact]
    public async Task A_feeds_telegrams_come_oldest_first_each_is_fetched_once_and_an_unchanged_feed_costs_a_304()
    {
        using FeedClient client = NewClient(Feeds.Eqvol | Feeds.Extra);
        Server.Publish("eqvol", 1, 3);
        Server.Publish("extra", 2, 3);
        Assert.Equal(["1", "2", "3"], (await PollAsync(client)).Order());
        Assert.Equal(["1.xml 200", "2.xml 200", "3.xml 200", "eqvol.xml 200", "extra.xml 200"], Server.TakeLog());

        Server.Publish("eqvol", 3, 4, 5, 6, 7, 8);
        Assert.Equal(["4", "5", "6", "7", "8"], await PollAsync(client));
        Assert.Equal(["eqvol.xml 200", "extra.xml 304"], Server.TakeLog()[5..]);
    }

    [Fact]
    public async Task A_second_poll_waits_for_a_minute_to_pass()
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 1);
        await PollAsync(client);
        var askedAt = new List<DateTimeOffset>();
        Stall(_ =>
        {
            askedAt.Add(Clock.GetUtcNow());
            return false;
        });

        Clock.Advance(TimeSpan.FromSeconds(59));
        Task second = client.PollAsync((_, _) => default);
        Clock.Advance(TimeSpan.FromSeconds(1));
        await second.WaitAsync(Receiver.Timeout);

        // Had that poll begun a second early, the next would be due before this.
        Clock.Advance(TimeSpan.FromSeconds(59));
        using var stop = new CancellationTokenSource();
        Task third = client.PollAsync((_, _) => default, stop.Token);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => third);
        Clock.Advance(TimeSpan.FromSeconds(1));
        await client.PollAsync((_, _) => default).WaitAsync(Receiver.Timeout);
        Assert.Equal([FeedServer.TimeOf(2), FeedServer.TimeOf(3)], askedAt);
    }

    [Theory]
    [InlineData("404", "FetchFailed")]
    [InlineData("500", "FetchFailed")]
    [InlineData("broken off", "FetchFailed")]
    [InlineData("cut off", "Truncated")]
    [InlineData("page", "FetchFailed")]
    public async Task A_telegram_that_fails_delays_no_other_and_is_fetched_again(string fault, string error)
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 1, 2);
        Server.FailOnce("1.xml", Fault(fault));

        Assert.Equal([error, "2"], await PollAsync(client));
        Assert.Equal(["1"], await PollAsync(client));
        Assert.Empty(await PollAsync(client));
    }

    [Theory]
    [InlineData("404")]
    [InlineData("500")]
    [InlineData("broken off")]
    [InlineData("cut off")]
    [InlineData("page")]
    public async Task A_feed_that_fails_loses_no_telegram(string fault)
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 1, 2);
        Server.FailOnce("eqvol.xml", Fault(fault));

        Assert.Equal(["FetchFailed"], await PollAsync(client));
        Assert.Equal(["1", "2"], await PollAsync(client));
    }

    [Fact]
    public async Task A_feed_that_was_unchanged_for_weeks_repeats_nothing()
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 1);
        await PollAsync(client);
        Clock.Advance(TimeSpan.FromDays(20));
        await PollAsync(client);
        Server.Publish("eqvol", 1, 30_000);

        Assert.Equal(["30000"], await PollAsync(client));
    }

    [Fact]
    public async Task A_telegram_is_given_up_after_the_last_attempt()
    {
        using FeedClient client = NewClient(maxAttempts: 2);
        Server.Publish("eqvol", _ => "missing.xml", 1);

        Assert.Equal(
            ["FetchFailed", "FetchFailed given up"],
            [.. await PollAsync(client), .. await PollAsync(client), .. await PollAsync(client)]);
    }

    [Fact]
    public async Task A_gap_is_filled_from_the_long_feed_until_that_has_caught_up()
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 2, 3);
        Assert.Equal(["2", "3"], await PollAsync(client));

        Server.Publish("eqvol", 6, 7);
        Server.Publish("eqvol_l", 1, 2, 3, 4);
        Assert.Equal(["4", "6", "7"], await PollAsync(client));

        Server.Publish("eqvol_l", 1, 2, 3, 4, 5, 6);
        Assert.Equal(["5"], await PollAsync(client));
        Server.TakeLog();
        Assert.Empty(await PollAsync(client));
        Assert.Equal(["eqvol.xml 304"], Server.TakeLog());
    }

    [Theory]
    [InlineData(2, new[] { "2", "3", "4" })]
    [InlineData(4, new[] { "4" })]
    public async Task Since_says_how_far_back_to_start(int since, string[] expected)
    {
        using FeedClient client = NewClient(since: FeedServer.TimeOf(since));
        Server.Publish("eqvol", 3, 4);
        Server.Publish("eqvol_l", 1, 2, 3);

        Assert.Equal(expected, await PollAsync(client));
    }

    [Fact]
    public async Task No_link_or_redirect_leads_to_anotherServer()
    {
        using FeedClient client = NewClient();
        using var other = new FeedServer();
        other.Publish("eqvol", 1, 2);
        Server.Publish(
            "eqvol",
            id =>
                id == 1 ? $"{other.Address}1.xml" : id == 4 ? $"http://localhost:{Server.Address.Port}/4.xml" : $"moved-{id}.xml",
            1,
            2,
            3,
            4);
        Server.FailOnce("moved-2.xml", _ => FeedServer.Response(302, [], $"Location: {other.Address}2.xml\r\n"));
        Server.FailOnce("moved-3.xml", _ => FeedServer.Response(301, [], "Location: /data/3.xml\r\n"));

        Assert.Equal(["FetchFailed given up", "FetchFailed given up", "FetchFailed", "3"], await PollAsync(client));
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

        Assert.Equal(expected, HostFetcher.Resolve(home, home, link)?.AbsoluteUri);
    }

    [Fact]
    public async Task A_telegram_whose_handler_throws_is_offered_again_without_a_second_fetch()
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 1, 2);
        await Assert.ThrowsAsync<IOException>(() => client.PollAsync((_, _) => throw new IOException()));

        Assert.Equal(["1", "2"], await PollAsync(client));
        Assert.Single(Server.TakeLog(), "1.xml 200");
    }

    [SharedTheory]
    [InlineData("eqvol.xml")]
    [InlineData("regular.xml")]
    public void JMA_s_own_feeds_read_as_an_independent_parser_reads_them(string name)
    {
        string path = SharedFiles.PathOf("jma/feeds/" + name);
        XNamespace atom = "http://www.w3.org/2005/Atom";
        FeedEntry[] expected = [.. XDocument.Load(path).Root!.Elements(atom + "entry").Reverse().Select(entry => new FeedEntry(
            (string)entry.Element(atom + "link")!.Attribute("href")!,
            (DateTimeOffset)entry.Element(atom + "updated")!,
            TelegramKind.FromUtf8(Wire.Bytes((string)entry.Element(atom + "title")!))))];

        Assert.True(
            FeedDocument.TryParse(File.ReadAllBytes(path), null, out FeedDocument? document, out TelegramError error),
            error.ToString());
        Assert.NotEmpty(expected);
        Assert.DoesNotContain(expected, entry => entry.Kind == TelegramKind.Unknown);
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
}
