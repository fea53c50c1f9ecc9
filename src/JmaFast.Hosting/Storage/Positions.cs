using System.Globalization;
using System.Text;

namespace JmaFast.Hosting;

/// <summary>
/// The rows of the store's table <c>positions</c>. Their names are part of the format, and a time is written as ISO 8601 text.
/// </summary>
internal static class Positions
{
    /// <summary>The time before which every expiry has reached every handler.</summary>
    public const string Expiries = "expiries";

    /// <summary>The latest time that is taken to have passed, whatever the machine's clock says.</summary>
    public const string Clock = "clock";

    /// <summary>Is there if the store has lost telegrams while a receiver ran, until the next start has reported that.</summary>
    public const string Loss = "loss";

    /// <summary>The cause of the gap that a restart leaves.</summary>
    public const string RestartCause = "The receiver was restarted. No early warning could arrive meanwhile.";

    // A source may have been holding older telegrams in memory when it was last heard.
    private static readonly TimeSpan Overlap = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromDays(7);

    /// <summary>The name of the time up to which a source worked without a gap.</summary>
    public static string HeardKeyOf(string source) => $"heard/{source}";

    public static DateTimeOffset? ReadTime(TelegramStore store, string name) =>
        store.ReadPosition(name) is { } text
            && DateTimeOffset.TryParse(Encoding.UTF8.GetString(text), CultureInfo.InvariantCulture, out DateTimeOffset time)
            ? time
            : null;

    public static void SaveTime(StoreWriter writer, string name, DateTimeOffset time) =>
        writer.SavePosition(name, Encoding.UTF8.GetBytes(time.ToString("O", CultureInfo.InvariantCulture)));

    public static void SaveClock(StoreWriter writer, ReceiverClock clock) => SaveTime(writer, Clock, clock.Passed);

    /// <summary>The gap that a restart leaves, for a source that is known to have worked until some time.</summary>
    public static SourceGap RestartGap(DateTimeOffset from) =>
        new() { From = from, Cause = RestartCause };

    /// <summary>All the past, if the store had lost telegrams before this start; otherwise null.</summary>
    public static SourceGap? LossGapOf(TelegramStore store, DateTimeOffset? to) =>
        store.File.RecentLoss is { } loss ? new() { From = DateTimeOffset.UnixEpoch, To = to, Cause = loss } : null;

    /// <summary>The time since a source last worked in an earlier process; null if no receiver has run with this store.</summary>
    /// <param name="store">The store.</param>
    /// <param name="source">The source's name.</param>
    /// <param name="openGaps">The gaps that were open when that process ended. They go on through the restart.</param>
    /// <param name="clock">The receiver's clock.</param>
    public static SourceGap? RestartGapOf(TelegramStore store, string source, IEnumerable<SourceGap> openGaps, TimeProvider clock)
    {
        if (LossGapOf(store, to: null) is { } loss)
        {
            return loss;
        }

        DateTimeOffset now = clock.GetUtcNow();
        DateTimeOffset? workedUntil = ReadTime(store, HeardKeyOf(source)) ?? ReadTime(store, Expiries);
        return workedUntil is { } from ? openGaps.Prepend(RestartGap(from < now ? from : now)).MinBy(gap => gap.From) : null;
    }

    public static DateTimeOffset? SinceOf(TelegramStore store, string source, TimeProvider clock)
    {
        DateTimeOffset now = clock.GetUtcNow();
        return ReadTime(store, HeardKeyOf(source)) is { } heard
            ? now - TimeSpan.FromTicks(Math.Clamp((now - heard + Overlap).Ticks, Overlap.Ticks, LongestCatchUp.Ticks))
            : null;
    }

    /// <summary>A source's own state, such as the position in the feeds.</summary>
    public sealed class SourceStore(TelegramStore store, StoreWriter writer, string source) : IFeedStateStore
    {
        private readonly string _name = $"state/{source}";
        private volatile byte[]? _lastSaved;

        /// <summary>
        /// Stores the source's gaps. Once its state has moved past a gap, the source would not report that again after a crash.
        /// </summary>
        public Action? BeforeSave { get; set; }

        public ValueTask<ReadOnlyMemory<byte>> LoadAsync(CancellationToken cancellationToken = default) =>
            new(_lastSaved ?? store.ReadPosition(_name));

        public ValueTask SaveAsync(ReadOnlyMemory<byte> state, CancellationToken cancellationToken = default)
        {
            BeforeSave?.Invoke();
            writer.SavePosition(_name, _lastSaved = state.ToArray());
            return default;
        }
    }
}
