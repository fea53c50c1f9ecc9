using System.CommandLine;

namespace JmaFast.Cli;

internal static partial class Commands
{
    static partial void AddMeaning(RootCommand root, Terminal terminal)
    {
        root.Add(OverPaths("decode", "Print what each telegram means, as one JSON line.", terminal, _ => JsonLines.Of(DecodeJson.Write)));
        root.Add(OverPaths("track", "Print whether each telegram is new, an update, a duplicate or stale, as one JSON line.", terminal, _ =>
        {
            var tracker = new TelegramTracker();
            return JsonLines.Of((report, json) => TrackJson.Write(report, tracker.Track(report), json));
        }));
    }
}
