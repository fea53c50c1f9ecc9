using Microsoft.Extensions.Hosting;

namespace JmaFast.Cli;

/// <summary>
/// Acts as soon as the ports are open, if it is registered before the receiver. The host's start ends only when the
/// store has been read.
/// </summary>
internal sealed class Greeter(Action greet) : IHostedLifecycleService
{
    public Task StartedAsync(CancellationToken cancellationToken)
    {
        greet();
        return Task.CompletedTask;
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
