using System.CommandLine;

namespace JmaFast.Cli;

/// <summary>Runs the receiver of <c>JmaFast.Hosting</c>.</summary>
internal static class ServeCommand
{
    /// <summary>
    /// The command. Its many options are built only for a call that names it, so that no other command starts more slowly.
    /// </summary>
    public static Command Create(Terminal terminal, string[] args)
    {
        var command =
            new Command("serve", "Run a receiver: its sources, a store, an HTTP API, a situation board and captions for OBS.");
        if (args.Contains(command.Name))
        {
            Define(command, terminal);
        }

        return command;
    }

    private static void Define(Command command, Terminal terminal)
    {
        var options = new ServeOptions(command);
        command.SetAction((call, cancellation) =>
        {
            if (options.FaultOf(call, terminal) is { } fault)
            {
                terminal.Complain($"jmafast: {fault}");
                return Task.FromResult(ExitStatus.WrongCall);
            }

            return ServeHost.RunAsync(options, call, terminal, cancellation);
        });
    }
}
