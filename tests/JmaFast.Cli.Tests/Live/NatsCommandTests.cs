using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace JmaFast.Cli.Tests;

public class NatsCommandTests
{
    [NatsFact]
    public async Task Every_live_command_publishes_even_what_it_does_not_print()
    {
        using NatsServer nats = await NatsServer.StartAsync();
        using var feeds = new FeedServer();
        using var dmdata = new DmdataServer();
        string[] publish = ["--publish", nats.Url, "--status", "normal"];
        await using var relay = new RunningTool(["nats", nats.Url, "--consumer", "relay", .. publish]);
        await using var station =
            new RunningTool("nats", nats.Url, "--consumer", "station", "--output", "decode", "--count", "3");

        feeds.Publish("eqvol", 1);
        Assert.Equal(
            0, (await Tool.RunAsync(["feed", "eqvol", "--once", "--base-address", $"{feeds.Address}", .. publish])).Status);
        Assert.Contains("intensityFlash", await station.ReadLineAsync(), StringComparison.Ordinal);

        await using var client = new RunningTool(
            DmdataCommandTests.WithKey(DmdataServer.Key), ["dmdata", "--base-address", $"{dmdata.Address}", .. publish]);
        await (await dmdata.NextSocketAsync()).SendAsync(DmdataItem.Eew("1") with { Content = Sample.Of("eew") });
        Assert.Contains("eewWarning", await station.ReadLineAsync(), StringComparison.Ordinal);

        await using var listen = new RunningTool(["listen", "--port", "0", .. publish]);
        Assert.Equal(
            0,
            (await Tool.PipeAsync(Sample.Of("tsunami-warning"), "replay", "-", "--port", await listen.ReadPortAsync())).Status);
        Assert.Contains("tsunamiWarning", await station.ReadLineAsync(), StringComparison.Ordinal);
        Assert.Equal((0, 0), (await station.Status, await relay.StopAsync()));
    }

    [NatsFact]
    public async Task TLS_with_a_client_certificate_and_a_password_from_the_environment_work()
    {
        using var folder = new TemporaryFolder();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        using X509Certificate2 certificate =
            request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        (string cert, string keyFile) = (
            folder.Write("cert.pem", Wire.Bytes(certificate.ExportCertificatePem())),
            folder.Write("key.pem", Wire.Bytes(key.ExportPkcs8PrivateKeyPem())));
        using NatsServer nats = await NatsServer.StartAsync(
            $"tls {{ cert_file: '{cert}', key_file: '{keyFile}', ca_file: '{cert}', verify: true }}\nauthorization {{ user: "
            + $"station, password: right }}");
        using var feeds = new FeedServer();
        feeds.Publish("eqvol", 1);
        var variables = new Dictionary<string, string>
        {
            ["NATS_URL"] = $"tls://127.0.0.1:{nats.Port}",
            ["NATS_USER"] = "station",
            ["NATS_PASSWORD"] = "right",
            ["NATS_CA"] = cert,
            ["NATS_CERT"] = cert,
            ["NATS_KEY"] = keyFile,
        };

        await using var feed = new RunningTool(
            "feed", "eqvol", "--base-address", $"{feeds.Address}", "--publish", $"tls://station:right@127.0.0.1:{nats.Port}",
            "--nats-ca", cert,
            "--nats-cert", cert, "--nats-key", keyFile);
        await using var station =
            new RunningTool(
                terminal => terminal with { Variables = variables.GetValueOrDefault },
                "nats",
                "--consumer",
                "a",
                "--output",
                "decode");

        Assert.Contains("intensityFlash", await station.ReadLineAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Without_a_server_a_telegram_is_still_printed_and_the_run_says_that_it_was_not_stored()
    {
        using var feeds = new FeedServer();
        using var closed =
            new System.Net.Sockets.Socket(System.Net.Sockets.SocketType.Stream, System.Net.Sockets.ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        int port = ((IPEndPoint)closed.LocalEndPoint!).Port;
        feeds.Publish("eqvol", 1);
        await using var feed = new RunningTool(
            "feed",
            "eqvol",
            "--base-address",
            $"{feeds.Address}",
            "--output",
            "decode",
            "--publish",
            $"nats://user:secret@127.0.0.1:{port}");

        Assert.Contains("intensityFlash", await feed.ReadLineAsync(), StringComparison.Ordinal);
        Assert.Matches(
            $@"^Publishing to 127\.0\.0\.1:{port}: The connection failed: (?!.*secret)", await feed.ReadErrorLineAsync());
        Assert.Equal(1, await feed.StopAsync());
        Assert.Equal(
            "jmafast: The run has ended, and JetStream has not stored 1 of its telegrams.", await feed.ReadErrorLineAsync());
    }

    [Theory]
    [InlineData("--consumer", "nats", "nats://127.0.0.1:1")]
    [InlineData("--consumer takes", "nats", "nats://127.0.0.1:1", "--consumer", "a.b")]
    [InlineData("No telegram has a subject", "nats", "nats://127.0.0.1:1", "--consumer", "a", "--subject", "jma.eew")]
    [InlineData("The server takes", "nats", "http://user:secret@127.0.0.1:1", "--consumer", "a")]
    [InlineData("--publish takes", "listen", "--port", "0", "--publish", "user:secret@")]
    [InlineData("--nats-creds takes", "listen", "--port", "0", "--nats-creds", "missing.creds")]
    public async Task A_wrong_call_names_its_cause_and_no_password(string cause, params string[] args)
    {
        Tool tool = await Tool.RunAsync(args);

        Assert.Equal(2, tool.Status);
        Assert.Contains(cause, tool.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", tool.Error, StringComparison.Ordinal);
    }
}
