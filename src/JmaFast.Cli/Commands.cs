using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Runtime.CompilerServices;

namespace JmaFast.Cli;

/// <summary>The tool's commands.</summary>
internal static class Commands
{
    public static Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default) =>
        !cancellation.IsCancellationRequested && OneFile.TryRun(args, terminal, out int status)
            ? Task.FromResult(status)
            : ParseAndRunAsync(args, terminal, cancellation);

    /// <summary>The tool with all its commands.</summary>
    public static Command Create(string[] args, Terminal terminal)
    {
        // A live command's connection events come on other threads than its telegrams.
        Terminal live = terminal with { Error = TextWriter.Synchronized(terminal.Error) };

        // A RootCommand would take its name from the assembly, which cannot be called jmafast.
        return new Command("jmafast", "Reads the Japan Meteorological Agency's disaster telegrams (気象庁防災情報XML).")
        {
            FileCommands.Show(terminal),
            FileCommands.Json(terminal),
            FileCommands.Decode(terminal),
            FileCommands.Track(terminal),
            SituationCommand.Create(terminal),
            QuakesCommand.Create(terminal),
            AirCommand.Create(terminal),
            AnnounceCommand.Create(terminal),
            FileCommands.Check(terminal),
            XmlCommand.Create(terminal),
            DrillCommand.Create(terminal),
            ListenCommand.Create(live),
            ReplayCommand.Create(terminal),
            FeedCommand.Create(live),
            DmdataCommand.Create(live),
            NatsCommand.Create(live),
            ServeCommand.Create(live, args),
            HelpWithExamples.Option(),
            new VersionOption(),
        };
    }

    // Inlined, it would load the argument parser for every call.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static async Task<int> ParseAndRunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        WebFramework.LoadOnDemand();
        Command root = Create(args, terminal);
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult call = root.Parse(args, parsing);
        if (call.Action is not ParseErrorAction && ConfigFile.PathIn(call) is { } path)
        {
            if (!ConfigFile.TryRead(path, call, out List<string> more, out string? fault))
            {
                terminal.Complain($"jmafast: {path}: {fault}");
                return ExitStatus.WrongCall;
            }

            call = root.Parse([.. args, .. more], parsing);
        }

        if (call.Action is ParseErrorAction)
        {
            foreach (ParseError error in call.Errors)
            {
                terminal.Complain($"jmafast: {error.Message}");
            }

            Command command = call.CommandResult.Command;
            terminal.Complain($"Run 'jmafast {(command == root ? "" : command.Name + " ")}--help' for usage and examples.");
            return ExitStatus.WrongCall;
        }

        // After Ctrl+C, serve still waits for its sources and its handlers, and closes its store.
        var stopTime = TimeSpan.FromSeconds(call.CommandResult.Command.Name == "serve" ? 15 : 2);
        using var help = new StringWriter();
        int status;
        try
        {
            status = await call.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = help,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = stopTime,
                },
                cancellation);
        }
        catch (Exception exception)
        {
            if (exception is not OperationCanceledException)
            {
                await terminal.Error.WriteLineAsync(
                    WebFramework.IsMissing(exception) ? $"jmafast: {WebFramework.Missing}" : $"Unhandled exception: {exception}");
            }

            return ExitStatus.TelegramFailed;
        }

        try
        {
            if (help.ToString() is { Length: > 0 } text)
            {
                await terminal.Output.WriteAsync(Terminal.Utf8.GetBytes(text), cancellation);
            }
        }
        catch (IOException exception)
        {
            return terminal.ReportOutputFailure(exception) ? ExitStatus.TelegramFailed : status;
        }

        return status;
    }
}
