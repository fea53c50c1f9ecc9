namespace JmaFast.Sources.Tests;

/// <summary>Ways in which a feed could lose a telegram without a word.</summary>
public sealed class FeedLossTests : FeedTestBase
{
    [Theory]
    [InlineData("<!DOCTYPE html><html><body>混雑しています<br></body></html>")]
    [InlineData("<html><head><meta charset=utf-8></head></html>")]
    [InlineData("<?xml version='1.0'?><!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.0//EN' 'x'><html/>")]
    [InlineData("{\"error\":1}")]
    [InlineData("")]
    public async Task An_error_page_with_status_200_is_a_failed_fetch_and_is_retried(string page)
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 1);
        Server.FailOnce("1.xml", _ => FeedServer.Response(200, Wire.Bytes(page)));

        Assert.Equal(["FetchFailed", "1"], [.. await PollAsync(client), .. await PollAsync(client)]);
    }

    [Fact]
    public async Task A_telegram_that_is_itself_malformed_is_not_fetched_again()
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 1);
        Server.Serve("1.xml", Wire.Telegram("1", "<a>"));

        Assert.Equal(["MalformedXml given up"], [.. await PollAsync(client), .. await PollAsync(client)]);
    }

    [Fact]
    public async Task Since_keeps_entries_that_are_dated_before_it_but_may_have_been_published_after()
    {
        DateTimeOffset since = FeedServer.TimeOf(0);
        using FeedClient client = NewClient(since: since);
        FeedItem Dated(int id, int seconds) => new(id) { Updated = since.AddSeconds(seconds) };
        FeedItem[] items = [Dated(1, -300), Dated(2, -57), Dated(3, 0), Dated(4, -200)];

        Server.PublishItems("eqvol", items);
        Assert.Equal(["4", "2", "3"], await PollAsync(client));
        Server.PublishItems("eqvol", [items[0], Dated(5, -100), .. items[1..]]);
        Assert.Equal(["5"], await PollAsync(client));
    }

    [Fact]
    public async Task A_gap_stays_open_for_an_entry_that_was_published_late()
    {
        using FeedClient client = NewClient();
        FeedItem late = new(4)
        {
            Updated = FeedServer.TimeOf(6).AddSeconds(-20),
        }, early = new(5) { Updated = FeedServer.TimeOf(6).AddSeconds(10) };
        Server.Publish("eqvol", 1);
        await PollAsync(client);

        Server.Publish("eqvol", 6);
        Server.PublishItems("eqvol_l", [new(1), early]);
        Assert.Equal(["6", "5"], await PollAsync(client));
        Server.PublishItems("eqvol_l", [new(1), early, late, new(6)]);
        Assert.Equal(["4"], await PollAsync(client));
    }

    [Fact]
    public async Task A_feed_that_is_down_from_the_start_loses_nothing_of_that_time()
    {
        using FeedClient client = NewClient();
        Assert.Equal(["FetchFailed"], await PollAsync(client));
        Clock.Advance(TimeSpan.FromHours(1));
        Server.Publish("eqvol", 60);
        Server.Publish("eqvol_l", -60, 30, 60);

        Assert.Equal(["30", "60"], await PollAsync(client));
    }

    [Fact]
    public async Task A_gap_that_the_long_feed_does_not_reach_is_reported()
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 1);
        await PollAsync(client);
        Server.Publish("eqvol", 9);
        Server.Publish("eqvol_l", 8, 9);

        Assert.Equal(["SourceGap given up", "8", "9"], await PollAsync(client));
        Assert.Contains(
            "from 2127-09-01T00:01:00Z to 2127-09-01T00:08:00Z may have been missed",
            Assert.Single(Errors),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_start_further_back_than_the_long_feed_holds_is_reported()
    {
        using FeedClient client = NewClient(since: FeedServer.TimeOf(0).AddDays(-30));
        Server.Publish("eqvol", 2);
        Server.Publish("eqvol_l", 1, 2);

        Assert.Equal(["SourceGap given up", "1", "2"], await PollAsync(client));
    }

    [Fact]
    public async Task A_gap_whose_long_feed_cannot_be_had_for_a_day_is_reported()
    {
        using FeedClient client = NewClient();
        Server.Publish("eqvol", 1);
        await PollAsync(client);
        Server.Publish("eqvol", 9);
        Assert.Equal(["FetchFailed", "9"], await PollAsync(client));

        Clock.Advance(TimeSpan.FromDays(1));
        Assert.Contains("SourceGap given up", await PollAsync(client));
        Assert.Empty(await PollAsync(client));
    }

    [Fact]
    public async Task A_feed_that_has_stopped_moving_is_reported_once_each_time()
    {
        using FeedClient client = NewClient(Feeds.Extra);
        Server.Publish("extra", 1);
        await PollAsync(client);
        Clock.Advance(TimeSpan.FromMinutes(29));
        Assert.Empty(await PollAsync(client));

        Assert.Equal(["SourceStalled"], [.. await PollAsync(client), .. await PollAsync(client)]);
        Assert.Equal("The feed has not moved since 2127-09-01T00:01:00Z.", Assert.Single(Errors));

        Server.Publish("extra", 1, 33);
        Assert.Equal(["33"], await PollAsync(client));
        Clock.Advance(TimeSpan.FromMinutes(30));
        Assert.Equal(["SourceStalled"], await PollAsync(client));
    }
}
