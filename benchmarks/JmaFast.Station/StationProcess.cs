using System.Diagnostics;
using System.Net;

namespace JmaFast.Benchmarks;

/// <summary>A receiver in a process of its own, from the moment that it has said its addresses.</summary>
internal sealed class StationProcess : IDisposable
{
    private readonly Process _process;

    public StationProcess(string program, params string[] args)
    {
        _process =
            Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Port = IPEndPoint.Parse(LastWordOf("Listening on").TrimEnd('.')).Port;
        Board = new Uri(LastWordOf("Board:"));
        _ = _process.StandardError.BaseStream.CopyToAsync(Stream.Null);
    }

    public int Port { get; }

    public Uri Board { get; }

    public StreamReader Output => _process.StandardOutput;

    public static StationProcess Serve(string tool, string store, params string[] more) =>
        new(tool, ["serve", "--listen", "0", "--port", "0", "--state", store, .. more]);

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private string LastWordOf(string start) =>
        (_process.StandardError.ReadLine() ?? throw new InvalidOperationException("The receiver did not start.")) is var line
            && line.StartsWith(start, StringComparison.Ordinal)
            ? line.Split(' ')[^1]
            : LastWordOf(start);
}
