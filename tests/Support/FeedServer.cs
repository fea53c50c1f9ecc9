using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.TestSupport;

/// <summary>An HTTP server on loopback that serves feeds and telegrams. It is written by hand so that it can break off a response.</summary>
internal sealed class FeedServer : IDisposable
{
    private const string LastModified = "Wed, 01 Sep 2027 01:00:00 GMT";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<string, byte[]> _files = new();
    private readonly ConcurrentDictionary<string, Func<byte[], byte[]>> _faults = new();
    private readonly ConcurrentQueue<string> _log = new();

    public FeedServer()
    {
        _listener.Start();
        Address = new Uri($"http://{_listener.LocalEndpoint}/feed/");
        _ = Task.Run(ServeAsync);
    }

    public Uri Address { get; }

    public static DateTimeOffset TimeOf(int id) => new DateTimeOffset(2027, 9, 1, 0, 0, 0, TimeSpan.Zero).AddMinutes(id);

    public static byte[] Response(int status, byte[] body, string headers = "") =>
        [.. Bytes($"HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {body.Length}\r\n{headers}\r\n"), .. body];

    /// <summary>The requests since the last call, each as its file name and status.</summary>
    public string[] TakeLog()
    {
        string[] log = [.. _log];
        _log.Clear();
        return log;
    }

    /// <summary>Serves a feed of the telegrams with these numbers, which are also their minutes, and those telegrams.</summary>
    public void Publish(string feed, params int[] ids) => Publish(feed, id => new Uri(Address, $"../data/{id}.xml").ToString(), ids);

    public void Publish(string feed, Func<int, string> link, params int[] ids)
    {
        Array.ForEach(ids, id => _files[$"{id}.xml"] = Telegram(id.ToString(CultureInfo.InvariantCulture)));
        IEnumerable<string> entries = ids.OrderDescending().Select(id =>
            $"<entry><title>訓練</title><updated>{TimeOf(id):s}Z</updated><link rel=\"related\" href=\"other\"/><link type=\"application/xml\" href=\"{link(id)}\"/></entry>");
        _files[$"{feed}.xml"] = Bytes($"<feed xmlns=\"http://www.w3.org/2005/Atom\"><updated>{TimeOf(ids.Max()):s}Z</updated>{string.Concat(entries)}</feed>");
    }

    /// <summary>Answers the next request for a file with what <paramref name="response"/> makes of its content.</summary>
    public void FailOnce(string file, Func<byte[], byte[]> response) => _faults[file] = response;

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync()
    {
        while (true)
        {
            using TcpClient client = await _listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            var request = new List<string>();
            while (await reader.ReadLineAsync() is { Length: > 0 } line)
            {
                request.Add(line);
            }

            if (request.Count > 0)
            {
                string file = Path.GetFileName(request[0].Split(' ')[1]);
                byte[] response = Answer(file, request);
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
            : Response(200, isGzip ? Gzip(content) : content, $"ETag: {tag}\r\nLast-Modified: {LastModified}\r\n{(isGzip ? "Content-Encoding: gzip\r\n" : "")}");
    }
}
