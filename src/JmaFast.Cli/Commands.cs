using System.CommandLine;
using System.CommandLine.Parsing;

namespace JmaFast.Cli;

/// <summary>The tool's commands.</summary>
internal static partial class Commands
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        var root = new RootCommand("Reads the Japan Meteorological Agency's disaster telegrams (気象庁防災情報XML).")
        {
            OverPaths("show", "Print a summary of each telegram.", terminal, _ => Summary.Print),
            OverPaths("json", "Print every value, as one JSON line for each telegram.", terminal, _ => JsonLines.Of(TelegramJson.WriteJson)),
        };
        AddMeaning(root, terminal);
        AddCheck(root, terminal);
        AddLive(root, terminal);

        ParseResult call = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            foreach (ParseError error in call.Errors)
            {
                terminal.Complain($"jmafast: {error.Message}");
            }

            terminal.Complain("Run 'jmafast --help' for the commands.");
            return ExitStatus.WrongCall;
        }

        await using var help = new StreamWriter(terminal.Output, Terminal.Utf8, leaveOpen: true);
        return await call.InvokeAsync(new InvocationConfiguration { Output = help, Error = terminal.Error }, cancellation);
    }

    /// <summary>A command that prints something for each telegram of its paths.</summary>
    public static Command OverPaths(string name, string description, Terminal terminal, Func<ParseResult, Printer> printer)
    {
        Argument<string[]> paths = Paths();
        var command = new Command(name, description) { paths };
        command.SetAction((call, cancellation) => Batch.RunAsync(call.GetRequiredValue(paths), terminal, printer(call), cancellation));
        return command;
    }

    public static Argument<string[]> Paths()
    {
        var paths = new Argument<string[]>("path") { Description = "Files, folders, or - for standard input.", Arity = ArgumentArity.OneOrMore };
        paths.Validators.Add(result =>
        {
            foreach (Token token in result.Tokens.Where(token => token.Value is ['-', _, ..] && !Path.Exists(token.Value)))
            {
                result.AddError($"Unknown option '{token.Value}'.");
            }
        });
        return paths;
    }

    static partial void AddMeaning(RootCommand root, Terminal terminal);

    static partial void AddCheck(RootCommand root, Terminal terminal);

    static partial void AddLive(RootCommand root, Terminal terminal);
}
