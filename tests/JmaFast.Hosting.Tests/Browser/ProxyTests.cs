using System.Diagnostics;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>The pages behind nginx, which rewrites <c>Host</c> unless it is told not to.</summary>
public sealed class ProxyTests(Chromium browser) : RigTests, IClassFixture<Chromium>
{
    [BrowserFact(Needs = "nginx")]
    public Task The_pages_work_behind_a_plain_proxy() => ShowThroughProxyAsync("");

    [BrowserFact(Needs = "nginx")]
    public Task They_work_behind_one_that_passes_WebSockets_on() =>
        ShowThroughProxyAsync(
            "proxy_http_version 1.1; proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection $http_connection;");

    private async Task ShowThroughProxyAsync(string directives)
    {
        await Rig.StartAsync();
        using var folder = new TemporaryFolder();
        int port = ServeProcess.FreePort();
        string configuration = folder.Write("nginx.conf", Wire.Bytes($$"""
            daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}
            http {
              access_log off; client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
              server { listen 127.0.0.1:{{port}}; location /jma/ { proxy_pass http://127.0.0.1:{{Rig.Port}}/; {{directives}} } }
            }
            """));
        using Process nginx = Process.Start(
            new ProcessStartInfo(
                InstalledProgram.Find("nginx") ?? "nginx",
                ["-p", folder.Path, "-c", configuration])
            { RedirectStandardError = true })!;
        try
        {
            // Its first notice comes once it listens.
            Assert.Contains(
                "[notice]", await nginx.StandardError.ReadLineAsync().WaitAsync(Rig.Timeout), StringComparison.Ordinal);
            await using Screen captions = await Screen.OpenAsync(browser, new($"http://127.0.0.1:{port}/jma/captions"));
            await Rig.SendAsync(now => Eew(now));
            await captions.WaitForTextAsync(".page", "緊急地震速報");

            await using Screen board = await Screen.OpenAsync(browser, new($"http://127.0.0.1:{port}/jma/"));
            await board.WaitForTextAsync(".alerts", "高知県東部");
        }
        finally
        {
            nginx.Kill();
            await nginx.WaitForExitAsync();
        }
    }
}
