namespace JmaFast.Sources;

/// <summary>The settings of a <see cref="FeedClient"/>.</summary>
public sealed class FeedClientOptions
{
    /// <summary>The folder that holds the feeds. The default is JMA's. No request goes to any other host.</summary>
    public Uri BaseAddress { get; init => field = AsFolder(value); } = new("https://www.data.jma.go.jp/developer/xml/feed/");

    /// <summary>The feeds to follow. The default is all four.</summary>
    public Feeds Feeds
    {
        get;
        init => field = value is > Feeds.None and <= Feeds.All ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "Name at least one of the four feeds.");
    } = Feeds.All;

    /// <summary>
    /// The time from which telegrams are wanted, such as that of the last one before a restart. The long feeds reach about a week
    /// back. Null, the default, starts with whatever the short feeds hold.
    /// </summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>The least time from the start of one poll to the next. The default is one minute, which is how often JMA renews a feed.</summary>
    public TimeSpan PollInterval { get; init => field = Require.Delay(value); } = TimeSpan.FromMinutes(1);

    /// <summary>How long one request may take, its body included. The default is 30 seconds.</summary>
    public TimeSpan RequestTimeout { get; init => field = Require.Delay(value); } = TimeSpan.FromSeconds(30);

    /// <summary>In how many polls a telegram is tried before it is given up. The default is 60.</summary>
    public int MaxAttempts { get; init => field = Require.Positive(value); } = 60;

    /// <summary>The limits on a telegram, and on a feed.</summary>
    public TelegramParserOptions ParserOptions { get; init => field = Require.NotNull(value); } = new();

    /// <summary>The clock that spaces the polls.</summary>
    public TimeProvider TimeProvider { get; init => field = Require.NotNull(value); } = TimeProvider.System;

    private static Uri AsFolder(Uri value) => Require.NotNull(value) is { IsAbsoluteUri: true, Scheme: "http" or "https" }
        ? new Uri(value.GetLeftPart(UriPartial.Path).TrimEnd('/') + "/")
        : throw new ArgumentException("The base address must start with http:// or https://.", nameof(value));
}
