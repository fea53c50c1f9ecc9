using System.CommandLine;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Plays the telegrams of some paths on a simulated clock, and prints the as-run log.</summary>
internal static class AirCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = InputFiles.Argument();
        Option<TimeSpan?> seconds = OptionValues.Seconds(
            "--seconds",
            "One page's time on air. [default: 6]",
            RundownOptions.MinTurn.TotalSeconds,
            RundownOptions.MaxTurn.TotalSeconds);
        Option<DateTimeOffset?> until =
            OptionValues.Time("--until", "When to stop. [default: 10 minutes after the last telegram]");
        var output = new Option<string>("--output")
        {
            Description = "JSON lines, or a timetable for a person.",
            DefaultValueFactory = _ => "json",
        };
        var command = new Command(
            "air", "Play telegrams on a simulated clock, and print each caption page that would go on air.") { paths };
        var station = new StationOptions(command);
        Array.ForEach<Option>([seconds, until, output.AcceptOnlyFromAmong("json", "show")], command.Add);
        command.SetAction((call, cancellation) =>
        {
            if (station.Read(call, terminal) is not { } chosen)
            {
                return Task.FromResult(ExitStatus.WrongCall);
            }

            var options = new RundownOptions
            {
                Layout = new() { Prefectures = chosen.Prefectures, Language = chosen.Language, Names = chosen.Names },
                Statuses = chosen.Statuses,
                LowestRank = chosen.LowestRank,
            };
            var player = new AsRunPlayer(
                options with { Turn = call.GetValue(seconds) ?? options.Turn },
                terminal,
                isTimetable: call.GetValue(output) == "show",
                cancellation);
            return Playback.RunAsync(call.GetRequiredValue(paths), player, call.GetValue(until), terminal, cancellation);
        });
        return command;
    }
}
