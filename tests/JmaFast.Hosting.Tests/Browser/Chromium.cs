using PuppeteerSharp;

namespace JmaFast.Hosting.Tests;

/// <summary>A fact that drives <see cref="Chromium"/>. Under CI it always runs, and so fails without the program.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Chromium.Program is null && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"))
            ? "Chromium is not installed. Put it on the PATH, or name it in JMAFAST_CHROMIUM."
            : null;

    /// <summary>Another program that it needs.</summary>
    public string? Needs { get; set => (field, Skip) = (value, Skip ?? InstalledProgram.SkipReason(value!)); }
}

/// <summary>One browser for the tests of a class. It starts when the first page is opened.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private Task<IBrowser>? _browser;

    public static string? Program { get; } = Environment.GetEnvironmentVariable("JMAFAST_CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder =>
                new[] { "chromium", "chromium-browser", "google-chrome" }.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    public async Task<IPage> NewPageAsync()
    {
        // Chromium does not start as root with its sandbox on.
        string[] args =
        [
            "--disable-background-networking",
            "--disable-component-update",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        _browser ??= Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = Program ?? throw new FileNotFoundException("Chromium is not installed."),
                Args = args,
                Timeout = 120_000,
            });
        return await (await _browser).NewPageAsync();
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_browser is { IsCompletedSuccessfully: true })
        {
            await (await _browser).DisposeAsync();
        }
    }
}
