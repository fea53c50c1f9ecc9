using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Every message that the receiver logs. The event ids are public, so they are never reused.</summary>
internal static partial class Log
{
    /// <summary>Text from outside, without the characters that could forge a line of the log or steer a terminal.</summary>
    public static string Line(string text) =>
        string.Concat(
            text.Select(
                c => char.IsControl(c)
                    || c is '\u2028' or '\u2029' or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                    ? ' '
                    : c));

    [LoggerMessage(1, LogLevel.Information, "Read {Count} telegrams from the store {Path}, and warmed up, in {Seconds:0.0} s.")]
    public static partial void StoreRead(this ILogger log, int count, string path, double seconds);

    [LoggerMessage(2, LogLevel.Warning, "The store is temporary, so what is in force is forgotten at a restart.")]
    public static partial void NoStore(this ILogger log);

    [LoggerMessage(3, LogLevel.Warning, "{Count} stored telegrams had not reached every handler, and are handed over again.")]
    public static partial void AnnouncingAgain(this ILogger log, int count);

    [LoggerMessage(4, LogLevel.Warning, "The warm-up failed, so the first telegram will be slow.")]
    public static partial void WarmUpFailed(this ILogger log, Exception fault);

    [LoggerMessage(5, LogLevel.Critical, "The receiver has failed, and stops the host.")]
    public static partial void ReceiverFailed(this ILogger log, Exception fault);

    [LoggerMessage(EventId = 6, Message = "{Summary}")]
    public static partial void HealthChanged(this ILogger log, LogLevel level, string summary);

    [LoggerMessage(7, LogLevel.Warning, "{Count} lines of this log could not be written, and were dropped.")]
    public static partial void LinesDropped(this ILogger log, long count);

    [LoggerMessage(8, LogLevel.Warning, "The store {Path} is new, so it knows of no earlier telegram.")]
    public static partial void StoreCreated(this ILogger log, string path);

    [LoggerMessage(9, LogLevel.Error, "The clock was ahead, and the stored telegrams cannot be applied again yet.")]
    public static partial void SecondLookFailed(this ILogger log, Exception fault);

    [LoggerMessage(EventId = 10, Message = "{Source}: {Event}")]
    public static partial void ConnectionEvent(this ILogger log, LogLevel level, string source, string @event);

    [LoggerMessage(11, LogLevel.Error, "The source {Source} has failed, and is run again in {Seconds} s.")]
    public static partial void SourceFailed(this ILogger log, string source, double seconds, Exception fault);

    [LoggerMessage(12, LogLevel.Warning, "The source {Source} has ended.")]
    public static partial void SourceEnded(this ILogger log, string source);

    [LoggerMessage(
        13, LogLevel.Error, "The source {Source} has been told to stop, and is not run again until the receiver is restarted.")]
    public static partial void SourceToldToStop(this ILogger log, string source, Exception fault);

    [LoggerMessage(14, LogLevel.Warning, "The source {Source} has a gap since {From:u}. {Cause}")]
    public static partial void SourceHasGap(this ILogger log, string source, DateTimeOffset from, string cause);

    [LoggerMessage(20, LogLevel.Warning, "{Origin}: {Cause}")]
    public static partial void NoTelegram(this ILogger log, string origin, string cause);

    [LoggerMessage(21, LogLevel.Warning, "{Origin}: The telegram was sent too long ago, so it is stored but not applied.")]
    public static partial void TelegramTooOld(this ILogger log, string origin);

    [LoggerMessage(
        22,
        LogLevel.Warning,
        "{Origin}: The telegram is dated ahead of the clock, or not at all. It is applied, but check the clock.")]
    public static partial void TelegramFutureDated(this ILogger log, string origin);

    [LoggerMessage(23, LogLevel.Error, "{Origin}: The telegram could not be applied to the situation. It is kept in the store.")]
    public static partial void TelegramNotApplied(this ILogger log, string origin, Exception fault);

    [LoggerMessage(
        24,
        LogLevel.Warning,
        "{Origin}: The early warning had expired when it came, so it is not announced. It is late, or the clock is fast.")]
    public static partial void EarlyWarningExpiredOnArrival(this ILogger log, string origin);

    [LoggerMessage(25, LogLevel.Error, "{Origin}: {Cause}")]
    public static partial void SituationOverflowed(this ILogger log, string origin, string cause);

    [LoggerMessage(30, LogLevel.Error, "The handler {Handler} has failed.")]
    public static partial void HandlerFailed(this ILogger log, string handler, Exception fault);

    [LoggerMessage(31, LogLevel.Warning, "The handler {Handler} took {Seconds:0.0} s for one call.")]
    public static partial void HandlerWasSlow(this ILogger log, string handler, double seconds);

    [LoggerMessage(
        32,
        LogLevel.Error,
        "The handler {Handler} is missing deliveries, because {Cause}. They are offered again at the next start.")]
    public static partial void HandlerMissedDeliveries(this ILogger log, string handler, string cause);

    [LoggerMessage(40, LogLevel.Error, "{Cause} Alerts still go out, and their telegrams wait in memory.")]
    public static partial void StoreFailed(this ILogger log, string cause);

    [LoggerMessage(41, LogLevel.Information, "The store can be written again.")]
    public static partial void StoreRecovered(this ILogger log);

    [LoggerMessage(42, LogLevel.Debug, "Deleted {Count} old telegrams from the store.")]
    public static partial void Pruned(this ILogger log, int count);

    [LoggerMessage(43, LogLevel.Error, "Old telegrams could not be deleted from the store.")]
    public static partial void PruningFailed(this ILogger log, Exception fault);

    [LoggerMessage(50, LogLevel.Warning, "The client {Client} does not keep up with its events, and is dropped.")]
    public static partial void ClientDropped(this ILogger log, System.Net.IPAddress? client);

    [LoggerMessage(51, LogLevel.Warning, "The caption page of {Client} is refused, and stays blank. {Cause}")]
    public static partial void CaptionPageRefused(this ILogger log, System.Net.IPAddress? client, string cause);

    [LoggerMessage(52, LogLevel.Warning, "{Count} streams are open, so the oldest of those of {Client} is closed to make room.")]
    public static partial void ClientReplaced(this ILogger log, System.Net.IPAddress? client, int count);

    [LoggerMessage(60, LogLevel.Error, "The changes of one telegram could not be put on the screens {Screen}.")]
    public static partial void ChangesNotAired(this ILogger log, string screen, Exception fault);

    [LoggerMessage(
        61, LogLevel.Warning, "The as-run log of the screens {Screen} could not be read, so recent news may air again.")]
    public static partial void AsRunLogNotRead(this ILogger log, string screen, Exception fault);

    [LoggerMessage(62, LogLevel.Warning, "{Sentence} Give the receiver JMA's newest files of place names.")]
    public static partial void NameIsMissing(this ILogger log, string sentence);

    [LoggerMessage(70, LogLevel.Warning, "The desk has acted: {Action} of {Subject}, by {By}.")]
    public static partial void DeskActed(this ILogger log, OperatorActionKind action, string subject, string by);

    [LoggerMessage(71, LogLevel.Warning, "A request of {Client} to {Route} is refused. {Cause}")]
    public static partial void OperatorRefused(this ILogger log, System.Net.IPAddress? client, string route, string cause);

    [LoggerMessage(
        72, LogLevel.Warning, "{Route} has been asked with the parameter '{Name}', which it does not know and ignores.")]
    public static partial void UnknownParameter(this ILogger log, string route, string name);
}
