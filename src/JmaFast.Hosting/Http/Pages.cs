using System.Collections.Frozen;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// Serves the embedded pages as they are. Nothing is ever written into them: their scripts get all data as
/// JSON, and set it as text.
/// </summary>
internal static class Pages
{
    private static readonly FrozenDictionary<string, byte[]> Files = typeof(Pages).Assembly.GetManifestResourceNames()
        .Where(name => !name.EndsWith(".tsv", StringComparison.Ordinal)).ToFrozenDictionary(name => name, Read);

    // A wrong query is refused here, where a person sees it. A page whose stream is refused could only look disconnected.
    // The pages name their files by relative paths, so that they work under any prefix. That makes the last slash matter.
    public static Task BoardAsync(HttpContext context)
    {
        _ = Selection.Of(context.Request, default);
        return PathOf(context) is [.., not '/'] path
            ? RedirectAsync(context, $"./{path[(path.LastIndexOf('/') + 1)..]}/")
            : SendAsync(context, "board.html");
    }

    /// <summary>
    /// Gives a browser whose token is refused the board all the same. It has no data in it, and says what is wrong.
    /// </summary>
    public static Task RefuseBoardAsync(HttpContext context, string cause)
    {
        bool wantsPage = context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal)
            && PathOf(context).EndsWith('/');
        return wantsPage && context.Response.StatusCode == StatusCodes.Status401Unauthorized
            ? SendAsync(context, "board.html")
            : HttpGuard.RefuseInPlainTextAsync(context, cause);
    }

    /// <summary>Serves the captions or the map.</summary>
    public static Task OverlayAsync(HttpContext context, string name)
    {
        _ = ScreenOptions.Of(context.Request, default, null);
        return PathOf(context).EndsWith('/') ? RedirectAsync(context, $"../{name}") : SendAsync(context, $"{name}.html");
    }

    /// <summary>
    /// Answers with a page that shows nothing, because whatever this address serves is on air. The cause goes in
    /// a header and the log.
    /// </summary>
    public static Task RefuseOverlayAsync(HttpContext context, string cause)
    {
        context.RequestServices.GetRequiredService<ILogger<Receiver>>()
            .CaptionPageRefused(context.Connection.RemoteIpAddress, cause);
        context.Response.Headers["JmaFast-Error"] = string.Concat(cause.Select(c => c is >= ' ' and <= '~' ? c : '?'));
        return SendAsync(context, "blank.html");
    }

    public static Task AssetAsync(HttpContext context) =>
        context.Request.RouteValues["name"] is string name
            && Files.ContainsKey(name)
            && !name.EndsWith(".html", StringComparison.Ordinal)
            ? SendAsync(context, name)
            : throw new BadHttpRequestException("There is no such file.", StatusCodes.Status404NotFound);

    private static string PathOf(HttpContext context) => context.Request.PathBase.Add(context.Request.Path).ToUriComponent();

    private static Task RedirectAsync(HttpContext context, string relativePath)
    {
        context.Response.Redirect(relativePath + QueryString.Create(context.Request.Query));
        return Task.CompletedTask;
    }

    private static async Task SendAsync(HttpContext context, string name)
    {
        // An older Chromium does not take its own host's WebSockets for 'self'. The policy ends with that list, and the
        // host has been checked.
        if (name is "board.html" or "captions.html" or "map.html" && context.Request.Host.Value is [not '[', ..] host)
        {
            context.Response.Headers.ContentSecurityPolicy =
                $"{context.Response.Headers.ContentSecurityPolicy} ws://{host} wss://{host}";
        }

        context.Response.ContentType = Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        };
        context.Response.ContentLength = Files[name].Length;
        await context.Response.BodyWriter.WriteAsync(Files[name], context.RequestAborted).ConfigureAwait(false);
    }

    private static byte[] Read(string name)
    {
        using Stream file = typeof(Pages).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }
}
