namespace JmaFast.Sources;

/// <summary>The settings of a <see cref="FeedClient"/>.</summary>
public sealed class FeedClientOptions
{
    internal static readonly TimeSpan JmaInterval = TimeSpan.FromMinutes(1);

    private readonly TimeSpan? _stallTimeout, _quietStallTimeout;

    /// <summary>The folder that holds the feeds. The default is JMA's. No request goes to any other host.</summary>
    public Uri BaseAddress { get; init => field = Require.HttpFolder(value); } =
        new("https://www.data.jma.go.jp/developer/xml/feed/");

    /// <summary>The feeds to follow. The default is all four.</summary>
    public Feeds Feeds
    {
        get;
        init =>
            field = value is > Feeds.None and <= Feeds.All
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), value, "Name at least one of the four feeds.");
    } = Feeds.All;

    /// <summary>
    /// The time from which telegrams are wanted. The long feeds reach about a week back. Null, the default, starts with whatever
    /// the short feeds hold. Entries are published out of order, so some that are dated just before it are handed over too. To go
    /// on after a restart, use <see cref="StateStore"/>.
    /// </summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>
    /// Whether the client is to learn what is in force. With no saved position and no <see cref="Since"/>, it then fetches from
    /// the long feeds the telegrams that may still be. It also hands over those older than ten minutes newest first, so that no
    /// lifted warning is announced.
    /// </summary>
    public bool FetchesWhatIsInForce { get; init; }

    /// <summary>
    /// Where the client keeps its position, so that a restart repeats nothing and loses nothing. After a crash, the telegrams
    /// handled since the last save come again. Null, the default, keeps the position in memory only.
    /// </summary>
    public IFeedStateStore? StateStore { get; init; }

    /// <summary>
    /// Says which kinds to fetch. An entry whose kind cannot be told from its title or file name is always fetched.
    /// Null, the default, fetches all.
    /// </summary>
    public Func<TelegramKind, bool>? KindFilter { get; init; }

    /// <summary>
    /// The least time from the start of one poll to the next. The default is one minute, which is how often JMA renews a feed.
    /// JMA's own host is never polled more often than that, whatever this says.
    /// </summary>
    public TimeSpan PollInterval { get; init => field = Require.Delay(value); } = JmaInterval;

    /// <summary>How long a feed's own time may stand still before that is reported. The default is 30 minutes.</summary>
    public TimeSpan StallTimeout
    {
        get => _stallTimeout
        ?? TimeSpan.FromMinutes(30); init => _stallTimeout = Require.Delay(value);
    }

    /// <summary>
    /// The same for <c>eqvol</c> and <c>other</c>, which have nothing new for hours on a quiet day. The default is
    /// <see cref="StallTimeout"/> if you have set that, and otherwise one day.
    /// </summary>
    public TimeSpan QuietStallTimeout
    {
        get => _quietStallTimeout
        ?? _stallTimeout
        ?? TimeSpan.FromDays(1); init => _quietStallTimeout = Require.Delay(value);
    }

    /// <summary>How long one request may take, its body included. The default is 30 seconds.</summary>
    public TimeSpan RequestTimeout { get; init => field = Require.Delay(value); } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// In how many polls a telegram is tried before it is given up. The default is 60. A refusal that asks for a
    /// pause is no attempt.
    /// </summary>
    public int MaxAttempts { get; init => field = Require.Positive(value); } = 60;

    /// <summary>The limits on a telegram, and on a feed.</summary>
    public TelegramParserOptions ParserOptions { get; init => field = Require.NotNull(value); } = new();

    /// <summary>The clock that spaces the polls.</summary>
    public TimeProvider TimeProvider { get; init => field = Require.NotNull(value); } = TimeProvider.System;

    /// <summary>
    /// Told when the handler throws. With it, the client goes on, and offers that telegram again at each poll. Without
    /// it, the call ends with the exception.
    /// </summary>
    public Action<Exception>? OnHandlerError { get; init; }

    internal bool IsJmaHost => $".{BaseAddress.IdnHost.TrimEnd('.')}".EndsWith(".jma.go.jp", StringComparison.OrdinalIgnoreCase);

    internal TimeSpan EffectivePollInterval => IsJmaHost && PollInterval < JmaInterval ? JmaInterval : PollInterval;

    /// <summary>Takes the place of the network, in tests.</summary>
    internal HttpMessageHandler? Transport { get; init; }

    internal TimeSpan StallTimeoutOf(Feeds feed) => feed is Feeds.Eqvol or Feeds.Other ? QuietStallTimeout : StallTimeout;
}
