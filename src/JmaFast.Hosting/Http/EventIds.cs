using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>
/// The ids from which a client goes on after it has reconnected. An id is the process's own mark and a change's number.
/// </summary>
internal static class EventIds
{
    /// <summary>The id that a request goes on from; empty if it gives none.</summary>
    public static string LastOf(HttpRequest request) =>
        request.Headers["Last-Event-ID"] is [{ } header] ? header : request.Query["lastEventId"].ToString();

    public static string IdOf(this ChangeLog log, long number) =>
        string.Create(CultureInfo.InvariantCulture, $"{log.Run}-{number}");

    public static byte[] IdLineOf(this ChangeLog log, long number) => Encoding.ASCII.GetBytes($"id: {log.IdOf(number)}\n");

    /// <summary>Whether an id is one that this process has sent.</summary>
    public static bool TryResume(this ChangeLog log, string id, out long number)
    {
        number = 0;
        return id.Split('-') is [var run, var text]
            && run == log.Run
            && long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number)
            && log.WholeSince is > 0 and var first && number >= first && number <= log.Last;
    }
}
