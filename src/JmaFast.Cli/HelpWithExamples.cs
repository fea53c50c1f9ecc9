using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace JmaFast.Cli;

/// <summary>The usual help, followed by examples: a command's own, or the first of each.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private static readonly (string Call, string Purpose)[] Examples =
    [
        ("show samples/eew.xml", "Summarise one telegram"),
        ("show --kind eew,tsunami samples", "Only early warnings and tsunamis"),
        ("show --prefecture Ishikawa samples", "Only what touches Ishikawa"),
        ("show --status drill --area 390 samples", "Only drills that name area 390"),
        ("json samples > values.jsonl", "Convert a folder"),
        ("json - < samples/eew.xml", "Read standard input"),
        ("decode --kind VXSE53 samples", "Decode one data type"),
        ("decode --output geojson samples > map.geojson", "Map hypocentres, tracks and areas"),
        ("decode --output csv --sort --since 2027-09 samples > list.csv", "One row for each telegram, for Excel"),
        ("track samples", "Find duplicates and stale telegrams"),
        ("situation --status drill --output show samples", "What is in force after the sample drills"),
        ("situation --status drill --prefecture 17 --changes --sort samples", "Each change in Ishikawa"),
        ("quakes --status drill --min-intensity 5- --until 2027-09 samples", "One row for each strong earthquake"),
        ("air --status drill --prefecture 17 --output show samples", "What a station in Ishikawa would air"),
        ("air --status drill --language en --output show samples", "The whole country's captions in English"),
        ("announce --status drill --prefecture 17 --output show samples", "What its radio would read aloud"),
        ("announce --status drill --language en samples", "English text and SSML, as JSON lines"),
        ("check samples", "Validate a folder"),
        ("xml values.jsonl --folder telegrams", "Turn JSON lines back into files"),
        ("drill samples/noto.scenario --start 2027-09-01T10:00+09:00", "Write the series of a scenario"),
        ("drill recordings --folder drill", "Make a drill of a real disaster, starting now"),
        ("listen --port 5000", "Show what a sender delivers"),
        ("listen --port 5000 --status normal --output decode", "Decode real telegrams only"),
        ("listen --port 5000 --track", "Drop repeats and superseded telegrams"),
        ("listen --port 5000 --status normal --output changes", "Print only what changes"),
        ("listen --port 5000 --publish nats://127.0.0.1:4222", "Also pass each telegram on"),
        ("replay samples --port 5000", "Send a folder to that receiver"),
        ("replay samples --port 5000 --now", "The same, as a drill that is happening now"),
        ("replay drill --port 5000 --on-time", "Send the output of 'drill' at its own pace"),
        ("feed eqvol --kind earthquake", "Follow earthquake reports"),
        ("feed --once --state feed.json", "Print what has come since the last run"),
        ("dmdata --status normal --connections 2", "Show real early warnings and quakes"),
        ("dmdata eew.warning --output changes", "Print each change to the early warnings"),
        ("nats --consumer studio-1", "Receive what another site publishes"),
        ("nats --consumer studio-2 --subject 'jma.normal.eew.>'", "Only real early warnings"),
        ("serve --demo", "Show a drill on the board and in captions"),
        ("serve --listen 5000 --state jma.db --prefecture 17", "Run Ishikawa's receiver on a socket line"),
        ("serve --feed all --state jma.db", "A board from JMA's public feeds"),
        ("serve --config jmafast.json", "Take the options from a file"),
    ];

    public override bool ClearsParseErrors => true;

    public static HelpOption Option() => new() { Action = new HelpWithExamples() };

    public override int Invoke(ParseResult parseResult)
    {
        int status = new HelpAction().Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        (string Call, string Purpose)[] examples = command.Subcommands.Count > 0
            ? [.. Examples.DistinctBy(example => CommandOf(example.Call))]
            : [.. Examples.Where(example => CommandOf(example.Call) == command.Name)];

        TextWriter output = parseResult.InvocationConfiguration.Output;
        int width = examples.Max(example => example.Call.Length);
        output.WriteLine("Examples:");
        foreach ((string call, string purpose) in examples)
        {
            output.WriteLine($"  jmafast {call.PadRight(width)}  # {purpose}");
        }

        output.WriteLine();
        output.WriteLine("Exit status: 0, 1 if any telegram failed, 2 for a wrong call.");
        return status;
    }

    private static string CommandOf(string call) => call.Split(' ')[0];
}
