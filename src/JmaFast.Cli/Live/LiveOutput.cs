using System.CommandLine;

namespace JmaFast.Cli;

/// <summary>The options that say what a receiving command prints.</summary>
internal sealed class LiveOutput
{
    private readonly Option<string> _output = new("--output") { Description = "What to print for each telegram.", DefaultValueFactory = _ => "show" };
    private readonly Option<bool> _all = new("--all") { Description = "Shorten no list or text of a summary." };
    private readonly FilterOptions _filters;

    /// <summary>Adds the options to a command.</summary>
    public LiveOutput(Command command)
    {
        command.Add(_output.AcceptOnlyFromAmong("show", "json", "decode"));
        command.Add(_all);
        _filters = new FilterOptions(command);
    }

    public Results ResultsOf(ParseResult call, Terminal terminal)
    {
        Filter filter = _filters.Read(call);
        Printer printer = call.GetValue(_output) switch
        {
            "json" => JsonLines.Values,
            "decode" => JsonLines.Of(DecodeJson.Write),
            _ => Summary.PrinterFor(terminal.Display, call.GetValue(_all) || filter.HasAreas),
        };
        return new Results(terminal, printer, filter);
    }
}
