using System.CommandLine;

namespace JmaFast.Cli;

/// <summary>Runs the receiver of <c>JmaFast.Hosting</c>. Nothing here loads ASP.NET Core, because every command builds this one's options.</summary>
internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("serve", "Run a receiver: its sources, a store, an HTTP API, a situation board and captions for OBS.");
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
        return command;
    }
}
