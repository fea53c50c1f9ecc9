using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using System.Web;

namespace JmaFast.TestSupport;

/// <summary>One request to a <see cref="DmdataServer"/>.</summary>
/// <param name="Line">Its method and path.</param>
/// <param name="Query">Its query.</param>
/// <param name="At">When it came, by the server's clock.</param>
internal sealed record DmdataRequest(string Line, NameValueCollection Query, DateTimeOffset At);

/// <summary>
/// A stand-in for DMDATA.JP on loopback: the REST calls, two WebSocket servers, tickets that work once, and a contract's slots.
/// </summary>
internal sealed class DmdataServer : IDisposable
{
    public const string Key = "AKe.invented-key";
    public const string TicketStart = "Tik.secret";

    private static readonly string[] Plans =
        ["eew.forecast", "eew.warning", "telegram.earthquake", "telegram.volcano", "telegram.weather"];

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<string, int> _tickets = new();
    private readonly ConcurrentDictionary<int, JsonNode> _orders = new();
    private readonly ConcurrentQueue<DmdataSocket> _sockets = new();
    private readonly ConcurrentStack<DmdataItem> _listed = new();
    private readonly ConcurrentQueue<DmdataRequest> _requests = new();
    private readonly Channel<DmdataSocket> _accepted = Channel.CreateUnbounded<DmdataSocket>();
    private readonly Lock _lock = new();
    private int _lastId;

    public DmdataServer()
    {
        _listener.Start();
        Address = new Uri($"http://{_listener.LocalEndpoint}/v2/");
        _ = Task.Run(AcceptAsync);
    }

    public static TimeSpan Timeout { get; } = TimeSpan.FromSeconds(30);

    public static DateTimeOffset Start { get; } = new(2027, 9, 1, 1, 0, 0, TimeSpan.Zero);

    public Uri Address { get; }

    public int Slots { get; set; } = 2;

    public TimeProvider Clock { get; set; } = TimeProvider.System;

    /// <summary>The classifications that a new connection is not granted.</summary>
    public string[] Ungranted { get; set; } = [];

    /// <summary>The classifications whose contract has ended.</summary>
    public string[] Ended { get; set; } = [];

    public bool WritesIdsAsStrings { get; set; }

    /// <inheritdoc cref="DmdataSocket.AnswersPings"/>
    public bool AnswersPings { get; set; }

    /// <summary>The server, 0 or 1, that refuses connections because it is restarting.</summary>
    public int? RegionDown { get; set; }

    /// <summary>Sees each request, such as <c>POST /v2/socket</c>, and may give a response in place of the usual one.</summary>
    public Func<string, byte[]?>? Intercept { get; set; }

    /// <summary>The body of the last request for a ticket.</summary>
    public JsonNode? LastOrder { get; private set; }

    public DmdataRequest[] Requests => [.. _requests];

    /// <summary>The requests so far, each as its method and path, except the routine ones for the contracts.</summary>
    public string[] Log => [.. _requests.Select(request => request.Line).Where(line => line != "GET /v2/contract")];

    /// <summary>The ids of the telegrams that have been asked for, in order.</summary>
    public string[] Fetched =>
    [
        .. Log.Where(line => line.StartsWith("GET /data/", StringComparison.Ordinal)).Select(line => line["GET /data/".Length..]),
    ];

    /// <summary>It has each socket as soon as that has been greeted.</summary>
    public DmdataSocket[] OpenSockets
    {
        get
        {
            lock (_lock)
            {
                return [.. _sockets.Where(socket => socket.IsOpen)];
            }
        }
    }

    public static byte[] Error(int status, string message = "An invented fault.", string headers = "") =>
        Json(
            status,
            new JsonObject { ["status"] = "error", ["error"] = new JsonObject { ["message"] = message, ["code"] = status } },
            headers);

    /// <summary>The next connection, once it has been greeted.</summary>
    public Task<DmdataSocket> NextSocketAsync() => _accepted.Reader.ReadAsync().AsTask().WaitAsync(Timeout);

    /// <summary>Puts telegrams in the list, the oldest first, without sending them.</summary>
    public void List(params DmdataItem[] items) => _listed.PushRange(items);

    public void Dispose() => _listener.Dispose();

    private static byte[] Json(int status, JsonObject body, string headers = "") =>
        FeedServer.Response(status, Wire.Bytes(body.ToJsonString()), "Content-Type: application/json\r\n" + headers);

    private static byte[] Items(IEnumerable<JsonObject> items) =>
        Json(200, new JsonObject { ["status"] = "ok", ["items"] = new JsonArray([.. items]) });

    private static async Task<string> ReadHeadAsync(NetworkStream stream)
    {
        var head = new StringBuilder();
        for (byte[] next = new byte[1]; head.Length < 4
            || head.ToString(head.Length - 4, 4) != "\r\n\r\n"; head.Append((char)next[0]))
        {
            await stream.ReadExactlyAsync(next);
        }

        return head.ToString();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            Socket client = await _listener.AcceptSocketAsync();
            client.NoDelay = true;
            _ = Task.Run(() => ServeAsync(client));
        }
    }

    private async Task ServeAsync(Socket client)
    {
        await using var stream = new NetworkStream(client, ownsSocket: true);
        string[] lines = (await ReadHeadAsync(stream)).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        var headers = lines[1..].Select(line => line.Split(": ", 2))
            .ToDictionary(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);
        byte[] body = new byte[int.Parse(headers.GetValueOrDefault("Content-Length", "0"), CultureInfo.InvariantCulture)];
        await stream.ReadExactlyAsync(body);

        var target = new Uri(Address, lines[0].Split(' ')[1]);
        NameValueCollection query = HttpUtility.ParseQueryString(target.Query);
        string request = $"{lines[0].Split(' ')[0]} {target.AbsolutePath}";
        _requests.Enqueue(new(request, query, Clock.GetUtcNow()));

        // A ticket is spent even if the attempt fails.
        int? socketId = _tickets.TryRemove(query["ticket"] ?? "", out int id) ? id : null;
        if (Intercept?.Invoke(request) is { } response)
        {
            await stream.WriteAsync(response);
        }
        else if (request == "GET /v2/websocket")
        {
            await UpgradeAsync(stream, headers, socketId);
        }
        else
        {
            await stream.WriteAsync(
                headers.GetValueOrDefault("Authorization") == "Basic " + Convert.ToBase64String(Wire.Bytes(Key + ":"))
                    ? Answer(request, query, body)
                    : Error(401));
        }
    }

    private byte[] Answer(string request, NameValueCollection query, byte[] body) => request.Split('/') switch
    {
        ["POST ", "v2", "socket"] => _sockets.Count(socket => socket.HoldsSlot) >= Slots ? Error(409) : IssueTicket(body),
        ["DELETE ", "v2", "socket", string id] => Delete(id),
        ["GET ", "v2", "socket"] => Items(
            _sockets.Where(socket => socket.HoldsSlot)
                .Select(each => new JsonObject { ["id"] = each.Id, ["appName"] = $"{_orders[each.Id]["appName"]}" })),
        ["GET ", "v2", "contract"] =>
            Items(Plans.Select(name => new JsonObject { ["classification"] = name, ["isValid"] = !Ended.Contains(name) })),
        ["GET ", "v2", "telegram"] => ListPage(query),
        ["GET ", "data", string id] when _listed.FirstOrDefault(item => item.Id == id) is { } item =>
            FeedServer.Response(200, item.Content),
        _ => Error(404),
    };

    private byte[] IssueTicket(byte[] order)
    {
        int id = Interlocked.Increment(ref _lastId);
        LastOrder = _orders[id] = JsonNode.Parse(order)!;
        string ticket = $"{TicketStart}{id}";
        _tickets[ticket] = id;
        var websocket = new JsonObject
        {
            ["id"] = WritesIdsAsStrings ? (JsonNode)$"{id}" : id,
            ["url"] = $"ws://{_listener.LocalEndpoint}/v2/websocket?ticket={ticket}",
            ["protocol"] = new JsonArray("dmdata.v2"),
            ["expiration"] = 300,
        };
        return Json(200, new JsonObject { ["status"] = "ok", ["ticket"] = ticket, ["websocket"] = websocket });
    }

    private byte[] Delete(string id)
    {
        DmdataSocket? socket = _sockets.FirstOrDefault(socket => $"{socket.Id}" == id && socket.HoldsSlot);
        socket?.HoldsSlot = false;
        return socket is null ? Error(404) : Json(200, new JsonObject { ["status"] = "ok" });
    }

    private byte[] ListPage(NameValueCollection query)
    {
        int limit = int.Parse(query["limit"] ?? "20", CultureInfo.InvariantCulture);
        DmdataItem[] all = [.. _listed];
        string[]? classifications = query["classification"]?.Split(','), types = query["type"]?.Split(',');
        string[] cursor = query["cursorToken"]?.Split(' ', 2) ?? [];
        DmdataItem[] items = [.. all
            .SkipLast(cursor is ["after", var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 0)
            .Where(item =>
                classifications?.Contains(item.Classification) != false && (!item.IsTest || query["test"] == "including"))
            .Where(
                item => types is [var prefix]
                    ? item.Type.StartsWith(prefix, StringComparison.Ordinal)
                    : types?.Contains(item.Type) != false)
            .SkipWhile(item => cursor is ["from", var id] && id != item.Id)];
        return limit > 100 || types?.Length > 5 ? Error(400) : Json(200, new JsonObject
        {
            ["status"] = "ok",
            ["responseTime"] = Clock == TimeProvider.System ? null : $"{Clock.GetUtcNow().UtcDateTime:s}.000Z",
            ["items"] = new JsonArray([.. items.Take(limit).Select(item => item.ToListed(Address))]),
            ["nextToken"] = items.Length > limit && cursor is not ["after", _] ? $"from {items[limit].Id}" : null,
            ["nextPooling"] = $"after {all.Length}",
        });
    }

    private string StartOf(int id)
    {
        IEnumerable<string> granted =
            _orders[id]["classifications"]!.AsArray().Select(name => $"{name}").Except(Ungranted).Except(Ended);
        return new JsonObject
        {
            ["type"] = "start",
            ["classifications"] = new JsonArray([.. granted.Select(name => (JsonNode)name)]),
            ["socketId"] = id,
        }
            .ToJsonString();
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Security", "CA5350", Justification = "The WebSocket handshake is defined with SHA-1.")]
    private async Task UpgradeAsync(NetworkStream stream, Dictionary<string, string> headers, int? id)
    {
        int region = OpenSockets.Any(socket => socket.Region == 0) ? 1 : 0;
        if (region == RegionDown
            || headers.GetValueOrDefault("Sec-WebSocket-Protocol") != "dmdata.v2"
            || headers.ContainsKey("Authorization"))
        {
            await stream.WriteAsync(FeedServer.Response(503, []));
            return;
        }

        string accept = Convert.ToBase64String(
            SHA1.HashData(Wire.Bytes(headers["Sec-WebSocket-Key"] + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11")));
        await stream.WriteAsync(Wire.Bytes(
            $"HTTP/1.1 101 X\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Accept: {accept}\r\n"
            + "Sec-WebSocket-Protocol: dmdata.v2\r\n\r\n"));
        DmdataSocket socket;
        Task greeting;
        lock (_lock)
        {
            socket = new DmdataSocket(
                id ?? 0, OpenSockets.Any(other => other.Region == 0) ? 1 : 0, stream)
            { AnswersPings = AnswersPings };
            greeting = id is null ? socket.FailAsync(4404) : socket.SendAsync(StartOf(id.Value));
            _sockets.Enqueue(socket);
        }

        using (socket)
        {
            await greeting;
            _accepted.Writer.TryWrite(socket);
            await socket.ReadAsync();
        }
    }
}
