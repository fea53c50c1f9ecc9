using System.CommandLine;

namespace JmaFast.Cli;

internal static partial class Commands
{
    static partial void AddCheck(RootCommand root, Terminal terminal) => root.Add(OverPaths(
        "check", "Print where each telegram departs from the dictionary.", terminal, _ => (report, source, output) => FindingLines.Print(report.AsElement(), source, output)));
}
