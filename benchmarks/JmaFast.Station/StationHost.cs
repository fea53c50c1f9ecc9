using System.Diagnostics;
using System.Net;
using JmaFast.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace JmaFast.Benchmarks;

/// <summary>
/// A user's receiver. Its handler prints the machine's monotonic clock for each early warning, which the
/// sending process reads too.
/// </summary>
internal static class StationHost
{
    public static async Task RunAsync(string store)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRoutingCore().AddJmaFast(receiver => receiver
            .Configure(options => (options.StorePath, options.Socket.Port) = (store, 0))
            .AddChangeHandler((changes, _) =>
            {
                long now = Stopwatch.GetTimestamp();
                if (changes[^1] is { IsEnd: false, Alert.Hazard: Hazard.Eew })
                {
                    Console.WriteLine(now);
                }

                return default;
            }));
        await using WebApplication app = builder.Build();
        app.MapJmaFast();
        await app.StartAsync();
        await Console.Error.WriteLineAsync(
            $"Listening on {app.Services.GetRequiredService<Receiver>().LocalEndPoint}.\nBoard: {app.Urls.Single()}/");
        await Task.Delay(Timeout.Infinite);
    }
}
