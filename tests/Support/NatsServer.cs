using System.Diagnostics;
using System.Globalization;

namespace JmaFast.TestSupport;

/// <summary>A real <c>nats-server</c> with JetStream, on loopback and with a store of its own.</summary>
internal sealed class NatsServer : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private Process? _process;
    private string? _configuration;

    public static string? Program { get; } = InstalledProgram.Find("nats-server");

    public int Port { get; private set; } = -1;

    public string Url => $"nats://127.0.0.1:{Port}";

    public static async Task<NatsServer> StartAsync(string configuration = "")
    {
        var server = new NatsServer();
        server._configuration =
            server._folder.Write("nats.conf", System.Text.Encoding.UTF8.GetBytes(configuration + "\nserver_name: test\n"));
        await server.RestartAsync();
        return server;
    }

    /// <summary>Starts it again on the same port.</summary>
    public async Task RestartAsync(bool losesStore = false)
    {
        Kill();
        string store = Path.Combine(_folder.Path, "store");
        if (losesStore)
        {
            Directory.Delete(store, recursive: true);
        }

        string[] arguments =
            ["-js", "-a", "127.0.0.1", "-p", Port.ToString(CultureInfo.InvariantCulture), "-sd", store, "-c", _configuration!];
        _process = Process.Start(
            new ProcessStartInfo(
                Program ?? throw new FileNotFoundException("nats-server is not installed."),
                arguments)
            { RedirectStandardError = true })!;
        for (string log = ""; !log.Contains("Server is ready", StringComparison.Ordinal);)
        {
            string line = await _process.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromSeconds(60))
                ?? throw new IOException($"nats-server ended:\n{log}");
            Port = line.Split("client connections on 127.0.0.1:") is [_, string port]
                ? int.Parse(port, CultureInfo.InvariantCulture)
                : Port;
            log += line + "\n";
        }

        _ = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>
    /// Keeps a copy of its store. The function that it gives puts that copy back, as a power cut does with what was not synced.
    /// </summary>
    /// <param name="keepsConsumers">Whether the consumers' positions survive the power cut.</param>
    public async Task<Func<Task>> TakeSnapshotAsync(bool keepsConsumers)
    {
        Kill();
        string store = Path.Combine(_folder.Path, "store");
        Dictionary<string, byte[]> copy = FilesToLose().ToDictionary(file => file, File.ReadAllBytes);
        await RestartAsync();
        return () =>
        {
            Kill();
            Array.ForEach(FilesToLose(), File.Delete);
            copy.ToList().ForEach(file => File.WriteAllBytes(file.Key, file.Value));
            return RestartAsync();
        };

        string[] FilesToLose() =>
            [.. Directory.GetFiles(store, "*", SearchOption.AllDirectories)
                .Where(file => !keepsConsumers || Path.GetFileName(Path.GetDirectoryName(file)) == "msgs")];
    }

    /// <summary>Ends it as <c>kill -9</c> does.</summary>
    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }

    public void Dispose()
    {
        Kill();
        _folder.Dispose();
    }
}
