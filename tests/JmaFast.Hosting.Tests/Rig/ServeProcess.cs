using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace JmaFast.Hosting.Tests;

/// <summary>A fact that runs the tool under another program. Under CI it always runs, and so fails without that.</summary>
internal sealed class ProgramFactAttribute : FactAttribute
{
    public ProgramFactAttribute(string program) =>
        Skip = OperatingSystem.IsLinux() ? InstalledProgram.SkipReason(program) : "It needs Linux.";
}

/// <summary>
/// <c>jmafast serve</c> as an operator runs it. It connects to this as its sender, which also says that it has started.
/// </summary>
internal sealed class ServeProcess : IDisposable
{
    private readonly TcpListener _sender = new(IPAddress.Loopback, 0);
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private Process _process = null!;
    private NetworkStream _line = null!;

    public int Port { get; } = FreePort();

    /// <summary>Each change that it has printed, as its kind and hazard.</summary>
    public Collector Changes { get; } = new();

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    /// <param name="launcher">The command that runs the tool, such as <c>env A=1</c>. Nobody reads standard error.</param>
    /// <param name="options">Further options of <c>serve</c>.</param>
    public static async Task<ServeProcess> StartAsync(string[] launcher, params string[] options)
    {
        var serve = new ServeProcess();
        serve._sender.Start();
        string[] command =
        [
            .. launcher, Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            Path.Combine(AppContext.BaseDirectory, "JmaFast.Cli.dll"),
            "serve", "--port", $"{serve.Port}", "--connect", $"{serve._sender.LocalEndpoint}", "--output", "changes", .. options,
        ];
        serve._process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        serve._process.OutputDataReceived += (_, line) =>
            serve.Changes.Add(line.Data is null ? "ended" : SummaryOf(JsonNode.Parse(line.Data)!));
        serve._process.BeginOutputReadLine();
        try
        {
            serve._line = new(await serve._sender.AcceptSocketAsync().WaitAsync(Rig.Timeout), ownsSocket: true);
            return serve;
        }
        catch (TimeoutException)
        {
            serve.Dispose();
            throw;
        }
    }

    /// <summary>Sends a telegram as a live line does, and waits for its acknowledgement.</summary>
    public async Task SendAsync(string xml)
    {
        const int LongestPayload = 700_000, ReplyLength = 43;
        foreach (byte[] part in Frames.Payload(Wire.Bytes(xml), isTest: false, isResent: false).Chunk(LongestPayload))
        {
            await _line.WriteAsync(Frames.Frame("bI", part));
            await _line.ReadExactlyAsync(new byte[ReplyLength]).AsTask().WaitAsync(Rig.Timeout);
        }
    }

    public async Task<JsonNode> GetAsync(string path)
    {
        using HttpResponseMessage response =
            await _http.GetAsync(new Uri($"http://127.0.0.1:{Port}{path}")).WaitAsync(Rig.Timeout);
        return JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
    }

    public async Task<string[]> HazardsInForceAsync() =>
        [.. (await GetAsync("/api/situation"))["alerts"]!.AsArray().Select(alert => $"{alert!["hazard"]}")];

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
        _line?.Dispose();
        _sender.Dispose();
        _http.Dispose();
    }

    private static string SummaryOf(JsonNode change) => $"{change["change"]} {change["alert"]?["hazard"] ?? "quake"}";
}
