using System.Runtime.CompilerServices;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>
/// Writes a made-up summary to nowhere on another core. The runtime takes longer to load the code that lays out a page than to
/// run it, and this way it does so while the first telegram is still being read.
/// </summary>
internal static class LayoutWarmup
{
    public static void Start(Display display)
    {
        if (Environment.ProcessorCount > 1 && RuntimeFeature.IsDynamicCodeCompiled)
        {
            new Thread(() => Run(display)) { IsBackground = true }.UnsafeStart();
        }
    }

    public static string Run(Display display)
    {
        // Making a record of a telegram looks its places up, and the first lookup loads their table.
        _ = PrefectureSet.Of(PlaceKind.QuakeArea, "390"u8);
        var alert = new AlertRecord
        {
            Status = Status.Test,
            Title = "試験",
            Headline = "試験",
            IssuedAt = DateTimeOffset.UnixEpoch,
            Earthquakes = [new() { Latitude = 35, Longitude = 135 }],
            Eew = new() { Areas = [new() { Name = "試験" }, new() { Name = "試験" }] },
        };
        var page = new Page(display, showsAll: false);
        Summary.Write(page, alert, new TelegramSource(""));
        return page.ToString();
    }
}
