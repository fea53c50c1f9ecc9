using System.Text;
using JmaFast.Broadcast.Tests.Situations;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>A telegram, and when it reaches the station.</summary>
internal sealed record Arrival(byte[] Telegram, DateTimeOffset At)
{
    public static Arrival OnTime(byte[] telegram) => new(telegram, Xml.SentAt(telegram));
}

/// <summary>Makes as-run logs.</summary>
internal static class Studio
{
    public static readonly TimeSpan RunOut = TimeSpan.FromMinutes(11);

    public static RundownOptions At(params Prefecture[] prefectures) =>
        new() { Layout = new() { Prefectures = [.. prefectures] }, Statuses = [Status.Drill, Status.Test] };

    public static RundownOptions In(this RundownOptions options, Language language, PlaceNames? names = null) =>
        options with { Layout = options.Layout with { Language = language, Names = names } };

    public static Arrival[] OnTime(params IEnumerable<byte[]> telegrams) =>
        [.. telegrams.Select(Arrival.OnTime).OrderBy(arrival => arrival.At)];

    /// <summary>The telegram as a real one, with all its times moved so that it is sent at this time.</summary>
    public static byte[] RealAt(this byte[] telegram, DateTimeOffset time) =>
        telegram.AsReal().Later(time - Xml.SentAt(telegram));

    public static byte[] AsReal(this byte[] telegram) => telegram.WithStatus("通常");

    public static byte[] WithStatus(this byte[] telegram, string status)
    {
        string xml = Encoding.UTF8.GetString(telegram);
        int start = xml.IndexOf("Status>", StringComparison.Ordinal) + "Status>".Length;
        return Encoding.UTF8.GetBytes(string.Concat(xml.AsSpan(0, start), status, xml.AsSpan(xml.IndexOf('<', start))));
    }

    public static List<AirPage> Air(RundownOptions options, params IEnumerable<byte[]> telegrams) =>
        Air(options, OnTime(telegrams));

    public static List<AirPage> Air(RundownOptions options, Arrival[] arrivals)
    {
        List<AirPage> log = [];
        var rundown = new Rundown(options);
        rundown.Aired += (_, page) => log.Add(page);
        var simulation = new AirSimulation(rundown);
        using var parser = new TelegramParser();
        foreach (Arrival arrival in arrivals)
        {
            Assert.Null(simulation.Play(parser.Parse(arrival.Telegram), arrival.At).Fault);
        }

        simulation.Finish(arrivals[^1].At + RunOut);
        return log;
    }

    /// <summary>
    /// Airs the changes of a timeline. At each restart a new rundown gets the log as JSON, and all the changes again.
    /// </summary>
    public static List<AirPage> AirWithRestarts(RundownOptions options, Timeline timeline, params DateTimeOffset[] restarts)
    {
        List<AirPage> log = [];
        Rundown rundown = Start(0);
        (int next, DateTimeOffset now) = (0, timeline.Moments[0].At);
        while (now < timeline.End)
        {
            for (; next < timeline.Moments.Count && timeline.Moments[next].At <= now; next++)
            {
                rundown.Add(timeline.Moments[next].Changes);
            }

            DateTimeOffset?[] events =
                [rundown.PageAt(now)?.End, timeline.Moments.ElementAtOrDefault(next)?.At, timeline.End, .. restarts];
            now = events.Where(time => time > now).Min().GetValueOrDefault();
            if (restarts.Contains(now) || now == timeline.End)
            {
                rundown.TakeDown(now);
                rundown = Start(next);
            }
        }

        return log;

        Rundown Start(int momentsPast)
        {
            var fresh = new Rundown(options);
            fresh.Resume(log.Select(page => AlertJson.ReadAirPage(page.ToJson())));
            fresh.Add(timeline.Moments.Take(momentsPast).SelectMany(moment => moment.Changes));
            fresh.Aired += (_, page) => log.Add(page);
            return fresh;
        }
    }

    /// <summary>A page in ordinary digits and spaces, with a slash between its lines.</summary>
    public static string Text(this AirPage page) => Plain(string.Join('/', page.Lines));

    public static string Plain(string text) => text.Normalize(NormalizationForm.FormKC);

    public static bool Says(this AirPage page, string words) => page.Text().Contains(words, StringComparison.Ordinal);

    public static string[] News(this IEnumerable<AirPage> log) =>
        [.. log.Where(page => page.Kind == AirPageKind.News).Select(Text)];
}
