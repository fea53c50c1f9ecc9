using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using JmaFast.Hosting;
using JmaFast.Nats;
using JmaFast.Sources;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using NATS.Client.Core;

namespace JmaFast.Cli;

/// <summary>Builds and runs the web application of <c>serve</c>, from the public API of <c>JmaFast.Hosting</c>.</summary>
internal sealed class ServeHost(ServeOptions options, ParseResult call, Terminal terminal)
{
    private const int LongestRequestBody = 8192;

    private readonly ConnectionLimit _connections = new();
    private Relay? _relay;

    private bool IsDemo => call.GetValue(options.Demo);

    /// <summary>The demo makes up a token, so that a newcomer can try the desk's controls.</summary>
    private string? DemoToken => field ??= IsDemo && terminal.Variable(ServeOptions.OperatorTokenVariable) is null
        ? System.Security.Cryptography.RandomNumberGenerator.GetHexString(16, lowercase: true)
        : null;

    public static async Task<int> RunAsync(
        ServeOptions options, ParseResult call, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            await new ServeHost(options, call, terminal).ServeAsync(cancellation);
        }
        catch (OptionsValidationException fault)
        {
            terminal.Complain($"jmafast: {string.Join(' ', fault.Failures)}");
            return ExitStatus.WrongCall;
        }
        catch (Exception fault)
            when (fault is IOException or SocketException or UnauthorizedAccessException && !WebFramework.IsMissing(fault))
        {
            terminal.Complain($"jmafast: {(fault is SocketException ? "Cannot listen for HTTP: " : "")}{fault.Message}");
            return ExitStatus.TelegramFailed;
        }
        catch (OperationCanceledException)
        {
            // It was stopped while it started.
        }

        return Environment.ExitCode;
    }

    private async Task ServeAsync(CancellationToken cancellation)
    {
        string? token = call.GetValue(options.TokenFile) is { } path
            ? (await File.ReadAllTextAsync(path, cancellation)).Trim()
            : terminal.Variable(ServeOptions.TokenVariable);
        await using NatsConnection? subscription = Connect(options.Nats);
        using var log = new TerminalLog(terminal);

        // An empty builder reads no appsettings.json and no ASPNETCORE_ variable, so nothing but the options can open a port.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LongestRequestBody;
            kestrel.Listen(
                call.GetValue(options.Bind) ?? IPAddress.Loopback,
                call.GetValue(options.Port) ?? ServeOptions.DefaultPort,
                listener => listener.Use(_connections.Admit));
        });
        builder.Logging.AddProvider(log)
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None);
        builder.Services.AddHostedService(services => new Greeter(() => Greet(services, log, hasToken: token is not null)));
        builder.Services.AddRoutingCore()
            .AddJmaFast(receiver => AddParts(receiver.Configure(settings => Configure(settings, token)), subscription));

        await using WebApplication app = builder.Build();
        log.Queue = app.Services.GetRequiredService<ILogger<Receiver>>();
        await using Relay? relay = _relay = Connect(options.Publish) is { } connection
            ? new Relay(
                connection, options.NatsAccess.PublisherOptionsOf(call, log.Say, stopping => IsReceivingAsync(app, stopping)))
            : null;
        app.Use(_connections.NoteRequestAsync);
        app.MapJmaFast();
        await app.StartAsync(cancellation);
        await app.WaitForShutdownAsync(cancellation);
    }

    private static async ValueTask<bool> IsReceivingAsync(WebApplication app, CancellationToken cancellation) =>
        (await app.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync(cancellation)).Status
        != HealthStatus.Unhealthy;

    private NatsConnection? Connect(Option<string?> url) =>
        call.GetValue(url) is { } address ? options.NatsAccess.Connect(address, call, terminal) : null;

    private void AddParts(ReceiverBuilder receiver, NatsConnection? subscription)
    {
        if (IsDemo)
        {
            receiver.AddSource("demo", context => new DemoSource(context.TimeProvider));
        }

        if (subscription is not null)
        {
            receiver.AddSource("nats", context => new NatsSource(subscription, new NatsSourceOptions
            {
                Stream = options.NatsAccess.StreamOf(call),
                SubjectPrefix = options.NatsAccess.PrefixOf(call),
                Consumer = call.GetValue(options.Consumer)!,
                Since = context.Since,
                StateStore = context.StateStore,
                TimeProvider = context.TimeProvider,
                OnConnectionEvent = context.OnConnectionEvent,
            }));
        }

        if (call.GetValue(options.Publish) is not null)
        {
            receiver.AddTelegramHandler(
                (telegram, _) => _relay!.PassOnAsync(telegram),
                new() { Name = "publish", IncludesDrillsAndTests = true, IncludesStale = true });
        }

        if (call.GetValue(options.Output) == "changes")
        {
            receiver.AddChangeHandler(
                async (changes, stopping) =>
                {
                    await terminal.Output.WriteAsync(JsonLines.Of(changes), stopping);
                    await terminal.Output.FlushAsync(stopping);
                },
                new() { Name = "output", IncludesDrillsAndTests = true });
        }
    }

    private void Configure(ReceiverOptions settings, string? token)
    {
        static void Fill<T>(IList<string> list, T[]? values) => Array.ForEach(values ?? [], value => list.Add($"{value}"));

        settings.StorePath = IsDemo ? null : call.GetValue(options.State);
        settings.Retention = call.GetValue(options.Retention) is { } days ? TimeSpan.FromDays(days) : settings.Retention;
        settings.AsRunRetention = call.GetValue(options.AsRunRetention) is { } logDays
            ? TimeSpan.FromDays(logDays)
            : settings.AsRunRetention;
        settings.MaxStoreSize = (long?)call.GetValue(options.MaxStateSize) << 20 ?? settings.MaxStoreSize;
        settings.SilenceTimeout = call.GetValue(options.SilenceTimeout) ?? settings.SilenceTimeout;
        Fill(settings.Prefectures, call.GetValue(options.Prefectures));
        Fill(settings.NameFolders, call.GetValue(options.Names));

        (settings.Http.Token, settings.Http.AllowAnonymous) = (token, call.GetValue(options.AllowAnonymous));
        settings.Http.OperatorToken = terminal.Variable(ServeOptions.OperatorTokenVariable) ?? DemoToken;
        Fill(settings.Http.AllowedHosts, call.GetValue(options.AllowedHosts));
        Fill(settings.Http.AllowedOrigins, call.GetValue(options.AllowedOrigins));

        (settings.Socket.Port, settings.Socket.Address) =
            (call.GetValue(options.Listen), call.GetValue(options.ListenBind)?.ToString() ?? settings.Socket.Address);
        Fill(settings.Socket.AllowedPeers, call.GetValue(options.AllowedPeers));
        Fill(settings.Socket.Senders, call.GetValue(options.Connect));
        Fill(settings.WatchedFolders, call.GetValue(options.Watch)?.Select(Path.GetFullPath).ToArray());

        settings.Feed.Feeds = call.GetValue(options.Feeds) is { Length: > 0 } feeds
            ? Enum.Parse<Feeds>(string.Join(',', feeds), ignoreCase: true)
            : Feeds.None;
        (settings.Feed.BaseAddress, settings.Feed.PollInterval) =
            (call.GetValue(options.FeedAddress), call.GetValue(options.FeedInterval));

        settings.Dmdata.ApiKey = call.GetResult(options.Dmdata) is null ? null : terminal.Variable(DmdataCommand.KeyVariable);
        (settings.Dmdata.BaseAddress, settings.Dmdata.Connections) =
            (call.GetValue(options.DmdataAddress), call.GetValue(options.DmdataConnections) ?? 1);
        Fill(settings.Dmdata.Classifications, call.GetValue(options.Dmdata));
    }

    private void Greet(IServiceProvider services, TerminalLog log, bool hasToken)
    {
        if (IsDemo && call.GetValue(options.State) is { } state)
        {
            log.Say($"The demo does not open {state}.");
        }

        if (services.GetRequiredService<Receiver>().LocalEndPoint is { } socket)
        {
            log.Say($"Listening on {socket}.");
        }

        // A browser cannot be sent to the address that stands for all of the machine's.
        string address = services.GetRequiredService<IServer>().Features
            .GetRequiredFeature<IServerAddressesFeature>().Addresses
            .Single()
            .Replace("//0.0.0.0:", "//127.0.0.1:", StringComparison.Ordinal)
            .Replace("//[::]:", "//[::1]:", StringComparison.Ordinal);
        log.Say($"Board:    {address}/{(hasToken ? " (add ?token=TOKEN)" : "")}");
        log.Say($"Captions: {address}/captions{(IsDemo ? "?status=drill" : "")}");
        log.Say($"Map:      {address}/map{(IsDemo ? "?status=drill" : "")}");
        if (DemoToken is { } token)
        {
            log.Say($"Desk:     press 操作 on the board, and give the token {token}");
        }
    }
}
