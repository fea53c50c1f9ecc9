using JmaFast.Streaming;

namespace JmaFast.Sources;

/// <summary>Follows JMA's Atom feeds, and hands over each telegram once, oldest first. It is for one caller at a time.</summary>
public sealed class FeedClient : IDisposable
{
    // Longer than the week that a long feed holds.
    private static readonly TimeSpan Memory = TimeSpan.FromDays(10);

    private readonly FeedClientOptions _options;
    private readonly HostFetcher _fetcher;
    private readonly TelegramParser _parser;
    private readonly FeedState[] _feeds;
    private readonly Dictionary<string, DateTimeOffset> _lastListed = [];
    private readonly List<Wanted> _wanted = [];
    private long? _lastPoll;

    /// <summary>Creates a client. It fetches nothing until it is asked to poll.</summary>
    /// <param name="options">The settings, or null for the default ones.</param>
    public FeedClient(FeedClientOptions? options = null)
    {
        _options = options ?? new FeedClientOptions();
        _fetcher = new HostFetcher(_options);
        _parser = new TelegramParser(_options.ParserOptions);
        Feeds[] each = [Feeds.Eqvol, Feeds.Extra, Feeds.Regular, Feeds.Other];
        _feeds = [.. each.Where(feed => _options.Feeds.HasFlag(feed)).Select(feed => new FeedState(feed, _options))];
    }

    private DateTimeOffset Now => _options.TimeProvider.GetUtcNow();

    /// <summary>Polls until it is cancelled or the handler throws.</summary>
    /// <inheritdoc cref="PollAsync"/>
    public async Task RunAsync(Func<FeedMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        while (true)
        {
            await PollAsync(handler, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Waits until <see cref="FeedClientOptions.PollInterval"/> has passed since the last poll, and polls once.</summary>
    /// <param name="handler">Takes one telegram or error at a time. A telegram for which it throws is offered again by the next poll.</param>
    /// <param name="cancellationToken">Stops the wait or the poll.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public async Task PollAsync(Func<FeedMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(handler);
        TimeProvider clock = _options.TimeProvider;
        while (_lastPoll is { } last && _options.PollInterval - clock.GetElapsedTime(last) is { Ticks: > 0 } wait)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(wait.TotalMilliseconds)), clock, cancellationToken).ConfigureAwait(false);
        }

        _lastPoll = clock.GetTimestamp();
        var faults = new List<FeedMessage>();
        foreach (FeedState feed in _feeds)
        {
            await ListAsync(feed, faults, cancellationToken).ConfigureAwait(false);
        }

        foreach (FeedMessage fault in faults)
        {
            await handler(fault, cancellationToken).ConfigureAwait(false);
        }

        foreach (Wanted wanted in _wanted.OrderBy(wanted => wanted.Updated).ToList())
        {
            // The message is kept until it is taken, so that a handler's failure causes no second fetch.
            FeedMessage message = wanted.Untaken ??= await FetchAsync(wanted, cancellationToken).ConfigureAwait(false);
            await handler(message, cancellationToken).ConfigureAwait(false);
            wanted.Untaken = null;
            if (!message.WillRetry)
            {
                _wanted.Remove(wanted);
            }
        }
    }

    /// <summary>Closes its connections.</summary>
    public void Dispose()
    {
        _fetcher.Dispose();
        _parser.Dispose();
    }

    private static TelegramError Failure(string cause)
    {
        TelegramMetrics.RecordError(TelegramErrorKind.FetchFailed);
        string text = string.Concat(cause.Select(c => char.IsControl(c) ? '?' : c));
        return new TelegramError(TelegramErrorKind.FetchFailed, text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal), 0);
    }

    private async Task ListAsync(FeedState feed, List<FeedMessage> faults, CancellationToken cancellation)
    {
        FeedDocument? recent = await ReadAsync(feed.Feed, feed.ShortFile, faults, cancellation).ConfigureAwait(false);
        if (recent is not null)
        {
            feed.NoteShort(recent, Now);
            Want(feed.Feed, feed.ShortFile, recent, _options.Since, faults);
            DateTimeOffset forgetBefore = Now - Memory;
            foreach ((string link, _) in _lastListed.Where(pair => pair.Value < forgetBefore).ToList())
            {
                _lastListed.Remove(link);
            }
        }

        if (feed.GapStart is { } gapStart)
        {
            FeedDocument? week = await ReadAsync(feed.Feed, feed.LongFile, faults, cancellation).ConfigureAwait(false);
            if (week is not null)
            {
                Want(feed.Feed, feed.LongFile, week, _options.Since > gapStart ? _options.Since : gapStart, faults);
            }

            feed.NoteLong(week, Now);
        }
    }

    /// <summary>Gives null for a feed that is unchanged or at fault.</summary>
    private async Task<FeedDocument?> ReadAsync(Feeds feed, FeedFile file, List<FeedMessage> faults, CancellationToken cancellation)
    {
        Fetched fetched = await _fetcher.FetchAsync(file.Address, file.Validators, cancellation).ConfigureAwait(false);
        string? cause = fetched.Failure;
        if (fetched.Content is not null)
        {
            if (FeedDocument.TryParse(fetched.Content, _options.ParserOptions, out FeedDocument? document, out TelegramError error))
            {
                file.Validators = fetched.Validators;
                return document;
            }

            cause = error.Kind switch
            {
                TelegramErrorKind.Truncated => "The feed is cut off.",
                TelegramErrorKind.NotATelegram or TelegramErrorKind.OlderFormat => "This is not an Atom feed.",
                _ => $"The feed cannot be read: {error}",
            };
        }

        if (cause is not null)
        {
            faults.Add(new FeedMessage(feed, file.Address, null, Failure(cause)) { WillRetry = true });
        }

        return null;
    }

    private void Want(Feeds feed, FeedFile file, FeedDocument document, DateTimeOffset? since, List<FeedMessage> faults)
    {
        foreach (FeedEntry entry in document.Entries.Where(entry => !(entry.Updated < since)))
        {
            Uri? address = _fetcher.Resolve(file.Address, entry.Link);
            string key = address?.PathAndQuery ?? entry.Link;
            bool isNew = !_lastListed.ContainsKey(key);
            _lastListed[key] = Now;
            if (isNew && address is not null)
            {
                _wanted.Add(new Wanted(feed, address, entry.Updated ?? Now));
            }
            else if (isNew)
            {
                faults.Add(new FeedMessage(feed, file.Address, null, Failure($"An entry links to another host, which is not followed: {entry.Link[..Math.Min(entry.Link.Length, 200)]}")));
            }
        }
    }

    private async Task<FeedMessage> FetchAsync(Wanted wanted, CancellationToken cancellation)
    {
        Fetched fetched = await _fetcher.FetchAsync(wanted.Address, known: null, cancellation).ConfigureAwait(false);
        Telegram? telegram = null;
        TelegramError error;
        if (fetched.Content is null)
        {
            error = Failure(fetched.Failure!);
        }
        else
        {
            long start = TelegramMetrics.Start();
            bool parsed = _parser.TryParse(fetched.Content, out Report report, out error);
            TelegramMetrics.Record(start, fetched.Content.Length, error.Kind);
            telegram = parsed ? report.ToOwned() : null;
        }

        // A cut-off file or an error page may be whole next time. Any other fault is the file's own.
        bool isPassing = error.Kind is TelegramErrorKind.FetchFailed or TelegramErrorKind.Truncated or TelegramErrorKind.NotATelegram or TelegramErrorKind.BadCompression;
        return new FeedMessage(wanted.Feed, wanted.Address, telegram, error)
        {
            Updated = wanted.Updated,
            Body = fetched.Content,
            WillRetry = isPassing && ++wanted.Failures < _options.MaxAttempts,
        };
    }

    /// <summary>A listed telegram that has not been handed over.</summary>
    private sealed class Wanted(Feeds feed, Uri address, DateTimeOffset updated)
    {
        public Feeds Feed => feed;

        public Uri Address => address;

        public DateTimeOffset Updated => updated;

        public int Failures { get; set; }

        public FeedMessage? Untaken { get; set; }
    }
}
