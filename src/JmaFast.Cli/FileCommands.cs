using System.CommandLine;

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
            Description = "JSON lines, one GeoJSON feature collection of the whole run, or CSV for a spreadsheet.",
            DefaultValueFactory = _ => "json",
        };
        output.AcceptOnlyFromAmong("json", "geojson", "csv");
        return Over(
            "decode",
            "Print what each telegram means, as one JSON line.",
            terminal,
            (call, _) => call.GetValue(output) switch
            {
                "geojson" => GeoCollection.Printer,
                "csv" => TelegramCsv.Printer,
                _ => JsonLines.Meaning,
            },
            output,
            SortedRun.Option());
    }

    public static Command Track(Terminal terminal) => Over(
        "track",
        "Print whether each telegram is new, an update, a duplicate or stale, as one JSON line.",
        terminal,
        (_, _) => TrackJson.NewPrinter(),
        sort: SortedRun.Option());

    public static Command Check(Terminal terminal) =>
        Over(
            "check",
            "Print where each telegram departs from the dictionary, or contradicts itself.",
            terminal,
            (_, _) => FindingLines.Printer);

    /// <summary>Takes the telegrams of some paths through a printer, and gives the exit status.</summary>
    public static async Task<int> RunAsync(string[] paths, Terminal terminal, Results results, CancellationToken cancellation)
    {
        int status = await RunAsync(RunBatchAsync, terminal, cancellation);
        return status == ExitStatus.Success ? results.Status : status;

        async Task<int> RunBatchAsync()
        {
            await Batch.RunAsync(paths, terminal, results, cancellation);
            return ExitStatus.Success;
        }
    }

    /// <summary>Runs a command's work until it ends, its output fails or it is interrupted, and gives the exit status.</summary>
    public static async Task<int> RunAsync(Func<Task<int>> work, Terminal terminal, CancellationToken cancellation)
    {
        Task<int> run = Task.Run(work, cancellation);
        try
        {
            return await run.WaitAsync(cancellation);
        }
        catch (IOException exception)
        {
            return terminal.ReportOutputFailure(exception) ? ExitStatus.TelegramFailed : ExitStatus.Success;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            await Task.WhenAny(run, Task.Delay(WindDown, CancellationToken.None));
            return ExitStatus.TelegramFailed;
        }
    }

    private static Command Over(
        string name,
        string description,
        Terminal terminal,
        Func<ParseResult, Filter, Printer> printerOf,
        Option? option = null,
        Option<bool>? sort = null)
    {
        Argument<string[]> paths = InputFiles.Argument();
        var command = new Command(name, description) { paths };
        foreach (Option each in new[] { option, sort }.OfType<Option>())
        {
            command.Add(each);
        }

        var filters = FilterOptions.ForArchive(command);
        command.SetAction((call, cancellation) =>
        {
            Filter filter = filters.Read(call);
            Printer printer = printerOf(call, filter);
            return sort is not null && call.GetValue(sort)
                ? SortedRun.RunAsync(call.GetRequiredValue(paths), terminal, printer, filter, cancellation)
                : RunAsync(call.GetRequiredValue(paths), terminal, new Results(terminal, printer, filter), cancellation);
        });
        return command;
    }
}
