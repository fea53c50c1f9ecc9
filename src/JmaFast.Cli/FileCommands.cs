using System.CommandLine;
using System.Text.Json;

namespace JmaFast.Cli;

/// <summary>The commands that print something for each telegram of their paths.</summary>
internal static class FileCommands
{
    public const string ShowsAll = "--all";

    // How long an interrupted run has to tidy up. One that waits on standard input or a full pipe never will.
    private static readonly TimeSpan WindDown = TimeSpan.FromMilliseconds(200);

    public static Command Show(Terminal terminal)
    {
        var all = new Option<bool>(ShowsAll) { Description = "Shorten no list or text." };
        return Over(
            "show",
            "Print a summary of each telegram.",
            terminal,
            (call, filter) => Summary.PrinterFor(terminal.Display, call.GetValue(all) || filter.HasPlaces),
            all);
    }

    public static Command Json(Terminal terminal) =>
        Over("json", "Print every value, as one JSON line for each telegram.", terminal, (_, _) => JsonLines.Values);

    public static Command Decode(Terminal terminal)
    {
        var output = new Option<string>("--output")
        {
            Description = "JSON lines, or one GeoJSON feature collection of the whole run.",
            DefaultValueFactory = _ => "json",
        };
        output.AcceptOnlyFromAmong("json", "geojson");
        return Over(
            "decode",
            "Print what each telegram means, as one JSON line.",
            terminal,
            (call, _) => call.GetValue(output) == "geojson" ? GeoFeatures.Printer : JsonLines.Meaning,
            output);
    }

    public static Command Track(Terminal terminal) =>
        Over("track", "Print whether each telegram is new, an update, a duplicate or stale, as one JSON line.", terminal, (_, _) =>
        {
            // The tracker sees what the filter leaves out too, so that a filter changes no verdict.
            var tracker = new TelegramTracker();
            return JsonLines.Of(WriteVerdict) with { IsSequential = true, Skip = tracker.Commit };

            void WriteVerdict(Report report, Utf8JsonWriter json)
            {
                TrackJson.Write(report, tracker.Judge(report), json);
                tracker.Commit(report);
            }
        });

    public static Command Check(Terminal terminal) =>
        Over("check", "Print where each telegram departs from the dictionary.", terminal, (_, _) => FindingLines.Printer);

    /// <summary>Takes the telegrams of some paths through a printer, and gives the exit status.</summary>
    public static async Task<int> RunAsync(string[] paths, Terminal terminal, Results results, CancellationToken cancellation)
    {
        Task run = Task.Run(() => Batch.RunAsync(paths, terminal, results, cancellation), cancellation);
        try
        {
            await run.WaitAsync(cancellation);
        }
        catch (IOException exception)
        {
            results.FailOutput(exception);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            await Task.WhenAny(run, Task.Delay(WindDown, CancellationToken.None));
            return ExitStatus.TelegramFailed;
        }

        return results.Status;
    }

    private static Command Over(string name, string description, Terminal terminal, Func<ParseResult, Filter, Printer> printer, Option? option = null)
    {
        Argument<string[]> paths = InputFiles.Argument();
        var command = new Command(name, description) { paths };
        if (option is not null)
        {
            command.Add(option);
        }

        var filters = new FilterOptions(command);
        command.SetAction((call, cancellation) =>
        {
            Filter filter = filters.Read(call);
            return RunAsync(call.GetRequiredValue(paths), terminal, new Results(terminal, printer(call, filter), filter), cancellation);
        });
        return command;
    }
}
