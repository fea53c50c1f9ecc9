using JmaFast.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Adds a receiver's endpoints and pages to a web application.</summary>
public static class JmaFastEndpointRouteBuilderExtensions
{
    /// <summary>
    /// Maps the board at <c>/</c>, the captions at <c>/captions</c>, <c>/health</c>, and the read-only API under <c>/api</c>. Call it on a route
    /// group to put them under a prefix. <see cref="ReceiverHttpOptions"/> says who may use them.
    /// </summary>
    /// <returns>A builder for conventions that apply to them all, such as <c>RequireAuthorization</c>.</returns>
    /// <exception cref="InvalidOperationException"><c>AddJmaFast</c> has not been called.</exception>
    public static IEndpointConventionBuilder MapJmaFast(this IEndpointRouteBuilder endpoints)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        IServiceProvider services = endpoints.ServiceProvider;
        HttpGuard guard = services.GetService<HttpGuard>() ?? throw new InvalidOperationException("Call AddJmaFast on the services before MapJmaFast.");
        guard.IsInUse = true;
        (var api, var changes, var screens) =
            (services.GetRequiredService<ApiEndpoints>(), services.GetRequiredService<ChangeStream>(), services.GetRequiredService<ScreenStreams>());

        RouteGroupBuilder group = endpoints.MapGroup("");
        Map("/", Pages.BoardAsync);
        Map("/captions", Pages.CaptionsAsync);
        Map("/assets/{name}", Pages.AssetAsync, needsToken: false);
        Map("/health", api.HealthAsync);
        Map("/api/situation", api.SituationAsync);
        Map("/api/telegrams", api.TelegramsAsync);
        Map("/api/telegrams/{id:long}", api.TelegramAsync);
        Map("/api/changes", changes.RunAsync);
        Map("/streams/board", screens.BoardAsync);
        Map("/streams/captions", screens.CaptionsAsync);
        return group;

        void Map(string pattern, RequestDelegate answer, bool needsToken = true) =>
            group.MapMethods(pattern, [HttpMethods.Get, HttpMethods.Head, HttpMethods.Options], context => guard.AnswerAsync(context, answer, needsToken));
    }
}
