using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using JmaFast.Sources;
using NATS.Client.Core;

namespace JmaFast.Nats;

/// <summary>
/// How a telegram is stored in the stream: its subject, its headers and its payload. docs/contributing/formats.md describes
/// it for other programs.
/// </summary>
internal static class StreamFormat
{
    private const string Version = "1";
    private const string VersionHeader = "JmaFast-Format";
    private const string TestFlagHeader = "JmaFast-Test-Flag";

    // An early warning is smaller than this, and so never waits for gzip.
    private const int LargestPlainPayload = 64 * 1024;

    /// <summary>The subject of a message after the prefix, or null for one that holds no telegram to pass on.</summary>
    public static string? SubjectOf(SourceMessage message)
    {
        if (!message.TryGetReport(out Report report, out TelegramError error))
        {
            return error.Kind == TelegramErrorKind.OlderFormat
                ? SubjectOf(Status.Unknown, TelegramFamily.Unknown, TelegramKind.Unknown)
                : null;
        }

        // Format 1 files a drill under its own status, flagged or not. A real telegram's subject must show the flag, or a station
        // that takes only real telegrams would get a test transmission of one.
        var bulletin = new Bulletin(report);
        Status status = bulletin.Status.WithTestFlag(message.HasTestFlag && bulletin.IsReal);
        return report.IsWarmup ? null : SubjectOf(status, report.Family, report.Kind);
    }

    public static NatsHeaders HeartbeatHeaders() => new() { [VersionHeader] = Version };

    /// <summary>Makes the headers and the payload of a telegram.</summary>
    /// <param name="telegram">Its bytes as the line gave them.</param>
    /// <param name="hasTestFlag">Whether the line flagged it as a test.</param>
    /// <param name="room">How large a payload the server takes.</param>
    public static (NatsHeaders Headers, ReadOnlyMemory<byte> Payload) Encode(
        ReadOnlyMemory<byte> telegram, bool hasTestFlag, long room)
    {
        ReadOnlyMemory<byte> plain = PayloadReader.Expand(telegram);

        // Lines differ in the space that they leave around a telegram. A test transmission must not make the
        // real one a duplicate.
        string id = Convert.ToHexStringLower(SHA256.HashData(plain.Span.Trim(" \t\r\n"u8))) + (hasTestFlag ? "-test" : "");
        var headers = new NatsHeaders { ["Nats-Msg-Id"] = id, [VersionHeader] = Version };
        if (hasTestFlag)
        {
            headers[TestFlagHeader] = "true";
        }

        if (plain.Length <= Math.Min(LargestPlainPayload, room))
        {
            return (headers, plain);
        }

        headers["Content-Encoding"] = "gzip";
        byte[] packed = Compressor.Gzip(plain.Span, CompressionLevel.Fastest);
        return (headers, packed.Length <= room ? packed : Compressor.Gzip(plain.Span, CompressionLevel.SmallestSize));
    }

    /// <summary>
    /// Why no telegram can ever match a filter, or null. A station with a misspelled subject would look like one on a quiet day.
    /// </summary>
    public static string? FaultOfFilter(string filter, string prefix)
    {
        string[] wanted = filter.Split('.');
        IEnumerable<string> subjects =
            from status in Enum.GetValues<Status>()
            from kind in Enum.GetValues<TelegramKind>()
            from family in kind == TelegramKind.Unknown ? Enum.GetValues<TelegramFamily>() : [kind.Family]
            select $"{prefix}.{SubjectOf(status, family, kind)}";
        return subjects.Any(subject => Matches(subject.Split('.')))
            ? null
            : $"No telegram has a subject that matches '{filter}'. Subjects are {prefix}.STATUS.FAMILY.KIND, "
                + $"as in {prefix}.normal.eew.eewWarning.";

        bool Matches(string[] subject) =>
            (wanted[^1] == ">" ? wanted.Length <= subject.Length : wanted.Length == subject.Length)
            && wanted.Zip(subject).All(pair => pair.First is "*" or ">" || pair.First == pair.Second);
    }

    /// <summary>The urgency of the family and the kind that a subject ends with.</summary>
    public static int UrgencyOf(string subject) =>
        subject.Split('.') is [.., string family, string kind]
            ? Urgency.Of(ValueOf<TelegramKind>(kind), ValueOf<TelegramFamily>(family))
            : Urgency.Of(TelegramKind.Unknown);

    public static bool HasTestFlag(NatsHeaders? headers) =>
        headers is not null && headers.TryGetValue(TestFlagHeader, out var flag) && flag != "false";

    private static string SubjectOf(Status status, TelegramFamily family, TelegramKind kind) =>
        $"{WordOf(status)}.{WordOf(family)}.{WordOf(kind)}";

    // A word that a later release has added is Unknown here.
    private static T ValueOf<T>(string word)
        where T : struct, Enum => Enum.TryParse(word, ignoreCase: true, out T value) && Enum.IsDefined(value) ? value : default;

    private static string WordOf<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
