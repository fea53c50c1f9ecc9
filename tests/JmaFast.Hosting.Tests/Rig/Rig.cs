using System.Net;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Hosting.Tests;

/// <summary>
/// A receiver on loopback with a fake clock and a store of its own. It can be stopped and started again on the
/// same store and port.
/// </summary>
internal sealed class Rig : IAsyncDisposable, ILoggerProvider, ILogger
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(60);

    public const string OperatorToken = "d3sk";

    private readonly TemporaryFolder _folder = new();
    private WebApplication? _app;

    /// <summary>The true time.</summary>
    public FakeTimeProvider Clock { get; } = new(Invented.Start.ToUniversalTime());

    public MachineClock Machine => field ??= new(Clock);

    public DateTimeOffset Now => Clock.GetUtcNow();

    public string StorePath => Path.Combine(_folder.Path, "store.db");

    /// <summary>The configuration, without the section's name.</summary>
    public Dictionary<string, string?> Settings { get; } = [];

    public Action<WebApplication> Map { get; set; } = app => app.MapJmaFast();

    public Collector Log { get; } = new();

    /// <summary>What the default handler has had.</summary>
    public Collector Heard { get; } = new();

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public bool HasHandSource { get; set; } = true;

    /// <summary>Sees each line before it is logged, and may block or throw.</summary>
    public Action? BeforeLogging { get; set; }

    /// <summary>Runs in each start after the early warnings and tsunamis have been read, and may block.</summary>
    public Action? WhileReading { get; set; }

    public HandSource Source { get; private set; } = null!;

    /// <summary>The next start takes the same port, unless this is set to 0.</summary>
    public int Port { get; set; }

    public IServiceProvider Services => _app!.Services;

    public Receiver Receiver => Services.GetRequiredService<Receiver>();

    public IEnumerable<string?> PlacesInForce => Receiver.GetSnapshot().Alerts.Select(alert => alert.AreaName);

    public Uri AddressOf(string path) => new($"http://127.0.0.1:{Port}{path}");

    /// <summary>Starts with these handlers or, by default, with one that fills <see cref="Heard"/>.</summary>
    public async Task StartAsync(Action<ReceiverBuilder>? configure = null)
    {
        await StopAsync();
        Source = new(Machine);
        Settings.TryAdd("StorePath", StorePath);
        Settings.TryAdd("Http:OperatorToken", OperatorToken);
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, Port));
        builder.Configuration.AddInMemoryCollection(
            Settings.Select(each => KeyValuePair.Create($"JmaFast:{each.Key}", each.Value)));
        builder.Logging.AddProvider(this).AddFilter("Microsoft", LogLevel.Warning).AddFilter("JmaFast", LogLevel.Debug);
        builder.Services.AddRoutingCore().AddSingleton<TimeProvider>(Machine).AddSingleton(Heard);
        builder.Services.AddJmaFast(receiver => _ = HasHandSource ? receiver.AddSource("hand", Source) : receiver)
            .AddJmaFast(configure ?? (receiver => receiver.AddChangeHandler(Heard.AddAsync)));
        _app = builder.Build();
        _app.Services.GetRequiredService<ReceiverState>().WhileReading = WhileReading;
        Map(_app);
        await _app.StartAsync();
        Port = new Uri(_app.Urls.Single()).Port;
    }

    /// <summary>Lets a second pass, and sends the telegram that is dated then.</summary>
    public async Task SendAsync(Func<DateTimeOffset, string> telegram)
    {
        Clock.Advance(TimeSpan.FromSeconds(1));
        await Source.SendAsync(Wire.Bytes(telegram(Now)));
    }

    /// <summary>Sends a telegram now, whatever its date.</summary>
    public Task SendAsync(string xml) => Source.SendAsync(Wire.Bytes(xml));

    public Task RainAsync(string city, int level) => SendAsync(now => Invented.Rain(now, (city, level)));

    public async Task<JsonNode> GetJsonAsync(string path)
    {
        using HttpResponseMessage response = await Http.GetAsync(AddressOf(path));
        return JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
    }

    /// <summary>Sends a request with a Bearer token. One with a body is posted.</summary>
    public async Task<HttpResponseMessage> AskAsync(
        string path, string? body = null, string? token = OperatorToken, string? origin = null)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, AddressOf(path));
        (request.Content, request.Headers.Authorization) =
            (body is null ? null : new StringContent(body), token is null ? null : new("Bearer", token));
        request.Headers.TryAddWithoutValidation("Origin", origin is null ? [] : [origin]);
        return await Http.SendAsync(request);
    }

    /// <summary>Does something as the desk, to the alert of a place if one is named, and requires that to be stored.</summary>
    public async Task<JsonNode> ActAsync(string action, string? place = null)
    {
        string? id = place is null ? null : Receiver.GetSnapshot().Alerts.First(alert => alert.AreaName == place).Id;
        using HttpResponseMessage response =
            await AskAsync($"/api/operator/{action}", new JsonObject { ["alert"] = id, ["by"] = "山田" }.ToJsonString());
        JsonNode receipt = JsonNode.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync())!;
        Assert.True((bool)receipt["stored"]!);
        return receipt;
    }

    public static async Task<(int Status, string Output, string Error)> RunToolAsync(params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int status = await Cli.Commands.RunAsync(args, new Cli.Terminal(Stream.Null, output, error));
        return (status, System.Text.Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>
    /// The health. A write that is under way when the fake clock leaps looks slow until it returns, so this waits for that.
    /// </summary>
    public Task<JsonNode> GetHealthAsync() => WaitForHealthAsync(health => $"{health["store"]!["state"]}" != "slow");

    /// <summary>Asks for the health until it meets a condition.</summary>
    /// <param name="isMet">The condition.</param>
    /// <param name="step">How much time passes after each answer that does not.</param>
    public async Task<JsonNode> WaitForHealthAsync(Func<JsonNode, bool> isMet, TimeSpan step = default)
    {
        using var limit = new CancellationTokenSource(Timeout);
        for (; ; Clock.Advance(step))
        {
            JsonNode health = await GetJsonAsync("/health");
            Assert.False(limit.IsCancellationRequested, health.ToJsonString());
            if (isMet(health))
            {
                return health;
            }
        }
    }

    /// <summary>Waits for a status, or for some words in the summary.</summary>
    public Task<JsonNode> WaitForHealthAsync(string words, TimeSpan step = default) =>
        WaitForHealthAsync(
            health => $"{health["status"]}" == words || $"{health["summary"]}".Contains(words, StringComparison.Ordinal), step);

    /// <summary>
    /// Does something to the store's file while the receiver is not writing to it. A change in the middle of a
    /// write would damage it.
    /// </summary>
    public void BetweenWrites(Action action)
    {
        ConnectionOf(Services.GetRequiredService<ReceiverState>().Store).Query("SELECT 1", _ =>
        {
            action();
            return 0;
        });

        [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_connection")]
        static extern ref StoreConnection ConnectionOf(TelegramStore store);
    }

    public async Task StopAsync()
    {
        if (Interlocked.Exchange(ref _app, null) is { } app)
        {
            await app.StopAsync();
            await app.DisposeAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Http.Dispose();
        _folder.Dispose();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        BeforeLogging?.Invoke();
        Log.Add($"{logLevel}: {formatter(state, exception)} {exception?.Message}".TrimEnd());
    }

    void IDisposable.Dispose()
    {
    }
}

/// <summary>Gives each test a rig that has not been started.</summary>
public abstract class RigTests : IAsyncLifetime
{
    private protected Rig Rig { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await Rig.DisposeAsync();
}
