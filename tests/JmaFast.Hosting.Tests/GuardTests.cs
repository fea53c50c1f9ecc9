using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace JmaFast.Hosting.Tests;

public sealed class GuardTests : RigTests
{
    private static readonly string[] Paths =
    [
        "/", "/captions", "/health", "/api/situation", "/api/changes", "/api/telegrams", "/api/telegrams/1", "/api/air",
        "/api/as-run", "/streams/board",
        "/api/announcements", "/streams/captions",
    ];

    [Theory]
    [InlineData("Host", "localhost:1", HttpStatusCode.OK)]
    [InlineData("Host", "[::1]", HttpStatusCode.OK)]
    [InlineData("Host", "board.example.jp:8080", HttpStatusCode.OK)]
    [InlineData("Host", "other.example", HttpStatusCode.BadRequest)]
    [InlineData("Host", "localhost.other.example", HttpStatusCode.BadRequest)]
    [InlineData("Host", "192.0.2.1", HttpStatusCode.BadRequest)]
    [InlineData("Origin", "https://news.example.jp", HttpStatusCode.OK)]
    [InlineData("Origin", "https://other.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task Only_known_hosts_and_origins_are_served(string header, string value, HttpStatusCode expected)
    {
        (Rig.Settings["Http:AllowedHosts:0"], Rig.Settings["Http:AllowedOrigins:0"]) =
            ("board.example.jp", "https://news.example.jp/");
        await StartWithATelegramAsync();

        await AssertEveryPathAsync(expected, request => request.Headers.Add(header, value), response => Assert.Equal(
            header == "Origin" && expected == HttpStatusCode.OK, response.Headers.Contains("Access-Control-Allow-Origin")));
    }

    [Fact]
    public async Task Every_answer_has_a_strict_policy_and_nothing_can_be_written()
    {
        await StartWithATelegramAsync();

        await AssertEveryPathAsync(HttpStatusCode.OK, _ => { }, response =>
        {
            Assert.Matches(
                "^default-src 'none';(?!.*(unsafe|\\*|http))", response.Headers.GetValues("Content-Security-Policy").Single());
            Assert.Equal("nosniff", response.Headers.GetValues("X-Content-Type-Options").Single());
        });
        await AssertEveryPathAsync(HttpStatusCode.MethodNotAllowed, request => request.Method = HttpMethod.Post);
    }

    [Fact]
    public async Task A_token_is_needed_everywhere_once_it_is_set()
    {
        Rig.Settings["Http:Token"] = "s3cret";
        await StartWithATelegramAsync();

        await AssertEveryPathAsync(HttpStatusCode.Unauthorized, _ => { });
        await AssertEveryPathAsync(HttpStatusCode.Unauthorized, request =>
            request.Headers.Authorization = new("Bearer", "s3cre"));
        await AssertEveryPathAsync(HttpStatusCode.OK, request => request.Headers.Authorization = new("Bearer", "s3cret"));
        await AssertEveryPathAsync(HttpStatusCode.OK, request => request.RequestUri = new($"{request.RequestUri}?token=s3cret"));
        await AssertEveryPathAsync(HttpStatusCode.NoContent, request => request.Method = HttpMethod.Options);
    }

    [Theory]
    [InlineData("false", HttpStatusCode.Forbidden)]
    [InlineData("true", HttpStatusCode.OK)]
    public async Task Another_machine_is_served_without_a_token_only_if_that_is_asked_for(
        string allowsAnonymous, HttpStatusCode expected)
    {
        Rig.Settings["Http:AllowAnonymous"] = allowsAnonymous;
        Rig.Map = app =>
        {
            app.Use((context, next) =>
            {
                context.Connection.RemoteIpAddress = IPAddress.Parse("192.0.2.7");
                return next(context);
            });
            app.MapJmaFast();
        };
        await StartWithATelegramAsync();

        await AssertEveryPathAsync(expected, _ => { });
    }

    [Fact]
    public async Task A_server_that_reports_an_open_address_does_not_start_without_a_token()
    {
        await Rig.StartAsync();
        using var server = new ServerThatBindsNothing("http://[::]:8080");
        await using ServiceProvider services = new ServiceCollection().AddSingleton<IServer>(server).BuildServiceProvider();

        var fault = Assert.Throws<OptionsValidationException>(() =>
            Rig.Services.GetRequiredService<HttpGuard>().CheckServerAddresses(services));
        Assert.Contains("JmaFast:Http:Token", fault.Message, StringComparison.Ordinal);
    }

    private async Task StartWithATelegramAsync()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Invented.Wajima, 3);
    }

    private async Task AssertEveryPathAsync(
        HttpStatusCode expected, Action<HttpRequestMessage> change, Action<HttpResponseMessage>? check = null)
    {
        foreach (string path in Paths)
        {
            using var request =
                new HttpRequestMessage(HttpMethod.Get, Rig.AddressOf(path)) { Headers = { ConnectionClose = true } };
            change(request);
            using HttpResponseMessage response = await Rig.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            Assert.Equal((path, expected), (path, response.StatusCode));
            check?.Invoke(response);
        }
    }

    private sealed class ServerThatBindsNothing : IServer
    {
        public ServerThatBindsNothing(string address) =>
            Features.Set<IServerAddressesFeature>(new ServerAddressesFeature { Addresses = { address } });

        public Microsoft.AspNetCore.Http.Features.IFeatureCollection Features { get; } =
            new Microsoft.AspNetCore.Http.Features.FeatureCollection();

        public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken)
            where TContext : notnull => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public void Dispose()
        {
        }
    }
}
