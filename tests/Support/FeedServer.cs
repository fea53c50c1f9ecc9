using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.TestSupport;

/// <summary>An entry of a test feed. Its number is its telegram's EventID and, unless it has a time, its minute.</summary>
internal sealed record FeedItem(int Id, string Title = "訓練")
{
    public DateTimeOffset Updated { get; init; } = FeedServer.TimeOf(Id);

    public string Link { get; init; } = $"../data/{Id}.xml";
}

/// <summary>
/// An HTTP server on loopback that serves feeds and telegrams. It is written by hand so that it can stall, or
/// break off a response.
/// </summary>
internal sealed class FeedServer : IDisposable
{
    private const string LastModified = "Wed, 01 Sep 2027 01:00:00 GMT";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<string, byte[]> _files = new();
    private readonly ConcurrentDictionary<string, Func<byte[], byte[]>> _faults = new();
    private readonly ConcurrentDictionary<string, TaskCompletionSource> _requested = new();
    private readonly ConcurrentQueue<string> _log = new();

    public FeedServer()
    {
        _listener.Start();
        Address = new Uri($"http://{_listener.LocalEndpoint}/feed/");
        _ = Task.Run(AcceptAsync);
    }

    public Uri Address { get; }

    /// <summary>
    /// Sees the file name of each request. It may hold the request up, and may give a response in place of the usual one.
    /// </summary>
    public Func<string, Task<byte[]?>>? Intercept { get; set; }

    /// <summary>A time so far ahead that no feed looks stalled by the real clock.</summary>
    public static DateTimeOffset TimeOf(int id) => new DateTimeOffset(2127, 9, 1, 0, 0, 0, TimeSpan.Zero).AddMinutes(id);

    public static byte[] Response(int status, byte[] body, string headers = "") =>
        [.. Bytes($"HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {body.Length}\r\n{headers}\r\n"), .. body];

    /// <summary>A feed of entries that are given in the order of their publication.</summary>
    public static byte[] Feed(IReadOnlyCollection<FeedItem> items, DateTimeOffset updated) => Bytes(
        $"<feed xmlns=\"http://www.w3.org/2005/Atom\"><updated>{updated:s}Z</updated>"
        + string.Concat(items.Reverse().Select(item =>
            $"<entry><title>{item.Title}</title><updated>{item.Updated:s}Z</updated><link rel=\"related\" href=\"other\"/>"
                + $"<link type=\"application/xml\" href=\"{item.Link}\"/></entry>"))
        + "</feed>");

    /// <summary>The requests answered since the last call, each as its file name and status, in name order.</summary>
    public string[] TakeLog()
    {
        string[] log = [.. _log.Order(StringComparer.Ordinal)];
        _log.Clear();
        return log;
    }

    /// <summary>Ends when a file is first asked for.</summary>
    public Task RequestedAsync(string file) => SignalOf(file).Task.WaitAsync(TimeSpan.FromSeconds(20));

    /// <summary>Serves a feed of the telegrams with these numbers, which are also their minutes, and those telegrams.</summary>
    public void Publish(string feed, params int[] ids) =>
        Publish(feed, id => new Uri(Address, $"../data/{id}.xml").ToString(), ids);

    public void Publish(string feed, Func<int, string> link, params int[] ids) =>
        PublishItems(feed, [.. ids.Order().Select(id => new FeedItem(id) { Link = link(id) })]);

    public void PublishItems(string feed, FeedItem[] items)
    {
        foreach (FeedItem item in items)
        {
            byte[] telegram =
                Telegram(item.Id.ToString(CultureInfo.InvariantCulture), title: item.Title == "訓練" ? "震度速報" : item.Title);
            _files[$"{item.Id}.xml"] = telegram;
            if (item.Link.Contains('_', StringComparison.Ordinal))
            {
                _files[Path.GetFileName(item.Link)] = telegram;
            }
        }

        _files[$"{feed}.xml"] = Feed(items, items.Max(item => item.Updated));
    }

    public void Serve(string file, byte[] content) => _files[file] = content;

    /// <summary>Answers the next request for a file with what <paramref name="response"/> makes of its content.</summary>
    public void FailOnce(string file, Func<byte[], byte[]> response) => _faults[file] = response;

    public void Dispose() => _listener.Dispose();

    private TaskCompletionSource SignalOf(string file) =>
        _requested.GetOrAdd(file, _ => new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));

    private async Task AcceptAsync()
    {
        while (true)
        {
            TcpClient client = await _listener.AcceptTcpClientAsync();
            _ = Task.Run(() => ServeAsync(client));
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using (client)
        using (var reader = new StreamReader(client.GetStream()))
        {
            var request = new List<string>();
            while (await reader.ReadLineAsync() is { Length: > 0 } line)
            {
                request.Add(line);
            }

            if (request.Count > 0)
            {
                string file = Path.GetFileName(request[0].Split(' ')[1]);
                SignalOf(file).TrySetResult();
                byte[] response = (Intercept is { } intercept ? await intercept(file) : null) ?? Answer(file, request);
                _log.Enqueue($"{file} {System.Text.Encoding.ASCII.GetString(response, 9, 3)}");
                await client.GetStream().WriteAsync(response);
            }
        }
    }

    private byte[] Answer(string file, List<string> request)
    {
        byte[]? content = _files.GetValueOrDefault(file);
        if (_faults.TryRemove(file, out Func<byte[], byte[]>? fault))
        {
            return fault(content ?? []);
        }

        if (content is null)
        {
            return Response(404, []);
        }

        string tag = $"\"{Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(content))}\"";
        bool isGzip = request.Contains("Accept-Encoding: gzip");
        return request.Contains($"If-None-Match: {tag}") && request.Contains($"If-Modified-Since: {LastModified}")
            ? Response(304, [])
            : Response(
                200,
                isGzip ? Gzip(content) : content,
                $"ETag: {tag}\r\nLast-Modified: {LastModified}\r\n{(isGzip ? "Content-Encoding: gzip\r\n" : "")}");
    }
}
