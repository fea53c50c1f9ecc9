using System.Collections.Frozen;
using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>Serves the embedded pages as they are. Nothing is ever written into them: their scripts get all data as JSON, and set it as text.</summary>
internal static class Pages
{
    private static readonly FrozenDictionary<string, byte[]> Files = typeof(Pages).Assembly.GetManifestResourceNames().ToFrozenDictionary(name => name, Read);

    // A wrong query is refused here, where a person sees it. A page whose stream is refused could only look disconnected, or stay blank.
    // The pages name their files by relative paths, so that they work under any prefix. That makes the last slash matter.
    public static Task BoardAsync(HttpContext context)
    {
        _ = Selection.Of(context.Request, default);
        return PathOf(context) is [.., not '/'] path ? RedirectAsync(context, $"./{path[(path.LastIndexOf('/') + 1)..]}/") : SendAsync(context, "board.html");
    }

    public static Task CaptionsAsync(HttpContext context)
    {
        _ = (Selection.Of(context.Request, default), Selection.LowestRankOf(context.Request));
        return PathOf(context).EndsWith('/') ? RedirectAsync(context, "../captions") : SendAsync(context, "captions.html");
    }

    public static Task AssetAsync(HttpContext context) =>
        context.Request.RouteValues["name"] is string name && Files.ContainsKey(name) && !name.EndsWith(".html", StringComparison.Ordinal)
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
