using JmaFast.Sources;
using static JmaFast.Fuzz.Telegrams;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// The Atom reader, without a network. It must accept what XmlReader does, and list the links that XmlReader shows.
/// </summary>
internal sealed class FeedTarget : ITarget
{
    private const string Atom = "http://www.w3.org/2005/Atom";

    private const string Feed = $"""
        <feed xmlns="{Atom}" lang="ja"><title>試験</title><updated>2027-03-04T14:06:07+09:00</updated><link rel="self" href="f.xml"/>
        <entry><title>震度速報</title><id>2</id><updated>2027-03-04T05:06:07Z</updated><link type="application/xml" href="2.xml?a&amp;b"/><content type="text">試験</content></entry>
        <entry><link rel="related" href="0.xml"/><a:link xmlns:a='{Atom}' rel='alternate' href=' 1.xml '></a:link></entry></feed>
        """;

    private static readonly TelegramParserOptions Limits =
        new() { MaxSize = ParserCheck.MaxSize, MaxDepth = 1024, MaxAttributes = 1024 };
    private static readonly GuardedBuffer Guarded = new(ParserCheck.MaxSize);

    public IEnumerable<byte[]> Seeds() =>
        [
            Encoded(Feed, "UTF-8"),
            Encoded(Feed, "UTF-16"),
            Gzip(Utf8(Feed)),
            Utf8($"<feed xmlns='{Atom}'><entry><link href='a'/></entry></feed>"),
        ];

    public void Run(byte[] input)
    {
        bool accepted =
            FeedDocument.TryParse(Guarded.Place(input, atEnd: true), Limits, out FeedDocument? document, out TelegramError error);
        if (error.Kind is TelegramErrorKind.TooLarge or TelegramErrorKind.TooDeep or TelegramErrorKind.BadCompression)
        {
            return;
        }

        string? text = ReferenceText.Decode(input);
        if (text is null || ReferenceElement.Read(text) is not { Name: "feed", Namespace: Atom } feed)
        {
            Claim.That(
                !accepted
                || (text is not null
                    && ReferenceElement.Read(text) is null
                    && ReferenceElement.IsWellFormedInFifthEdition(text)));
            return;
        }

        Claim.That(accepted, error);
        IEnumerable<string?> links = ChildrenOf(feed, "entry").Reverse().Select(entry => ChildrenOf(entry, "link")
            .Where(link => link.Attribute("rel") is null or "alternate")
            .Select(link => link.Attribute("href"))
            .FirstOrDefault(href => href is { Length: > 0 }));
        Claim.Same(string.Join('\n', links.OfType<string>()), string.Join('\n', document!.Entries.Select(entry => entry.Link)));
    }

    private static IEnumerable<ReferenceElement> ChildrenOf(ReferenceElement parent, string name) =>
        parent.Children.Where(child => child.Name == name && child.Namespace == Atom);
}
