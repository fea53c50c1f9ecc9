namespace JmaFast.Hosting.Tests;

/// <summary>
/// JMA's feeds. The short ones hold ten minutes and at least one entry, and the long ones a week, renewed hourly.
/// </summary>
internal sealed class FeedSite : IDisposable
{
    private readonly Lock _lock = new();
    private readonly List<Sent> _sent = [];
    private readonly TimeProvider _clock;

    /// <summary>Starts the site, and makes it the rig's only source.</summary>
    public FeedSite(Rig rig, string feeds)
    {
        _clock = rig.Clock;
        Server.Intercept = async file => await Refuses(file) ? FeedServer.Response(500, []) : Answer(file);
        (rig.Settings["Feed:Feeds"], rig.Settings["Feed:BaseAddress"], rig.HasHandSource) = (feeds, $"{Server.Address}", false);
    }

    public FeedServer Server { get; } = new();

    /// <summary>
    /// Sees the name of each file that is asked for. It may hold the answer up, and says whether that is an error.
    /// </summary>
    public Func<string, Task<bool>> Refuses { get; set; } = _ => Task.FromResult(false);

    /// <summary>The numbers of the telegrams that have been fetched since the last call.</summary>
    public int[] TakeFetched() =>
        [.. Server.TakeLog()
            .Where(line => char.IsAsciiDigit(line[0]))
            .Select(line => int.Parse(line.Split('_')[0], null))
            .Order()];

    public void Publish(params IEnumerable<Sent> telegrams)
    {
        lock (_lock)
        {
            _sent.AddRange(telegrams.Where(sent => sent.Kind.Hazard != Hazard.Eew));
        }
    }

    public void Dispose() => Server.Dispose();

    private static FeedItem ItemOf(Sent sent) =>
        new(sent.Number, sent.Kind.Text)
        {
            Updated = sent.At.ToUniversalTime(),
            Link = $"../data/{sent.Number}_0_{sent.Code}_010000.xml",
        };

    private byte[] Answer(string file)
    {
        lock (_lock)
        {
            if (char.IsAsciiDigit(file[0]))
            {
                return FeedServer.Response(
                    200, _sent.Single(sent => file.StartsWith($"{sent.Number}_", StringComparison.Ordinal)).Bytes);
            }

            DateTimeOffset now = _clock.GetUtcNow(), renewedAt = now.AddTicks(-(now.UtcTicks % TimeSpan.TicksPerHour));
            Sent[] own = [.. _sent.Where(sent => sent.IsOfEarthOrSea == file.StartsWith("eqvol", StringComparison.Ordinal))];
            bool isLong = file.EndsWith("_l.xml", StringComparison.Ordinal);
            DateTimeOffset updated = isLong ? renewedAt : own.LastOrDefault()?.At.ToUniversalTime() ?? renewedAt;
            IEnumerable<Sent> listed = own.Where(sent =>
                sent.At <= updated && updated - sent.At <= (isLong ? TimeSpan.FromDays(7) : TimeSpan.FromMinutes(10)));
            return FeedServer.Response(200, FeedServer.Feed([.. listed.Select(ItemOf)], updated));
        }
    }
}
