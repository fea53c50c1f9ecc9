using System.Net;
using System.Text;

namespace JmaFast.Sources;

/// <summary>Decides where the key and the tickets may go, and keeps them out of every message.</summary>
internal sealed class DmdataAccess(DmdataClientOptions options)
{
    private const int LongestQuotation = 200;

    // Those of both connections, and of their last few attempts.
    private const int MostTickets = 32;

    private static readonly string[] Regions = ["ws-tokyo.api.dmdata.jp", "ws-osaka.api.dmdata.jp"];

    private readonly Lock _lock = new();
    private readonly Queue<string> _tickets = new();
    private readonly bool _usesDmdata = IsDmdata(options.BaseAddress, "https");

    /// <summary>The value of the Authorization header, after <c>Basic</c>.</summary>
    public string Credentials { get; } = Convert.ToBase64String(Encoding.UTF8.GetBytes(options.ApiKey + ":"));

    /// <summary>The REST server, for connection events.</summary>
    public DnsEndPoint Server => PeerOf(options.BaseAddress);

    public static DnsEndPoint PeerOf(Uri address) => new(address.Host, address.Port);

    /// <summary>The address of a link that may be fetched with the key, or null.</summary>
    public Uri? Resolve(string link) =>
        Uri.TryCreate(options.BaseAddress, link, out Uri? target)
        && (Uri.Compare(
            target,
            options.BaseAddress,
            UriComponents.SchemeAndServer,
            UriFormat.Unescaped,
            StringComparison.OrdinalIgnoreCase) == 0
            || (_usesDmdata && IsDmdata(target, "https")))
            ? target
            : null;

    /// <summary>The address at which one of the connections uses a ticket.</summary>
    /// <exception cref="DmdataException">The server gave no address that may be used.</exception>
    public Uri SocketAddressOf(string? url, string? ticket, int connection)
    {
        Uri.TryCreate(url, UriKind.Absolute, out Uri? address);
        lock (_lock)
        {
            IEnumerable<string> inQuery = (address?.Query ?? "").Split('&')
                .Where(pair => pair.Contains("ticket=", StringComparison.Ordinal))
                .Select(pair => pair.Split('=', 2)[1]);
            foreach (string secret in inQuery.SelectMany(value => new[] { value, Uri.UnescapeDataString(value) })
                .Append(ticket ?? "")
                .Distinct()
                .Where(value => value.Length > 0))
            {
                _tickets.Enqueue(secret);
                if (_tickets.Count > MostTickets)
                {
                    _tickets.Dequeue();
                }
            }
        }

        if (address is not { Scheme: "ws" or "wss", Host.Length: > 0 } || (_usesDmdata && !IsDmdata(address, "wss")))
        {
            throw new DmdataException(
                _usesDmdata
                    ? "The server gave no wss:// address on a host of DMDATA's."
                    : "The server gave no ws:// or wss:// address.");
        }

        return _usesDmdata && options.Connections > 1 ? new UriBuilder(address) { Host = Regions[connection] }.Uri : address;
    }

    /// <summary>Makes text from a server or an exception fit for a log: a server may echo what it was sent.</summary>
    public string Quote(string text)
    {
        lock (_lock)
        {
            foreach (string secret in _tickets.Append(Credentials.TrimEnd('='))
                .Append(options.ApiKey)
                .OrderByDescending(secret => secret.Length))
            {
                text = text.Replace(secret, "[hidden]", StringComparison.Ordinal);
            }
        }

        return SourceErrors.Printable(text.Length > LongestQuotation ? text[..LongestQuotation] + "…" : text);
    }

    /// <summary>A network's exception as a fault that can be logged.</summary>
    public DmdataException FaultOf(Exception exception) =>
        new(exception is OperationCanceledException
            ? "The server did not answer in time."
            : Quote(exception.GetBaseException().Message).TrimEnd('.') + ".");

    private static bool IsDmdata(Uri address, string scheme) =>
        address.Scheme == scheme
        && address.IsDefaultPort
        && address.IdnHost.EndsWith(".dmdata.jp", StringComparison.OrdinalIgnoreCase);
}
