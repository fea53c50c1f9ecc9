using System.Net;
using System.Net.Http.Headers;

namespace JmaFast.Sources;

/// <summary>What a server said of a version of a file, for asking whether there is a newer one.</summary>
internal sealed record Validators(string? ETag, DateTimeOffset? LastModified);

/// <summary>The outcome of a request: content, a failure, or neither where the file has not changed.</summary>
internal sealed record Fetched(byte[]? Content = null, Validators? Validators = null, string? Failure = null)
{
    /// <summary>Whether the host asks for a pause.</summary>
    public bool IsRefused { get; init; }

    /// <summary>How long a pause, if it says.</summary>
    public TimeSpan? RetryAfter { get; init; }
}

/// <summary>Fetches files from one host and port, and from no other.</summary>
internal sealed class HostFetcher(FeedClientOptions options) : IDisposable
{
    private const int MostRedirects = 5;

    private readonly HttpClient _http = new(options.Transport ?? new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.GZip,
        UseCookies = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(10),
    })
    {
        Timeout = options.RequestTimeout,
        MaxResponseContentBufferSize = options.ParserOptions.MaxSize,
        DefaultRequestHeaders = { UserAgent = { new ProductInfoHeaderValue("JmaFast", null) } },
    };

    /// <summary>The address to fetch for a link, or null where that leads to another host or port.</summary>
    public static Uri? Resolve(Uri home, Uri from, string link)
    {
        if (!Uri.TryCreate(from, link, out Uri? target) || target.Scheme is not ("http" or "https")
            || !target.Host.Equals(home.Host, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // JMA's feeds have linked with http:// while served with https://, and such a link must not lower the protection.
        bool isUsualPort = target.IsDefaultPort && home.IsDefaultPort;
        string scheme = isUsualPort && target.Scheme == "https" ? "https" : home.Scheme;
        return (isUsualPort || target.Port == home.Port)
            && Uri.TryCreate($"{scheme}://{home.Authority}{target.PathAndQuery}", UriKind.Absolute, out Uri? own)
            ? own
            : null;
    }

    public async Task<Fetched> FetchAsync(Uri address, Validators? known, CancellationToken cancellation)
    {
        try
        {
            for (int redirects = 0; redirects <= MostRedirects; redirects++)
            {
                using var request =
                    new HttpRequestMessage(HttpMethod.Get, address) { Headers = { IfModifiedSince = known?.LastModified } };
                if (known?.ETag is { } tag)
                {
                    request.Headers.TryAddWithoutValidation("If-None-Match", tag);
                }

                using HttpResponseMessage response = await _http.SendAsync(request, cancellation).ConfigureAwait(false);
                if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308)
                    || response.Headers.Location is not { } location)
                {
                    return await ReadAsync(response, known is not null, cancellation).ConfigureAwait(false);
                }

                if (Resolve(options.BaseAddress, address, location.OriginalString) is not { } next)
                {
                    return new Fetched(Failure: "The server redirects to another host, which is not followed.");
                }

                address = next;
            }

            return new Fetched(Failure: "The server redirects too many times.");
        }
        catch (Exception exception)
            when (exception is HttpRequestException or IOException or InvalidDataException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            return new Fetched(
                Failure: exception is OperationCanceledException
                    ? "The request timed out."
                    : $"The request failed: {exception.GetBaseException().Message.TrimEnd('.')}.");
        }
    }

    public void Dispose() => _http.Dispose();

    private async Task<Fetched> ReadAsync(HttpResponseMessage response, bool isConditional, CancellationToken cancellation) =>
        response.StatusCode switch
        {
            HttpStatusCode.NotModified when isConditional => new Fetched(),
            HttpStatusCode.OK => new Fetched(
                await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false),
                new Validators(
                    response.Headers.NonValidated.TryGetValues("ETag", out HeaderStringValues tag) ? tag.ToString() : null,
                    response.Content.Headers.LastModified)),
            var status => new Fetched(Failure: $"The server answered with status {(int)status}.")
            {
                IsRefused = status is HttpStatusCode.TooManyRequests or HttpStatusCode.Forbidden
                    || response.Headers.RetryAfter is not null,

                // A date is the server's, so it is compared with the server's clock.
                RetryAfter = response.Headers.RetryAfter is { } after
                    ? after.Delta ?? after.Date - (response.Headers.Date ?? options.TimeProvider.GetUtcNow())
                    : null,
            },
        };
}
