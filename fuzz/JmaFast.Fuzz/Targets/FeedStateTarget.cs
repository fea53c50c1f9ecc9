using System.Text.Json;
using JmaFast.Sources;
using static JmaFast.Fuzz.Telegrams;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// The feed client's saved state. It is refused with the documented exception, or else the client resumes from
/// it and loses nothing.
/// </summary>
internal sealed class FeedStateTarget : ITarget
{
    private const string Host = "feed.invalid";
    private const string NewPath = "/data/new.xml";

    private const string Empty =
        $$"""{"version":1,"host":"{{Host}}","polledAt":null,"pausedUntil":null,"feeds":[],"pending":[],"seen":[]}""";

    private const string Full = $$$"""
        {"version":1,"host":"{{{Host}}}","polledAt":"2027-03-04T05:00:00+00:00","pausedUntil":"2027-03-04T14:30:00+09:00","feeds":[
        {"feed":"Eqvol","position":{"readAt":"2027-03-04T04:00:00Z","oldest":"2027-03-04T03:00:00Z","newest":"2027-03-04T03:50:00Z","newestLinks":["a"]},
        "gap":{"wantedFrom":"2027-03-04T01:00:00Z","lastSeen":null,"end":"2027-03-04T03:00:00Z","foundAt":"2027-03-04T04:00:00Z"}},
        {"feed":"Extra","position":{"readAt":"2027-03-04T05:00:00Z","oldest":"2027-03-04T04:00:00Z","newest":null,"newestLinks":[]},"gap":null},
        {"feed":"Other","position":null,"gap":null}],"pending":[
        {"path":"/data/1.xml","feed":"Eqvol","updated":"2027-03-04T03:40:00Z","urgency":2,"failures":0},
        {"path":"/data/2.xml?a=%20","feed":"Extra","updated":"2027-03-04T04:40:00Z","urgency":1,"failures":3},
        {"path":"/data/3.xml","feed":"Other","updated":"2027-03-04T04:40:00Z","urgency":0,"failures":0}],"seen":[
        {"path":"/data/1.xml","feed":"Eqvol","updated":"2027-03-04T03:40:00Z"},{"path":"/data/4.xml","feed":"Other","updated":"2027-03-01T00:00:00Z"}]}
        """;

    private static readonly DateTimeOffset Now = new(2027, 3, 4, 5, 6, 7, TimeSpan.Zero);
    private static readonly FeedClientOptions Options = new()
    {
        BaseAddress = new Uri($"https://{Host}/feed/"),
        Feeds = Feeds.Eqvol | Feeds.Extra,
        TimeProvider = new ManualClock(Now),
    };

    public IEnumerable<byte[]> Seeds() =>
        [
            Utf8(Full),
            Utf8(Empty),
            Utf8("\uFEFF" + Empty),
            Utf8("""{"version":2}"""),
            Utf8(Empty.Replace("\"seen\":[]", "\"seen\":[null]")),
        ];

    public void Run(byte[] input)
    {
        SavedState state;
        try
        {
            state = SavedState.Parse(input);
        }
        catch (InvalidDataException)
        {
            Claim.That(!input.AsSpan().SequenceEqual(Utf8(Full)), "A sound state was refused.");
            return;
        }

        RequireSameAsJson(state, input.AsSpan().StartsWith("\uFEFF"u8) ? input[3..] : input);
        Claim.That(state.ToBytes().AsSpan().SequenceEqual(SavedState.Parse(state.ToBytes()).ToBytes()));

        FeedLedger ledger = Restored(state);
        SavedState saved = SavedState.Parse(ledger.ToSaved().ToBytes());
        Claim.That(ledger.Schedule.PauseEnd <= TimeSpan.FromDays(1));
        Claim.That(
            state.Pending.Where(each => !IsFollowed(each.Feed))
                .SequenceEqual(saved.Pending.Where(each => !IsFollowed(each.Feed))));
        Claim.That(
            state.Seen.Where(each => !IsFollowed(each.Feed)).SequenceEqual(saved.Seen.Where(each => !IsFollowed(each.Feed))));
        Claim.That(
            state.Pending.Where(each => IsPlain(each.Path)).All(saved.Pending.Contains), "A telegram that was owed is lost.");
        Claim.Same(saved.Pending.Length, Restored(saved).ToSaved().Pending.Length);

        // Whatever the state, the next poll brings a new telegram, and all that is owed is fetched from the client's own host.
        Poll(ledger);
        List<Uri> fetched = FetchAll(ledger);
        Claim.That(fetched.All(address => address is { Scheme: "https", Authority: Host }));
        Claim.That(saved.Pending.Count(each => IsFollowed(each.Feed)) <= fetched.Count);
        Claim.That(fetched.Exists(address => address.PathAndQuery == NewPath) != WasHandled(state, NewPath));
        Claim.That(!SavedState.Parse(ledger.ToSaved().ToBytes()).Pending.Any(each => IsFollowed(each.Feed)));
    }

    private static bool IsFollowed(Feeds feed) => feed is Feeds.Eqvol or Feeds.Extra;

    // Uri may spell any other path differently.
    private static bool IsPlain(string path) =>
        path is ['/', ..]
        && path.Length < 1000
        && !path.Contains("/.")
        && path.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '_');

    private static bool WasHandled(SavedState state, string path) => Restored(state) is var ledger
        && ledger.Backlog.All.All(wanted => wanted.Address.PathAndQuery != path)
        && state.Seen.Any(each => IsFollowed(each.Feed) && each.Path == path);

    private static void RequireSameAsJson(SavedState state, byte[] bytes)
    {
        JsonElement json = ReferenceJson.Read(bytes, out bool isWhole);
        Claim.That(isWhole);
        if (json.IsUnicode())
        {
            Claim.Same(("1", json.Member("host").Text()), (json.Member("version").GetRawText(), state.Host));
            Claim.That(Entries("pending").SequenceEqual(state.Pending.Select(each => (each.Path, each.Updated))));
            Claim.That(Entries("seen").SequenceEqual(state.Seen.Select(each => (each.Path, each.Updated))));
        }

        IEnumerable<(string, DateTimeOffset)> Entries(string name) =>
            json.Member(name)
                .EnumerateArray()
                .Select(each => (each.Member("path").Text(), each.Member("updated").GetDateTimeOffset()));
    }

    private static FeedLedger Restored(SavedState state)
    {
        var ledger = new FeedLedger(Options);
        ledger.Restore(state);
        ledger.UpdateHealth();
        return ledger;
    }

    private static void Poll(FeedLedger ledger)
    {
        var document = new FeedDocument(Now, [new FeedEntry(NewPath, Now, TelegramKind.Unknown)]);
        foreach (FeedFollower follower in ledger.Followers)
        {
            ledger.NoteShortFeed(follower, new Fetched([]), document);
            ledger.UpdateHealth();
            ledger.NoteLongFeed(follower, new Fetched([]), document);
        }
    }

    private static List<Uri> FetchAll(FeedLedger ledger)
    {
        List<Uri> fetched = [];
        while (ledger.Backlog.StartNext(Feeds.None, isListing: false) is { } wanted)
        {
            fetched.Add(wanted.Address);
            ledger.Backlog.Remove(wanted);
        }

        return fetched;
    }
}
