using System.Buffers;
using System.Runtime.InteropServices;
using JmaFast.Meteorology;
using Warnings = JmaFast.AlertList<JmaFast.WeatherWarning>.Enumerator;

namespace JmaFast.Broadcast;

/// <summary>
/// Reads a nationwide digest (VPWS50). It fills the cells of VPWW55 to 61, each as of its own warnings' time, and empties the
/// others as of the municipality's latest time.
/// </summary>
/// <remarks>
/// A digest has megabytes, comes every ten minutes, and mostly repeats the one before. So the words that bear on a municipality
/// are first only collected from the views. If the digest before had the same words, what was made of them is shared, and nothing
/// is converted or copied.
/// </remarks>
internal sealed class DigestRule
{
    private readonly Stamp _stamp;
    private readonly DigestTimes _times;
    private readonly Func<string, Subject?> _findHeld;
    private readonly Dictionary<Prefecture, PrefectureInHand> _prefectures = [];

    // These are reused for each municipality.
    private readonly ArrayBufferWriter<byte> _words = new(initialCapacity: 1024);
    private readonly List<SituationAlert>[] _alerts =
        Array.ConvertAll(new int[DigestTown.CellCount], _ => new List<SituationAlert>());
    private readonly DateTimeOffset?[] _cellTimes = new DateTimeOffset?[DigestTown.CellCount];

    private DigestRule(Stamp stamp, Func<string, Subject?> findHeld) =>
        (_stamp, _times, _findHeld) = (stamp, new(stamp), findHeld);

    /// <param name="weather">The digest.</param>
    /// <param name="stamp">Its stamp.</param>
    /// <param name="findHeld">
    /// Gives what the situation has under a key. It saves copying, and has no effect on what the subjects say.
    /// </param>
    public static Subject[]? Read(WeatherAlert weather, Stamp stamp, Func<string, Subject?> findHeld)
    {
        var reading = new DigestRule(stamp, findHeld);
        Warnings warnings = weather.Warnings.GetEnumerator();
        for (bool hasMore = warnings.MoveNext(); hasMore;)
        {
            hasMore = reading.ReadTown(ref warnings);
        }

        return reading._prefectures.Count == 0
            ? null
            : [.. reading._prefectures.Select(each =>
                PrefectureWeather.Of(each.Key, new Digest(reading._times, each.Value.ToTowns())))];
    }

    /// <summary>
    /// Reads the current warning and the others of its municipality, which come together. It says whether any is left.
    /// </summary>
    private bool ReadTown(ref Warnings warnings)
    {
        Warnings first = warnings;
        WeatherWarning warning = warnings.Current;
        Utf8Text code = warning.AreaCode;
        PrefectureInHand prefecture = PrefectureOf(warning.Prefectures);
        _words.ResetWrittenCount();
        AddWords(code, warning.AreaName);

        (int count, bool hasMore) = (0, true);
        do
        {
            // A warning of the headline has no element, and no status or time.
            Kind kind = warning.Source;
            AddWords(warning.KindCode, warning.KindName);
            AddWords(warning.Condition, kind.Status);
            AddWords(kind.DateTime.AsElement().Text, default);
            (count, hasMore) = (count + 1, warnings.MoveNext());
            warning = warnings.Current;
        }
        while (hasMore && !code.IsEmpty && warning.AreaCode.Span.SequenceEqual(code.Span));

        DigestTown? before = prefecture.FindSame(code, _words.WrittenSpan);
        bool isStillBelieved = before?.LatestTime is not { } latest || _stamp.Believed(latest) is not null;
        prefecture.Add(before is not null && isStillBelieved ? before : CopyTown(first, count));
        return hasMore;
    }

    // A telegram's text has no zero byte, so that marks the end of each.
    private void AddWords(Utf8Text one, Utf8Text other)
    {
        int length = one.Length + other.Length + 2;
        Span<byte> room = _words.GetSpan(length);
        one.Span.CopyTo(room);
        other.Span.CopyTo(room[(one.Length + 1)..]);
        room[one.Length] = room[length - 1] = 0;
        _words.Advance(length);
    }

    private DigestTown CopyTown(Warnings warnings, int count)
    {
        WeatherWarning first = warnings.Current;
        var place = new PlaceRecord
        {
            Code = Copy.Text(first.AreaCode),
            Name = Copy.Text(first.AreaName),
            Prefectures = first.Prefectures,
        };
        (DateTimeOffset latest, int dated, int withoutTime, int inForce) = (default, 0, 0, 0);
        for (int read = 0; read < count; read++, warnings.MoveNext())
        {
            WeatherWarning warning = warnings.Current;
            DateTimeOffset? stated = warning.Source.DateTime.Value, believed = _stamp.Believed(stated);
            DateTimeOffset time = believed ?? _stamp.IssuedAt;
            latest = Times.Later(latest, time);
            dated += believed is null ? 0 : 1;
            withoutTime += stated is null ? 1 : 0;
            inForce += AddToCell(in warning, place, time) ? 1 : 0;
        }

        // Otherwise something in it has this digest's own time, and the same words would mean something else in the next.
        bool hasOwnTimes = dated == count, hasNothing = withoutTime == count && inForce == 0;
        return new(place, TakeCells(latest, isAsOfDigest: hasNothing))
        {
            Words = hasOwnTimes || hasNothing ? _words.WrittenSpan.ToArray() : null,
            LatestTime = hasNothing ? null : latest,
        };
    }

    /// <summary>Says whether the warning is in force.</summary>
    private bool AddToCell(in WeatherWarning warning, PlaceRecord place, DateTimeOffset time)
    {
        bool isInForce = warning.IsInForce;
        if (isInForce || !WeatherAlerts.NamesNoKind(in warning))
        {
            int cell = (int)WeatherCells.Of(warning.Kind.IssuedIn);
            _cellTimes[cell] = Times.Later(_cellTimes[cell].GetValueOrDefault(), time);
            if (isInForce)
            {
                _alerts[cell].Add(WeatherAlerts.Of(in warning, place, time, _stamp));
            }
        }

        return isInForce;
    }

    private DigestCell[] TakeCells(DateTimeOffset latest, bool isAsOfDigest)
    {
        var cells = new DigestCell[DigestTown.CellCount];
        AlertStatement omitted = _times.NothingAsOf(latest);
        for (int cell = 0; cell < cells.Length; cell++)
        {
            AlertStatement nothing = _cellTimes[cell] is { } time && time != latest ? _times.NothingAsOf(time) : omitted;
            cells[cell] = new(
                _alerts[cell].Count == 0 ? nothing : new(nothing.Stamp, [.. _alerts[cell]]),
                isAsOfDigest,
                _cellTimes[cell] is not null);
            _alerts[cell].Clear();
        }

        Array.Clear(_cellTimes);
        return cells;
    }

    private PrefectureInHand PrefectureOf(PrefectureSet prefectures)
    {
        Prefecture prefecture = PrefectureWeather.FirstOf(prefectures);
        ref PrefectureInHand? inHand = ref CollectionsMarshal.GetValueRefOrAddDefault(_prefectures, prefecture, out _);
        if (inHand is null)
        {
            // Each alert repeats these two of its digest.
            Digest? before = (_findHeld(PrefectureWeather.KeyOf(prefecture)) as PrefectureWeather)?.NewestDigest;
            inHand = new(
                before?.Stamp.EventId == _stamp.EventId && before?.Stamp.IsFutureDated == _stamp.IsFutureDated
                    ? before.Towns
                    : null);
        }

        return inHand;
    }

    /// <summary>One prefecture's municipalities, as this digest and the one before have them.</summary>
    private sealed class PrefectureInHand(Dictionary<string, DigestTown>? before)
    {
        private readonly DigestTown[] _inOrderBefore = before is null ? [] : [.. before.Values];
        private readonly List<DigestTown> _towns = new(before?.Count ?? 0);

        /// <summary>
        /// The municipality of the digest before, if that had the same words for it. It is usually in the same place.
        /// </summary>
        public DigestTown? FindSame(Utf8Text code, ReadOnlySpan<byte> words)
        {
            if (_towns.Count < _inOrderBefore.Length && words.SequenceEqual(_inOrderBefore[_towns.Count].Words))
            {
                return _inOrderBefore[_towns.Count];
            }

            return before?.GetValueOrDefault(Copy.Text(code) ?? "") is { } moved && words.SequenceEqual(moved.Words)
                ? moved
                : null;
        }

        public void Add(DigestTown town) => _towns.Add(town);

        public Dictionary<string, DigestTown> ToTowns()
        {
            if (before is not null && CollectionsMarshal.AsSpan(_towns).SequenceEqual(_inOrderBefore))
            {
                return before;
            }

            Dictionary<string, DigestTown> towns = new(_towns.Count);
            foreach (DigestTown town in _towns)
            {
                ref DigestTown? listed = ref CollectionsMarshal.GetValueRefOrAddDefault(towns, town.Key, out _);
                listed = listed?.ListedAgainAs(town) ?? town;
            }

            return towns;
        }
    }
}
