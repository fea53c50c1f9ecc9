using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace JmaFast.Sources;

/// <summary>What the server gives for one attempt to connect.</summary>
internal sealed class SocketTicket(string? socketId, Uri address)
{
    public string? SocketId => socketId;

    /// <summary>It holds the ticket, and so must never be shown.</summary>
    public Uri Address => address;
}

/// <summary>One telegram of the list.</summary>
internal sealed record ListedTelegram(DataHead Head, DateTimeOffset? ReceivedAt, string Link, string Author);

/// <summary>One page of the list.</summary>
/// <param name="Items">Its telegrams, the newest first.</param>
/// <param name="Older">The cursor of the next page; null if there is none.</param>
/// <param name="Newer">The cursor that asks for only what is listed later.</param>
/// <param name="AnsweredAt">The time on the server's clock.</param>
internal sealed record ListPage(ListedTelegram[] Items, string? Older, string? Newer, DateTimeOffset? AnsweredAt);

/// <summary>DMDATA's REST calls and the opening of a WebSocket. Each failure is a <see cref="DmdataException"/>.</summary>
internal sealed class DmdataApi(DmdataClientOptions options, DmdataAccess access) : IDisposable
{
    public const int PageSize = 100;

    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromMinutes(5);

    private readonly RequestPace _pace = new(options.RequestSpacing, options.TimeProvider);

    private readonly HttpClient _http = new(new SocketsHttpHandler
    {
        // A redirect or a proxy must not take the key to another host.
        AllowAutoRedirect = false,
        UseProxy = !options.BaseAddress.IsLoopback,
        AutomaticDecompression = DecompressionMethods.GZip,
        UseCookies = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(10),
    })
    {
        Timeout = options.RequestTimeout,
        MaxResponseContentBufferSize = Math.Max(options.ParserOptions.MaxSize, 1 << 20),
        DefaultRequestHeaders = { UserAgent = { new ProductInfoHeaderValue("JmaFast", null) } },
    };

    public Task<SocketTicket> GetTicketAsync(int connection, CancellationToken cancellation)
    {
        var request = new JsonObject
        {
            ["classifications"] = ArrayOf(options.Classifications),
            ["test"] = options.IncludesDrillsAndTests ? "including" : "no",
            ["appName"] = options.AppName,
            ["formatMode"] = "raw",
        };
        if (options.DataTypeCodes.Count > 0)
        {
            request["types"] = ArrayOf(options.DataTypeCodes);
        }

        return CallAsync(HttpMethod.Post, "socket", request, Read, cancellation);

        SocketTicket Read(JsonElement reply) =>
            new(
                TextOf(reply, "websocket", "id"),
                access.SocketAddressOf(TextOf(reply, "websocket", "url"), TextOf(reply, "ticket"), connection));
    }

    public async Task<WebSocket> ConnectAsync(SocketTicket ticket, CancellationToken cancellation)
    {
        var socket = new ClientWebSocket();
        socket.Options.AddSubProtocol("dmdata.v2");
        socket.Options.KeepAliveInterval = TimeSpan.Zero;
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timer.CancelAfter(options.RequestTimeout);
        try
        {
            await socket.ConnectAsync(ticket.Address, _http, timer.Token).ConfigureAwait(false);
            return socket;
        }
        catch (Exception exception) when (exception is WebSocketException or OperationCanceledException)
        {
            socket.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw access.FaultOf(exception);
        }
    }

    public Task FreeSlotAsync(string socketId, CancellationToken cancellation) =>
        SendAsync(
            HttpMethod.Delete, new Uri(options.BaseAddress, $"socket/{Uri.EscapeDataString(socketId)}"), null, cancellation);

    /// <summary>The ids of the account's open sockets that have our name.</summary>
    public Task<string[]> ListNamesakesAsync(CancellationToken cancellation) => CallAsync<string[]>(
        HttpMethod.Get,
        $"socket?status=open&limit={PageSize}",
        null,
        reply =>
        [
            .. ItemsOf(reply)
                .Where(socket => TextOf(socket, "appName") == options.AppName)
                .Select(socket => TextOf(socket, "id"))
                .OfType<string>(),
        ],
        cancellation);

    /// <summary>The classification of each plan, and whether the account has a contract for it.</summary>
    public Task<ILookup<string?, bool>> ListContractsAsync(CancellationToken cancellation) => CallAsync(
        HttpMethod.Get,
        "contract",
        null,
        reply => ItemsOf(reply).ToLookup(plan => TextOf(plan, "classification"), plan => TextOf(plan, "isValid") == "true"),
        cancellation);

    /// <summary>One page of the list of our classifications.</summary>
    /// <param name="types">Up to five data type codes, or the start of one; empty for all.</param>
    /// <param name="cursor">A cursor of an earlier page with the same types; null for the newest telegrams.</param>
    /// <param name="cancellation">Stops the call.</param>
    public Task<ListPage> ListAsync(string[] types, string? cursor, CancellationToken cancellation)
    {
        static string Parameter(string name, params string[] values) =>
            values.Length == 0 ? "" : $"&{name}={string.Join(',', values.Select(Uri.EscapeDataString))}";

        string path = $"telegram?limit={PageSize}&test={(options.IncludesDrillsAndTests ? "including" : "no")}"
            + Parameter("classification", options.ListedClassifications)
            + Parameter("type", types)
            + Parameter("cursorToken", cursor is null ? [] : [cursor]);
        return CallAsync(HttpMethod.Get, path, null, Read, cancellation);

        static ListPage Read(JsonElement reply) => new(
            [.. ItemsOf(reply).Select(ReadItem).Where(item => item.Head.Id.Length > 0)],
            TextOf(reply, "nextToken") is { Length: > 0 } older ? older : null,
            TextOf(reply, "nextPooling") is { Length: > 0 } newer ? newer : null,
            TimeOf(TextOf(reply, "responseTime")));
    }

    public Task<byte[]> FetchAsync(Uri address, CancellationToken cancellation) =>
        SendAsync(HttpMethod.Get, address, null, cancellation);

    public void Dispose() => _http.Dispose();

    private static JsonArray ArrayOf(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    private static ListedTelegram ReadItem(JsonElement item)
    {
        var head = new DataHead(
            TextOf(item, "id") ?? "",
            TextOf(item, "classification") ?? "",
            TextOf(item, "head", "type") ?? "",
            TextOf(item, "head", "test") == "true",
            TextOf(item, "format") == "xml");
        DateTimeOffset? time = TimeOf(TextOf(item, "receivedTime") ?? TextOf(item, "head", "time"));
        return new ListedTelegram(head, time, TextOf(item, "url") ?? "", TextOf(item, "head", "author") ?? "");
    }

    private static JsonElement.ArrayEnumerator ItemsOf(JsonElement reply) => reply.GetProperty("items").EnumerateArray();

    private static DateTimeOffset? TimeOf(string? text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? time
            : null;

    /// <summary>The string, number or boolean at a path, as text; null for anything else.</summary>
    private static string? TextOf(JsonElement value, params ReadOnlySpan<string> path)
    {
        foreach (string name in path)
        {
            if (value.ValueKind != JsonValueKind.Object || !value.TryGetProperty(name, out value))
            {
                return null;
            }
        }

        return value.ValueKind switch
        {
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
            _ => null,
        };
    }

    private static bool IsBadJson(Exception exception) =>
        exception is JsonException or InvalidOperationException or KeyNotFoundException;

    private async Task<T> CallAsync<T>(
        HttpMethod method, string path, JsonObject? request, Func<JsonElement, T> read, CancellationToken cancellation)
    {
        byte[] body = await SendAsync(method, new Uri(options.BaseAddress, path), request, cancellation).ConfigureAwait(false);
        try
        {
            using var reply = JsonDocument.Parse(body);
            return TextOf(reply.RootElement, "status") == "error"
                ? throw DmdataCodes.FaultOf(
                    int.TryParse(TextOf(reply.RootElement, "error", "code"), CultureInfo.InvariantCulture, out int code)
                        ? code
                        : null,
                    ExplanationIn(body))
                : read(reply.RootElement);
        }
        catch (Exception exception) when (IsBadJson(exception))
        {
            throw new DmdataException("The server's answer is not the JSON of DMDATA's API.");
        }
    }

    private async Task<byte[]> SendAsync(HttpMethod method, Uri address, JsonObject? content, CancellationToken cancellation)
    {
        await _pace.WaitForTurnAsync(cancellation).ConfigureAwait(false);
        try
        {
            using var request = new HttpRequestMessage(method, address)
            {
                Headers = { Authorization = new AuthenticationHeaderValue("Basic", access.Credentials) },
            };
            request.Content = content is null
                ? null
                : new StringContent(content.ToJsonString(), new MediaTypeHeaderValue("application/json"));
            using HttpResponseMessage response = await _http.SendAsync(request, cancellation).ConfigureAwait(false);
            byte[] body = await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
            TimeSpan retryAfter = response.Headers.RetryAfter?.Delta ?? default;
            return response.IsSuccessStatusCode
                ? body
                : throw DmdataCodes.FaultOf(
                    (int)response.StatusCode,
                    ExplanationIn(body),
                    retryAfter < LongestRetryAfter ? retryAfter : LongestRetryAfter);
        }
        catch (Exception exception)
            when (exception is HttpRequestException or IOException or InvalidDataException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw access.FaultOf(exception);
        }
    }

    private string? ExplanationIn(byte[] body)
    {
        try
        {
            using var reply = JsonDocument.Parse(body);
            return TextOf(reply.RootElement, "status") == "error"
                ? access.Quote(TextOf(reply.RootElement, "error", "message") ?? "")
                : null;
        }
        catch (Exception exception) when (IsBadJson(exception))
        {
            return null;
        }
    }
}
