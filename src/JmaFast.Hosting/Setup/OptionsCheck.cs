using System.Globalization;
using System.Net;
using Microsoft.Extensions.Options;

namespace JmaFast.Hosting;

/// <summary>Reads the settings that are written as text, and names every fault in the options.</summary>
internal sealed class OptionsCheck(ReceiverBuilder builder) : IValidateOptions<ReceiverOptions>
{
    private const long SmallestStore = 64 * 1024;

    public static PrefectureSet PrefecturesOf(ReceiverOptions options) =>
        [.. options.Prefectures.Select(name =>
            Prefecture.TryParseName(name, out Prefecture prefecture) ? prefecture : throw new FormatException(name))];

    public static IPNetwork? NetworkOf(string text)
    {
        if (IPAddress.TryParse(text, out IPAddress? address))
        {
            return new IPNetwork(address, 8 * address.GetAddressBytes().Length);
        }

        return IPNetwork.TryParse(text, out IPNetwork network)
            ? network
            : null;
    }

    public static DnsEndPoint? SenderOf(string text) =>
        text.LastIndexOf(':') is > 0 and var colon
        && text[..colon].Trim('[', ']') is var host and not ("0.0.0.0" or "::")
        && Uri.CheckHostName(host) != UriHostNameType.Unknown
        && ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) && port > 0
            ? new DnsEndPoint(host, port)
            : null;

    /// <summary>An origin as a browser writes it; null if the text is none.</summary>
    public static string? OriginOf(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? uri)
        && uri is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" }
        && uri.GetLeftPart(UriPartial.Authority) is var origin && System.Text.Ascii.IsValid(origin)
            ? origin
            : null;

    public ValidateOptionsResult Validate(string? name, ReceiverOptions options) =>
        FaultsOf(options).ToArray() is { Length: > 0 } faults
            ? ValidateOptionsResult.Fail(faults)
            : ValidateOptionsResult.Success;

    private static IEnumerable<string> FaultsOf(ReceiverSocketOptions socket)
    {
        if (socket.Port is < 0 or > IPEndPoint.MaxPort)
        {
            yield return $"JmaFast:Socket:Port must be from 0 to {IPEndPoint.MaxPort}.";
        }

        if (!IPAddress.TryParse(socket.Address, out IPAddress? address))
        {
            yield return $"JmaFast:Socket:Address must be an IP address, not '{socket.Address}'.";
        }
        else if (!IPAddress.IsLoopback(address) && socket.AllowedPeers.Count == 0)
        {
            yield return $"Whoever can reach the socket port can put an alert on air. To listen on {address}, "
                + "list the senders in JmaFast:Socket:AllowedPeers.";
        }

        foreach (string peer in socket.AllowedPeers.Where(peer => NetworkOf(peer) is null))
        {
            yield return $"JmaFast:Socket:AllowedPeers takes IP addresses and networks, not '{peer}'.";
        }

        foreach (string sender in socket.Senders.Where(sender => SenderOf(sender) is null))
        {
            yield return $"A sender to connect to is written as host:port, not as '{sender}'.";
        }
    }

    private static IEnumerable<string> FaultsOf(ReceiverHttpOptions http)
    {
        foreach ((string name, string? token) in new[] { ("HTTP", http.Token), ("operator's", http.OperatorToken) })
        {
            if (token is not null && (token.Length == 0 || token.Any(c => c is <= ' ' or > '~')))
            {
                yield return $"The {name} token must be printable ASCII without spaces, and must not be empty.";
            }
        }

        if (http.OperatorToken is not null && http.OperatorToken == http.Token)
        {
            yield return "The operator's token must differ from the HTTP token, which every screen has in its address.";
        }

        foreach (string host in http.AllowedHosts.Where(
            host => host != "*" && Uri.CheckHostName(host.TrimStart('*', '.').Trim('[', ']')) == UriHostNameType.Unknown))
        {
            yield return $"An allowed host is a name without a port, such as board.example.jp, not '{host}'.";
        }

        foreach (string origin in http.AllowedOrigins.Where(origin => OriginOf(origin) is null))
        {
            yield return $"An allowed origin is written as https://news.example.jp, not as '{origin}'.";
        }
    }

    // The sources' own options know their rules.
    private static IEnumerable<string> FaultsOf(string section, Action build)
    {
        try
        {
            build();
            return [];
        }
        catch (ArgumentException fault)
        {
            return [$"JmaFast:{section}: {fault.Message}"];
        }
    }

    private IEnumerable<string> FaultsOf(ReceiverOptions options)
    {
        if (options.StorePath is { } path && string.IsNullOrWhiteSpace(path))
        {
            yield return "JmaFast:StorePath is empty. Name a file, or leave the setting out.";
        }

        // U+FFFD is what a decoder puts for bytes that it cannot read.
        if (options.StorePath is { } name && name.AsSpan().ContainsAny('\uFFFD', '\0') && !File.Exists(name))
        {
            yield return "JmaFast:StorePath is garbled. Save the file that sets it as UTF-8, and not as Shift_JIS.";
        }

        if (options.WatchedFolders.Any(folder =>
            string.IsNullOrWhiteSpace(folder) || folder.Contains('\0', StringComparison.Ordinal)))
        {
            yield return "JmaFast:WatchedFolders has an entry that is no path.";
        }

        if (options.AsRunRetention < TimeSpan.FromDays(1))
        {
            yield return "JmaFast:AsRunRetention must be at least 1 day, because a restart reads the as-run log.";
        }

        // A shorter one would let a late copy bring back a warning whose lifting has been dropped.
        if (options.Retention < builder.SituationOptions.MaxAge)
        {
            yield return $"JmaFast:Retention must be at least {builder.SituationOptions.MaxAge.TotalDays} days, "
                + "for which a late telegram is still applied.";
        }

        if (options.MaxStoreSize < SmallestStore)
        {
            yield return $"JmaFast:MaxStoreSize must be at least {SmallestStore} bytes.";
        }

        if (options.SilenceTimeout <= TimeSpan.Zero)
        {
            yield return "JmaFast:SilenceTimeout must be positive.";
        }

        if (builder.Sources.Count == 0 && !ConfiguredSources.Of(options).Any())
        {
            yield return "The receiver has no source. Set JmaFast:Socket:Port, Socket:Senders, Feed:Feeds, "
                + "Dmdata:ApiKey or WatchedFolders, or call AddSource.";
        }

        IEnumerable<string> others =
        [
            .. options.Prefectures.Where(name => !Prefecture.TryParseName(name, out _))
                .Select(name => $"JmaFast:Prefectures takes names or codes such as 石川県, Ishikawa or 17, not '{name}'."),
            .. ConfiguredSources.Of(options)
                .Concat(builder.Sources)
                .CountBy(source => source.Name)
                .Where(named => named.Value > 1)
                .Select(named =>
                    $"Two sources are called '{named.Key}'. Each needs its own name, under which its position is stored."),
            .. FaultsOf(options.Socket),
            .. FaultsOf(options.Http),
            .. options.Feed.Feeds == Feeds.None
                ? []
                : FaultsOf("Feed", () => ConfiguredSources.FeedOptionsOf(options.Feed, null)),
            .. options.Dmdata.ApiKey is null ? [] : FaultsOf("Dmdata", () => ConfiguredSources.DmdataOptionsOf(options, null)),
        ];
        foreach (string fault in others)
        {
            yield return fault;
        }
    }
}
