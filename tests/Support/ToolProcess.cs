using System.Diagnostics;
using System.Threading.Channels;

namespace JmaFast.TestSupport;

/// <summary>The tool in a process of its own, so that it can be killed.</summary>
internal sealed class ToolProcess : IDisposable
{
    private readonly Process _process;
    private readonly Channel<string> _errors = Channel.CreateUnbounded<string>();

    public ToolProcess(string[] args, Action<string> onLine)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        _process = Process.Start(new ProcessStartInfo(host, [Path.Combine(AppContext.BaseDirectory, "JmaFast.Cli.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _process.OutputDataReceived += (_, line) => onLine(line.Data ?? "");
        _process.ErrorDataReceived +=
            (_, line) => _ = line.Data is null ? _errors.Writer.TryComplete() : _errors.Writer.TryWrite(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>The next line of standard error that holds this text.</summary>
    public async Task<string> WaitForAsync(string text, CancellationToken cancellation) =>
        await _errors.Reader.ReadAllAsync(cancellation)
            .FirstAsync(line => line.Contains(text, StringComparison.Ordinal), cancellation);

    /// <summary>Ends it as <c>kill -9</c> does.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
