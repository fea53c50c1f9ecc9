using System.Buffers;
using System.CommandLine;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Merges the reports on each earthquake of an archive, and prints one row of CSV for each earthquake.</summary>
internal static class QuakesCommand
{
    private static readonly string[] Columns = [.. QuakeColumns.Names, "maxIntensity", "prefectures", "eventId", "status"];

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = InputFiles.Argument();
        Option<Status?> status = FilterOptions.OneStatus("Whose earthquakes: normal, drill, test or unknown. [default: normal]");
        Option<Prefecture[]> prefectures =
            FilterOptions.Prefectures("Only earthquakes that shook these prefectures: 石川県, Ishikawa or 17.");
        var command = new Command(
            "quakes",
            "List the earthquakes of an archive, one row each, as CSV for a spreadsheet.") { paths, status, prefectures };
        var search = new SearchOptions(command, "earthquakes");
        command.SetAction((call, cancellation) =>
        {
            var options =
                new SituationOptions { Status = call.GetValue(status) ?? Status.Normal, EarthquakePeriod = TimeSpan.MaxValue };
            Printer printer = PrinterOf(
                new Archive(options, end: null, terminal.Complain), search.Read(call), [.. call.GetValue(prefectures) ?? []]);
            return FileCommands.RunAsync(
                call.GetRequiredValue(paths), terminal, new Results(terminal, printer, Filter.None), cancellation);
        });
        return command;
    }

    private static Printer PrinterOf(Archive archive, Search search, PrefectureSet prefectures) =>
        new((report, source, _) =>
            report.Hazard != Hazard.Earthquake || archive.TryApply(report, source, out List<SituationChange> _))
        {
            IsSequential = true,
            Finish = output => Write(archive.Situation.GetSnapshot(), search, prefectures, output),
        };

    private static void Write(SituationSnapshot snapshot, Search search, PrefectureSet prefectures, IBufferWriter<byte> output)
    {
        output.Write(Csv.HeaderOf(Columns));
        foreach (SituationQuake quake in snapshot.Earthquakes.Where(quake => search.PassesTime(TimeOf(quake))).OrderBy(TimeOf))
        {
            if (search.PassesIntensity(HighestIn(prefectures, quake))
                && (prefectures.IsEmpty || quake.Prefectures.Overlaps(prefectures)))
            {
                string[] rest = [Csv.Intensity(quake.Intensity?.Max), Csv.Names(quake.Prefectures), Csv.Text(quake.EventId)];
                output.Write(Csv.RowOf([.. QuakeColumns.Of(quake), .. rest, JsonLines.WordOf(snapshot.Status)]));
            }
        }
    }

    private static DateTimeOffset TimeOf(SituationQuake quake) => quake.AnnouncedTime ?? quake.IssuedAt;

    private static SeismicIntensity HighestIn(PrefectureSet prefectures, SituationQuake quake)
    {
        IntensityRecord shaking = quake.Intensity ?? new();
        return prefectures.IsEmpty
            ? shaking.Max
            : shaking.Areas.Where(area => area.Prefectures.Overlaps(prefectures))
                .Select(area => area.Intensity)
                .DefaultIfEmpty()
                .Max();
    }
}
