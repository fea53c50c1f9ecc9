using System.Diagnostics.CodeAnalysis;

namespace JmaFast.Sources;

/// <summary>One telegram that a feed lists. The link is as written, and the kind is that of its title.</summary>
internal sealed record FeedEntry(string Link, DateTimeOffset? Updated, TelegramKind Kind);

/// <summary>What a feed says, with its entries in the order of their publication.</summary>
internal sealed record FeedDocument(DateTimeOffset? Updated, IReadOnlyList<FeedEntry> Entries)
{
    /// <summary>Reads a feed, or says why it cannot. It does no I/O.</summary>
    public static bool TryParse(
        ReadOnlySpan<byte> bytes,
        TelegramParserOptions? options,
        [NotNullWhen(true)] out FeedDocument? document,
        out TelegramError error)
    {
        document = null;
        using var parser = new Atom.FeedParser(options);
        if (!parser.TryParse(bytes, out Atom.Feed feed, out error))
        {
            return false;
        }

        var entries = new List<FeedEntry>();
        foreach (Atom.Entry entry in feed.Entry)
        {
            foreach (Atom.Link link in entry.Link)
            {
                if (!link.Href.IsEmpty && (!link.Rel.Exists || link.Rel == "alternate"u8))
                {
                    entries.Add(new FeedEntry(link.Href.ToString(), entry.Updated, TelegramKind.FromUtf8(entry.Title.Span)));
                    break;
                }
            }
        }

        entries.Reverse();
        document = new FeedDocument(feed.Updated, entries);
        return true;
    }
}
