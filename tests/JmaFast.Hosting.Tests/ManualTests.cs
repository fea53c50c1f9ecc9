using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace JmaFast.Hosting.Tests;

/// <summary>Runs the examples of the manual.</summary>
public sealed class ManualTests
{
    [Fact]
    public async Task The_first_program_prints_the_caption_of_a_drill()
    {
        using var output = new StringWriter();
        string[] args =
        [
            "--urls=http://127.0.0.1:0",
            "--Logging:LogLevel:Default=None",
            "--hostBuilder:reloadConfigOnChange=false",
            "--JmaFast:Socket:Port=0",
        ];

        // <example>
        WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
        builder.Services.AddJmaFast(receiver => receiver.AddChangeHandler(
            async (changes, cancellation) =>
            {
                foreach (CaptionPage page in Captions.Of(changes))
                {
                    await output.WriteLineAsync(page.ToString());
                }
            },
            new HandlerOptions { IncludesDrillsAndTests = true })); // Without this, the handler gets only real alerts.

        await using WebApplication app = builder.Build();
        app.MapJmaFast();
        await app.StartAsync();
        // </example>

        await SendAndStopAsync(app, Invented.Rain(DateTimeOffset.UtcNow, (Invented.Wajima, 3)).AsDrill());
        Assert.Equal("【訓練】レベル３大雨警報　石川県\n輪島市\n", output.ToString().ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task The_stations_service_prints_the_captions_of_its_prefecture()
    {
        using var folder = new TemporaryFolder();
        using var output = new StringWriter();
        string[] args =
        [
            "--urls=http://127.0.0.1:0", "--Logging:LogLevel:Default=None", "--hostBuilder:reloadConfigOnChange=false",
            $"--JmaFast:StorePath={folder.Path}/jma.db", "--JmaFast:Socket:Port=0", "--JmaFast:Prefectures:0=Ishikawa",
        ];

        // <example>
        WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
        builder.Services.AddJmaFast(receiver => receiver.AddChangeHandler(async (changes, cancellation) =>
        {
            foreach (CaptionPage page in Captions.Of(changes, new() { Prefectures = Prefecture.Ishikawa }))
            {
                await output.WriteLineAsync(page.ToString()); // your character generator goes here
            }
        }));

        await using WebApplication app = builder.Build();
        app.MapJmaFast();
        await app.StartAsync();
        // </example>

        await SendAndStopAsync(app, Invented.Rain(DateTimeOffset.UtcNow, (Invented.Muroto, 5), (Invented.Wajima, 3)));
        Assert.Equal("レベル３大雨警報　石川県\n輪島市\n", output.ToString().ReplaceLineEndings("\n"));
    }

    private static async Task SendAndStopAsync(WebApplication app, string telegram)
    {
        using var sender = new TcpClient();
        await sender.ConnectAsync(app.Services.GetRequiredService<Receiver>().LocalEndPoint!);
        await sender.GetStream().WriteAsync(Frames.Frame("bI", Frames.Payload(Wire.Bytes(telegram), isTest: false)));
        await SocketFrameWriter.ReadAcknowledgementAsync(sender.GetStream()).WaitAsync(Rig.Timeout);
        await app.StopAsync();
    }
}
