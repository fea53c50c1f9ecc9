using System.Buffers;
using System.CommandLine;
using System.Text;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Merges the telegrams of some paths, and prints what is in force or each change.</summary>
internal static class SituationCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = InputFiles.Argument();
        Option<DateTimeOffset?> at =
            OptionValues.Time(
                "--at", "Set the clock, and leave out what was sent later. [default: when the newest telegram was sent]");
        Option<Status?> status = FilterOptions.OneStatus("Whose situation: normal, drill, test or unknown. [default: normal]");
        Option<Prefecture[]> prefectures =
            FilterOptions.Prefectures("Only what concerns these prefectures, or no known one: 石川県, Ishikawa or 17.");
        Option<string[]> areas =
            FilterOptions.Areas("Only what names one of these codes of an area, municipality, coast, river or volcano.");
        var changes =
            new Option<bool>("--changes") { Description = "Print one line for each change, in the order of the input." };
        Option<bool> sort = SortedRun.Option();
        var output = new Option<string>("--output")
        {
            Description = "JSON, or a summary for a person.",
            DefaultValueFactory = _ => "json",
        };
        var all = new Option<bool>("--all") { Description = "Shorten no list of a summary." };
        var command = new Command("situation", "Merge telegrams, and print what is in force, or each change.")
        {
            paths, at, status, prefectures, areas, changes, sort, output.AcceptOnlyFromAmong("json", "show"), all,
        };
        command.SetAction((call, cancellation) =>
        {
            var filter = new Filter([], [], call.GetValue(areas) ?? [], [.. call.GetValue(prefectures) ?? []]);
            SituationSummary? summary = call.GetValue(output) == "show"
                ? new(terminal.Display, call.GetValue(all) || filter.HasPlaces)
                : null;
            var archive = new Archive(
                new() { Status = call.GetValue(status) ?? Status.Normal }, call.GetValue(at), terminal.Complain)
            {
                WarnsOfDisorder = call.GetValue(changes),
            };
            Printer printer = call.GetValue(changes)
                ? ChangePrinter(archive, filter, summary)
                : SnapshotPrinter(archive, filter, summary);
            return call.GetValue(sort)
                ? SortedRun.RunAsync(call.GetRequiredValue(paths), terminal, printer, Filter.None, cancellation)
                : FileCommands.RunAsync(
                    call.GetRequiredValue(paths), terminal, new Results(terminal, printer, Filter.None), cancellation);
        });
        return command;
    }

    private static Printer ChangePrinter(Archive archive, Filter filter, SituationSummary? summary)
    {
        void Print(IEnumerable<SituationChange> changes, IBufferWriter<byte> output)
        {
            foreach (SituationChange change in changes.Where(filter.Passes))
            {
                if (summary is null)
                {
                    JsonLines.Write(change, AlertJson.WriteJson, output);
                }
                else
                {
                    Terminal.Utf8.GetBytes(summary.Of(change), output);
                }
            }
        }

        return Sequential(archive, Print) with { Finish = output => Print(archive.Finish(), output) };
    }

    private static Printer SnapshotPrinter(Archive archive, Filter filter, SituationSummary? summary) =>
        Sequential(archive, (_, _) => { }) with
        {
            Finish = output =>
            {
                archive.Finish();
                SituationSnapshot snapshot = filter.Narrow(archive.Situation.GetSnapshot());
                if (summary is null)
                {
                    JsonLines.Write(snapshot, AlertJson.WriteJson, output);
                }
                else
                {
                    Terminal.Utf8.GetBytes(summary.Of(snapshot), output);
                }
            },
        };

    private static Printer Sequential(Archive archive, Action<IEnumerable<SituationChange>, IBufferWriter<byte>> print) =>
        new((report, source, output) =>
        {
            bool isApplied = archive.TryApply(report, source, out List<SituationChange> changes);
            print(changes, output);
            return isApplied;
        })
        {
            IsSequential = true,
            Act = (action, output) => print(archive.Apply(action), output),
        };
}
