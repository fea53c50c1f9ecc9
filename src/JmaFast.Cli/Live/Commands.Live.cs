using System.CommandLine;

namespace JmaFast.Cli;

internal static partial class Commands
{
    static partial void AddLive(RootCommand root, Terminal terminal)
    {
        root.Add(ListenCommand.Create(terminal));
        root.Add(ReplayCommand.Create(terminal));
        root.Add(FeedCommand.Create(terminal));
    }
}
