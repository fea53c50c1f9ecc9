using JmaFast.Parsing;
using JmaFast.Streaming;

namespace JmaFast.Sources;

/// <summary>Makes feeds and messages out of what was fetched. Any thread may call it.</summary>
internal static class FeedReading
{
    /// <summary>Gives no document for a feed that is unchanged, and makes one that cannot be read a failed fetch.</summary>
    public static (Fetched Fetched, FeedDocument? Document) ReadFeed(Fetched fetched, TelegramParserOptions options)
    {
        FeedDocument? document = null;
        if (fetched.Content is null || FeedDocument.TryParse(fetched.Content, options, out document, out TelegramError error))
        {
            return (fetched, document);
        }

        string cause = error.Kind switch
        {
            TelegramErrorKind.Truncated => "The feed is cut off.",
            TelegramErrorKind.NotATelegram or TelegramErrorKind.OlderFormat or TelegramErrorKind.Doctype =>
                "This is not an Atom feed.",
            _ => $"The feed cannot be read: {error}",
        };
        return (new Fetched(Failure: cause), null);
    }

    public static FeedMessage ReadTelegram(WantedTelegram wanted, Fetched fetched, FeedClientOptions options)
    {
        DateTimeOffset receivedAt = options.TimeProvider.GetUtcNow();
        (Telegram? telegram, TelegramError error) = fetched.Content is { } content
            ? Parse(content, options.ParserOptions)
            : (null, SourceErrors.Of(TelegramErrorKind.FetchFailed, fetched.Failure!));

        return new FeedMessage(wanted.Feed, wanted.Address, receivedAt, telegram, error, fetched.Content)
        {
            Updated = wanted.Updated,
            WillRetry = SourceErrors.MayLieInTransfer(error.Kind) && wanted.Failures + 1 < options.MaxAttempts,
        };
    }

    private static (Telegram?, TelegramError) Parse(byte[] content, TelegramParserOptions options)
    {
        using var parser = new TelegramParser(options);
        long start = TelegramMetrics.Start();
        bool isParsed = parser.TryParse(content, out Report report, out TelegramError error);
        if (!isParsed
            && error.Kind != TelegramErrorKind.OlderFormat
            && !Decompressor.IsCompressed(content)
            && !BodySniffer.StartsAsTelegram(content))
        {
            return (null,
                SourceErrors.Of(
                    TelegramErrorKind.FetchFailed, "The server sent something other than the telegram, such as an error page."));
        }

        TelegramMetrics.Record(TelegramMetrics.Since(start), content.Length, report, error.Kind);
        return (isParsed ? report.ToOwned() : null, error);
    }
}
