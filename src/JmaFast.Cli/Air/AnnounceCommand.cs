using System.CommandLine;

namespace JmaFast.Cli;

/// <summary>Plays the telegrams of some paths on a simulated clock, and prints what a station would read aloud.</summary>
internal static class AnnounceCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = InputFiles.Argument();
        var output = new Option<string>("--output")
        {
            Description = "JSON lines, or a script for a person.",
            DefaultValueFactory = _ => "json",
        };
        var command = new Command(
            "announce",
            "Play telegrams on a simulated clock, and print the sentences to read aloud, with their readings.") { paths };
        var station = new StationOptions(command);
        command.Add(output.AcceptOnlyFromAmong("json", "show"));
        command.SetAction((call, cancellation) =>
        {
            if (station.Read(call, terminal) is not { } options)
            {
                return Task.FromResult(ExitStatus.WrongCall);
            }

            var player = new AnnouncementPlayer(options, terminal, isScript: call.GetValue(output) == "show", cancellation);
            return Playback.RunAsync(call.GetRequiredValue(paths), player, until: null, terminal, cancellation);
        });
        return command;
    }
}
