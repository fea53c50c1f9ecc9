using System.Globalization;

namespace JmaFast.Sources.Tests.Chaos;

/// <summary>
/// A feed that moves on at each poll, often further than its short file reaches, on a server that stalls, fails and refuses.
/// </summary>
internal sealed class FaultyFeed : IDisposable
{
    private const int ShortLength = 50;
    private const int LongLength = 1500;

    // It pauses when it is this far ahead of the oldest telegram that is still owed, so the long feed always has that.
    private const int MostAhead = 500;

    private readonly Lock _lock = new();
    private readonly Traffic _traffic;
    private readonly Random _random;
    private readonly FeedItem[] _items;
    private readonly bool[] _isHandled;
    private readonly FeedServer _server = new();
    private readonly TaskCompletionSource _allHandled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private TaskCompletionSource _nextPoll = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _published;
    private int _publishedInLong;
    private int _oldestOwed;

    public FaultyFeed(Traffic traffic, int seed)
    {
        (_traffic, _random, _isHandled) = (traffic, new Random(seed), new bool[traffic.Telegrams.Length]);
        _items = [.. traffic.On(Routes.Feed, _random).Select((each, position) => new FeedItem(each.Number, each.Title)
        {
            Updated = Traffic.Start.AddSeconds(
                (10 * position) + (traffic.Happens(_random, 20, "feed: entries published late") ? _random.Next(57) : 57)),
        })];
        _server.Intercept = AnswerAsync;
    }

    public Uri Address => _server.Address;

    public Task AllHandled => _allHandled.Task;

    /// <summary>Ends at the next poll. It stands for time passing.</summary>
    public Task NextPollAsync() => Volatile.Read(ref _nextPoll).Task;

    public void NoteHandled(int number)
    {
        lock (_lock)
        {
            _isHandled[number] = true;
            while (_oldestOwed < _items.Length && _isHandled[_items[_oldestOwed].Id])
            {
                _oldestOwed++;
            }

            _ = _oldestOwed == _items.Length && _allHandled.TrySetResult();
        }
    }

    /// <summary>A feed acknowledges a telegram by saving it as seen and no longer pending.</summary>
    public void CheckSaved(ReadOnlyMemory<byte> bytes)
    {
        SavedState state = SavedState.Parse(bytes);
        foreach (string path in state.Seen.Select(entry => entry.Path).Except(state.Pending.Select(pending => pending.Path)))
        {
            _traffic.Claim(Volatile.Read(ref _isHandled[NumberOf(path)]), $"{path} was saved as done before it was handled.");
        }

        _traffic.Count("feed: states saved");
    }

    public void Dispose() => _server.Dispose();

    private static int NumberOf(string file) => int.Parse(Path.GetFileNameWithoutExtension(file), CultureInfo.InvariantCulture);

    private async Task<byte[]?> AnswerAsync(string file)
    {
        byte[] response;
        bool stalls;
        lock (_lock)
        {
            byte[] content = file switch
            {
                "eqvol.xml" => ShortFeed(),
                "eqvol_l.xml" => LongFeed(),
                _ => _traffic.Telegrams[NumberOf(file)].ToBytes(),
            };
            stalls = file != "eqvol.xml" && _traffic.Happens(_random, 100, "feed: stalls");
            response = ResponseWith(content);
        }

        await (stalls ? NextPollAsync() : Task.CompletedTask);
        return response;
    }

    private byte[] ResponseWith(byte[] content)
    {
        if (_traffic.Happens(_random, 100, "feed: status 500"))
        {
            return FeedServer.Response(500, []);
        }

        if (_traffic.Happens(_random, 200, "feed: status 429 or 403"))
        {
            return FeedServer.Response(_random.Next(2) == 0 ? 429 : 403, []);
        }

        if (_traffic.Happens(_random, 100, "feed: error pages"))
        {
            return FeedServer.Response(200, Wire.Bytes("<!DOCTYPE html><html><br></html>"));
        }

        if (_traffic.Happens(_random, 100, "feed: responses cut"))
        {
            return _random.Next(2) == 0 ? FeedServer.Response(200, content)[..^20] : FeedServer.Response(200, content[..^20]);
        }

        return FeedServer.Response(200, content);
    }

    private byte[] ShortFeed()
    {
        Interlocked.Exchange(ref _nextPoll, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        int next = _published > _oldestOwed + MostAhead
            ? _published
            : Math.Min(_published + _random.Next(1, ShortLength + 20), _items.Length);
        if (next - _published > ShortLength)
        {
            _traffic.Count("feed: gaps");
        }

        _published = next;
        return Listing(_published, ShortLength);
    }

    // The long feed lags behind the short one.
    private byte[] LongFeed() =>
        Listing(_publishedInLong = _publishedInLong == 0 || _random.Next(2) == 0 ? _published : _publishedInLong, LongLength);

    private byte[] Listing(int end, int length) =>
        FeedServer.Feed(_items[Math.Max(0, end - length)..end], Traffic.Start.AddSeconds(57 + (10 * (end - 1))));
}
