using System.IO.Compression;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>One telegram, or one action of the desk, with its time.</summary>
internal sealed record Recording(
    DateTimeOffset At, TelegramSource Source, SeriesPosition Position, OperatorAction? Action = null);

/// <summary>
/// Holds telegrams in memory, to give them in the order in which they were sent, whatever the order of the files.
/// </summary>
/// <param name="complain">Writes a line to standard error.</param>
internal sealed class Playlist(Action<string> complain)
{
    private const long MostBytes = 1L << 30;
    private const int LargestUncompressed = 16 * 1024;

    private readonly List<Recording> _recordings = [];
    private DateTimeOffset _lastSentAt;
    private long _bytes;

    /// <summary>The time after which nothing is kept; null to keep everything.</summary>
    public DateTimeOffset? Until { get; init; }

    /// <summary>Whether a telegram without a date goes with the one before it. Otherwise it is an error.</summary>
    public bool KeepsUndated { get; init; }

    /// <summary>A printer that prints nothing, and fills the list.</summary>
    public Printer Collector => new((report, source, _) => TryAdd(report, source))
    {
        IsSequential = true,
        Act = (action, _) => Add(action),
    };

    /// <summary>
    /// Where a series does not order two telegrams, their bytes do, so that the names of the files never matter.
    /// </summary>
    public IEnumerable<Recording> InOrder() => _recordings
        .OrderBy(each => (each.At, IsAction: each.Action is not null))
        .ThenBy(each => each.Position, Comparer<SeriesPosition>.Create(SeriesPosition.Compare))
        .ThenBy(
            each => each.Source.Bytes,
            Comparer<ReadOnlyMemory<byte>>.Create((one, other) => one.Span.SequenceCompareTo(other.Span)));

    private static byte[] Shrink(ReadOnlySpan<byte> telegram)
    {
        bool isPlainXml = telegram is [(byte)'<', ..];
        if (!isPlainXml || telegram.Length <= LargestUncompressed)
        {
            return telegram.ToArray();
        }

        using var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, CompressionLevel.Fastest))
        {
            gzip.Write(telegram);
        }

        return compressed.ToArray();
    }

    private bool TryAdd(Report report, TelegramSource source)
    {
        var bulletin = new Bulletin(report);
        DateTimeOffset? stated = bulletin.SentAt ?? bulletin.IssuedAt;
        if (stated is null && !KeepsUndated)
        {
            complain($"{source}: Not played: the telegram has no date, so it has no time to arrive at.");
            return false;
        }

        _lastSentAt = stated ?? _lastSentAt;
        if (_lastSentAt > Until)
        {
            return true;
        }

        byte[] bytes = Shrink(source.Bytes.Span);
        if (_bytes + bytes.Length > MostBytes)
        {
            complain(
                $"{source}: Left out: the telegrams before it fill the 1 GiB in which they are sorted. Give a shorter period.");
            return false;
        }

        _bytes += bytes.Length;
        _recordings.Add(new(_lastSentAt, source with { Bytes = bytes }, bulletin.Position with { SentAt = _lastSentAt }));
        return true;
    }

    private void Add(OperatorAction action)
    {
        if (Until is null || action.At <= Until)
        {
            _recordings.Add(new(action.At, new TelegramSource("desk"), default, action));
        }
    }
}
