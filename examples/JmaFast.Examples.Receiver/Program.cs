using System.Net;
using JmaFast.Examples.Receiver;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

if (args is not [string first, string second]
    || !IPEndPoint.TryParse(first, out IPEndPoint? main)
    || !IPEndPoint.TryParse(second, out IPEndPoint? backup))
{
    Console.Error.WriteLine("Give the ADDRESS:PORT of the main sender and of the backup.");
    return 2;
}

HostApplicationBuilder builder = Host.CreateApplicationBuilder();
builder.Services.AddHostedService(_ => new AlertService(main, backup, Console.Out, Console.Error));
await builder.Build().RunAsync();
return 0;
