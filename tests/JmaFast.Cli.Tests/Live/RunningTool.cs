using System.IO.Pipelines;

namespace JmaFast.Cli.Tests;

/// <summary>A run of the tool that is talked to while it lasts.</summary>
internal sealed class RunningTool : IAsyncDisposable
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource _stop = new();
    private readonly Pipe _input = new();
    private readonly StreamReader _output;
    private readonly StreamReader _error;
    private readonly Task<int> _status;

    public RunningTool(params string[] args)
        : this(terminal => terminal, args)
    {
    }

    public RunningTool(Func<Terminal, Terminal> change, params string[] args)
    {
        var unbounded = new PipeOptions(pauseWriterThreshold: 0);
        (Pipe output, Pipe error) = (new(unbounded), new(unbounded));
        (_output, _error) = (new(output.Reader.AsStream()), new(error.Reader.AsStream()));

        // The buffer shows a result that was written but not flushed.
        var terminal = new Terminal(
            _input.Reader.AsStream(),
            new BufferedStream(output.Writer.AsStream()),
            new StreamWriter(error.Writer.AsStream()) { AutoFlush = true });
        _status = Task.Run(() => Commands.RunAsync(args, change(terminal), _stop.Token));
    }

    public PipeWriter Input => _input.Writer;

    public Task<int> Status => _status.WaitAsync(Timeout);

    public async Task<string> ReadLineAsync() => (await _output.ReadLineAsync().WaitAsync(Timeout))!;

    public async Task<string> ReadErrorLineAsync() => (await _error.ReadLineAsync().WaitAsync(Timeout))!;

    /// <summary>The port that <c>listen</c> announces.</summary>
    public async Task<string> ReadPortAsync() =>
        (await ReadErrorLineAsync()).Split("Listening on 127.0.0.1:") is [_, string port]
            ? port.TrimEnd('.')
            : await ReadPortAsync();

    public async Task<int> StopAsync()
    {
        await _stop.CancelAsync();
        return await Status;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _stop.Dispose();
        _output.Dispose();
        _error.Dispose();
    }
}
