using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;

namespace JmaFast.Hosting;

/// <summary>
/// Decides who may use the endpoints, and gives every answer its security headers. No refusal quotes the request.
/// </summary>
internal sealed class HttpGuard(ReceiverState state, ILogger<Receiver> log)
{
    private const string NeedsToken =
        "Set JmaFast:Http:Token, or set JmaFast:Http:AllowAnonymous to serve other machines without one.";

    private readonly UnknownParameters _unknownParameters = new(log);

    /// <summary>Whether any endpoint has been mapped.</summary>
    public bool IsInUse { get; set; }

    private ReceiverHttpOptions Options => state.Options.Http;

    private bool IsForThisMachineOnly => Options is { Token: null, AllowAnonymous: false };

    private string[] Origins => field ??= [.. Options.AllowedOrigins.Select(origin => OptionsCheck.OriginOf(origin)!)];

    private string ContentPolicy => field ??=
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; " +
        $"require-trusted-types-for 'script'; frame-ancestors {string.Join(' ', ["'self'", .. Origins])}; connect-src 'self'";

    /// <summary>
    /// Stops the start of a server that other machines can reach, unless that is provided for. Each request is checked as well.
    /// </summary>
    public void CheckServerAddresses(IServiceProvider services)
    {
        ICollection<string> addresses = services.GetService<IServer>()?.Features.Get<IServerAddressesFeature>()?.Addresses ?? [];
        if (IsInUse
            && IsForThisMachineOnly
            && addresses.FirstOrDefault(address => !IsLocal(BindingAddress.Parse(address))) is { } open)
        {
            throw new OptionsValidationException(
                "", typeof(ReceiverOptions), [$"The server listens on {open}, which other machines can reach. {NeedsToken}"]);
        }
    }

    /// <summary>Answers a request if it is admitted, and refuses it otherwise.</summary>
    public async Task AnswerAsync(HttpContext context, Route route)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        try
        {
            Admit(context, route.Access);
            if (HttpMethods.IsOptions(context.Request.Method))
            {
                context.Response.StatusCode = StatusCodes.Status204NoContent;
                return;
            }

            _unknownParameters.Report(context, route);
            await route.Answer(context).ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is BadHttpRequestException or ReceiverStoreException && !context.Response.HasStarted)
        {
            context.Response.StatusCode =
                (fault as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status503ServiceUnavailable;
            if (route.Access == Access.Operator)
            {
                log.OperatorRefused(context.Connection.RemoteIpAddress, route.Pattern, fault.Message);
            }

            await (route.Refuse ?? RefuseInPlainTextAsync)(context, fault.Message).ConfigureAwait(false);
        }
    }

    public static Task RefuseInPlainTextAsync(HttpContext context, string cause)
    {
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(cause + "\n", context.RequestAborted);
    }

    private static bool IsLocal(BindingAddress address) => address.IsUnixPipe || address.IsNamedPipe || IsLoopback(address.Host);

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(Plain(address)));

    private static IPAddress Plain(IPAddress address) => address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;

    // Comparing hashes takes the same time for every guess, whatever its length.
    private static bool IsSame(string? given, string token) =>
        CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(given ?? "")), SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    private static void RequireToken(HttpContext context, bool isGiven, string advice)
    {
        if (!isGiven)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            throw new BadHttpRequestException($"Token refused. {advice}", StatusCodes.Status401Unauthorized);
        }
    }

    private void Admit(HttpContext context, Access access)
    {
        HttpRequest request = context.Request;
        if (IsForThisMachineOnly && context.Connection.RemoteIpAddress is { } client && !IPAddress.IsLoopback(Plain(client)))
        {
            throw new BadHttpRequestException($"Only this machine is served. {NeedsToken}", StatusCodes.Status403Forbidden);
        }

        // Otherwise a web page could point a name of its own at this machine, and read the answers.
        if (!IsOwnHost(context))
        {
            throw new BadHttpRequestException("The Host header is not among the allowed hosts.");
        }

        // A browser sends Origin for a module script even from the same page, and that no longer matches once a
        // proxy has rewritten Host.
        AdmitOrigin(context, refusesOthers: access != Access.Anyone);
        if (access == Access.Anyone || HttpMethods.IsOptions(request.Method))
        {
            return;
        }

        string? bearer = request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var value]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? value : null;
        if (access == Access.Operator)
        {
            string token = Options.OperatorToken
                ?? throw new BadHttpRequestException(
                    "The operator's routes are off, because no operator's token is set.", StatusCodes.Status403Forbidden);
            RequireToken(context, IsSame(bearer, token), "Give the operator's token as 'Authorization: Bearer TOKEN'.");
        }
        else if (Options.Token is { } token)
        {
            // A plus sign in an address becomes a space unless it is escaped, and no token has a space.
            bool isGiven = IsSame(bearer, token) || IsSame(request.Query["token"].ToString().Replace(' ', '+'), token);
            RequireToken(context, isGiven, "Give the token as 'Authorization: Bearer TOKEN' or as '?token=TOKEN'.");
        }
    }

    private bool IsOwnHost(HttpContext context)
    {
        HostString host = context.Request.Host;
        return IsLoopback(host.Host)
            || (IPAddress.TryParse(host.Host, out IPAddress? address)
                && context.Connection.LocalIpAddress is { } local
                && Plain(local).Equals(Plain(address)))
            || (host.HasValue
                && HostString.MatchesAny(host.Value, [.. Options.AllowedHosts.Select(allowed => new StringSegment(allowed))]));
    }

    private void AdmitOrigin(HttpContext context, bool refusesOthers)
    {
        // Behind a proxy that ends TLS, the page's scheme is not the request's.
        string origin = context.Request.Headers.Origin.ToString();
        if (origin == ""
            || (origin.Split("://", 2) is [_, var authority]
                && authority.Equals(context.Request.Host.Value, StringComparison.OrdinalIgnoreCase)))
        {
            return;
        }

        if (Origins.Contains(origin))
        {
            IHeaderDictionary headers = context.Response.Headers;
            headers.AccessControlAllowOrigin = origin;
            headers.AccessControlAllowHeaders = "Authorization, Content-Type, Last-Event-ID";
            headers.AccessControlExposeHeaders = UnknownParameters.Header;
            headers.Vary = "Origin";
        }
        else if (refusesOthers)
        {
            throw new BadHttpRequestException(
                "The page's origin is not among the allowed origins.", StatusCodes.Status403Forbidden);
        }
    }
}
