namespace JmaFast.Sources.Tests;

/// <summary>Where the key and the tickets may go with DMDATA's own address. Nothing here opens a connection.</summary>
public sealed class DmdataAccessTests
{
    private const string Socket = "wss://ws003.api.dmdata.jp/v2/websocket?ticket=T1";

    [Theory]
    [InlineData("https://data.api.dmdata.jp/v1/abc", true)]
    [InlineData("http://data.api.dmdata.jp/v1/abc", false)]
    [InlineData("https://data.api.dmdata.jp:8443/v1/abc", false)]
    [InlineData("https://dmdata.jp.example/v1/abc", false)]
    [InlineData("https://not-dmdata.jp/v1/abc", false)]
    [InlineData("https://data.api.dmdata.jp@other.example/", false)]
    [InlineData("//other.example/abc", false)]
    public void The_key_goes_only_to_DMDATAs_hosts_over_TLS(string link, bool isAllowed) =>
        Assert.Equal(isAllowed, AccessOf(1).Resolve(link) is not null);

    [Fact]
    public void A_key_for_another_base_address_does_not_go_to_DMDATA() =>
        Assert.Null(
            new DmdataAccess(new() { ApiKey = "k", BaseAddress = new("http://127.0.0.1:1/v2/") })
                .Resolve("https://data.api.dmdata.jp/v1/abc"));

    [Theory]
    [InlineData(1, 0, Socket)]
    [InlineData(2, 0, "wss://ws-tokyo.api.dmdata.jp/v2/websocket?ticket=T1")]
    [InlineData(2, 1, "wss://ws-osaka.api.dmdata.jp/v2/websocket?ticket=T1")]
    public void Two_connections_go_to_Tokyo_and_Osaka(int connections, int number, string expected) =>
        Assert.Equal(expected, AccessOf(connections).SocketAddressOf(Socket, "T1", number).ToString());

    [Theory]
    [InlineData("ws://ws003.api.dmdata.jp/?ticket=T1")]
    [InlineData("wss://other.example/?ticket=T1")]
    [InlineData(null)]
    public void A_ticket_goes_to_no_other_host(string? url) =>
        Assert.DoesNotContain(
            "T1",
            Assert.Throws<DmdataException>(() => AccessOf(1).SocketAddressOf(url, "T1", 0)).Message,
            StringComparison.Ordinal);

    private static DmdataAccess AccessOf(int connections) => new(new() { ApiKey = "k", Connections = connections });
}
