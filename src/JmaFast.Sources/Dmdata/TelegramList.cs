namespace JmaFast.Sources;

/// <summary>
/// How far DMDATA's list has been read. It goes by the server's times and ids, so this machine's clock does not matter.
/// </summary>
/// <param name="NewestAt">When DMDATA received the newest telegram that has been listed.</param>
/// <param name="NewestIds">The ids of the last few.</param>
internal sealed record ListPosition(DateTimeOffset NewestAt, string[] NewestIds);

/// <summary>What one reading of the list has found.</summary>
/// <param name="Items">The telegrams, the newest first.</param>
/// <param name="Now">The time by which to judge their age.</param>
/// <param name="IsCutShort">Whether there were too many to read them all.</param>
internal sealed record Listing(List<ListedTelegram> Items, DateTimeOffset Now, bool IsCutShort);

/// <summary>Reads DMDATA's telegram list. Each failure is a <see cref="DmdataException"/>.</summary>
internal sealed class TelegramList(DmdataClientOptions options, DmdataApi api)
{
    private const int MostPages = 20;
    private const int MostTypesInQuery = 5;
    private const int RememberedIds = 8;

    private static readonly TimeSpan DefaultHistory = TimeSpan.FromMinutes(10);

    private DateTimeOffset? _since;
    private string? _newerCursor;

    /// <summary>The kinds on which something in force can rest, by hazard and the most urgent first.</summary>
    public static TelegramKind[][] KindsInForce { get; } =
    [
        .. Enum.GetValues<TelegramKind>()
            .Where(kind => kind != TelegramKind.Unknown && InForce.RestsOn([kind]))
            .GroupBy(kind => kind.Hazard, (_, same) => same.ToArray())
            .OrderByDescending(same => same.Max(Urgency.Of)),
    ];

    /// <summary>Null until the list has been read.</summary>
    public ListPosition? Position { get; set; }

    /// <summary>Fixes the time to which the first reading goes back.</summary>
    public void NoteStart() => _since ??= options.Since ?? options.TimeProvider.GetUtcNow() - DefaultHistory;

    /// <summary>The telegrams that have been listed since the last reading.</summary>
    /// <param name="isRoutine">Whether nothing is known to be missing, so that the cursor for polling may be trusted.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public async Task<Listing> ReadNewAsync(bool isRoutine, CancellationToken cancellation)
    {
        // A cursor that the server has refused is not tried again.
        (string? cursor, _newerCursor) = (_newerCursor, null);
        if (isRoutine && cursor is not null
            && await api.ListAsync([], cursor, cancellation)
                .ConfigureAwait(false) is { Items.Length: < DmdataApi.PageSize, Older: null } polled)
        {
            var listing = new Listing([.. polled.Items.TakeWhile(IsNew)], NowBy(polled), IsCutShort: false);
            MoveTo(polled);
            return listing;
        }

        ListPage top = await api.ListAsync([], null, cancellation).ConfigureAwait(false);
        DateTimeOffset? since = Position?.NewestAt ?? _since;
        Listing found =
            await ReadOnAsync(top, [], item => IsNew(item) && !(item.ReceivedAt < since), cancellation).ConfigureAwait(false);
        MoveTo(top);
        return found;
    }

    /// <summary>The telegrams of some kinds, as far back as they can be in force.</summary>
    public async Task<Listing> ReadPastAsync(TelegramKind[] kinds, CancellationToken cancellation)
    {
        (List<ListedTelegram> found, DateTimeOffset now, bool isCutShort) = ([], default, false);
        TimeSpan reach = kinds.Max(InForce.ReachOf);
        foreach (string[] types in QueriesFor(kinds))
        {
            ListPage top = await api.ListAsync(types, null, cancellation).ConfigureAwait(false);
            now = NowBy(top);
            DateTimeOffset? digestAt = found.Concat(top.Items).FirstOrDefault(IsDigest)?.ReceivedAt;
            Listing part = await ReadOnAsync(top, types, IsWithinReach, cancellation).ConfigureAwait(false);
            found.AddRange(
                part.Items.Where(item => types.Any(type => item.Head.DataTypeCode.StartsWith(type, StringComparison.Ordinal))));
            isCutShort |= part.IsCutShort;

            bool IsWithinReach(ListedTelegram item) =>
                !(now - item.ReceivedAt > reach)
                && !(kinds[0].Hazard == Hazard.Weather && digestAt - item.ReceivedAt > InForce.DigestDelay);
        }

        return new(found, now, isCutShort);
    }

    // One code is matched as a prefix, which serves for a range such as VXKOii. The digest comes first, because it makes
    // older warnings needless.
    private static IEnumerable<string[]> QueriesFor(TelegramKind[] kinds)
    {
        ILookup<bool, string> isRange = kinds.OrderBy(kind => kind != TelegramKind.WeatherWarningDigest)
            .Select(kind => kind.DataTypeCodes.Split(' ')[0])
            .Distinct()
            .ToLookup(code => code.EndsWith("ii", StringComparison.Ordinal));
        return isRange[false].Chunk(MostTypesInQuery).Concat(isRange[true].Select(range => new[] { range[..^2] }));
    }

    private static bool IsDigest(ListedTelegram item) =>
        !item.Head.IsTest && DataTypeCodes.KindsOf(item.Head.DataTypeCode) is [TelegramKind.WeatherWarningDigest];

    private bool IsNew(ListedTelegram item) => Position?.NewestIds.Contains(item.Head.Id) != true;

    // The server's time keeps a clock that is ahead from making everything old.
    private DateTimeOffset NowBy(ListPage page) =>
        options.TimeProvider.GetUtcNow() is var now && page.AnsweredAt < now ? page.AnsweredAt.Value : now;

    private async Task<Listing> ReadOnAsync(
        ListPage page, string[] types, Func<ListedTelegram, bool> isWithinReach, CancellationToken cancellation)
    {
        List<ListedTelegram> found = [];
        for (int number = 1; ; number++)
        {
            ListedTelegram[] reached = [.. page.Items.TakeWhile(isWithinReach)];
            found.AddRange(reached);
            bool hasMore = reached.Length == page.Items.Length && page.Older is not null;
            if (!hasMore || number == MostPages)
            {
                return new(found, NowBy(page), IsCutShort: hasMore);
            }

            page = await api.ListAsync(types, page.Older, cancellation).ConfigureAwait(false);
        }
    }

    private void MoveTo(ListPage newest)
    {
        _newerCursor = newest.Newer;
        Position = new(
            newest.Items.Max(item => item.ReceivedAt) ?? Position?.NewestAt ?? DateTimeOffset.MinValue,
            [.. newest.Items.Select(item => item.Head.Id).Union(Position?.NewestIds ?? []).Take(RememberedIds)]);
    }
}
