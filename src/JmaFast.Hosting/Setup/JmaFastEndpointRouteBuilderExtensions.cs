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
        ApiEndpoints api = services.GetRequiredService<ApiEndpoints>();
        AirEndpoints air = services.GetRequiredService<AirEndpoints>();

        RouteGroupBuilder group = endpoints.MapGroup("");
        Map("/", Pages.BoardAsync);
        Map("/captions", Pages.CaptionsAsync, refuse: Pages.RefuseCaptionsAsync);
        Map("/assets/{name}", Pages.AssetAsync, isPublic: true);
        Map("/health", api.HealthAsync);
        Map("/api/situation", api.SituationAsync);
        Map("/api/telegrams", api.TelegramsAsync);
        Map("/api/telegrams/{id:long}", api.TelegramAsync);
        Map("/api/changes", services.GetRequiredService<ChangeStream>().RunAsync);
        Map("/api/air", air.AirAsync);
        Map("/api/as-run", air.AsRunAsync);
        Map("/streams/board", AlsoAsWebSocket(services.GetRequiredService<BoardStream>().RunAsync));
        Map("/streams/captions", AlsoAsWebSocket(air.CaptionsAsync));
        return group;

        void Map(string pattern, RequestDelegate answer, bool isPublic = false, Func<HttpContext, string, Task>? refuse = null) => group.MapMethods(
            pattern, [HttpMethods.Get, HttpMethods.Head, HttpMethods.Options], context => guard.AnswerAsync(context, answer, isPublic, refuse));

        RequestDelegate AlsoAsWebSocket(RequestDelegate stream)
        {
            IApplicationBuilder pipeline = endpoints.CreateApplicationBuilder().UseWebSockets();
            pipeline.Run(stream);
            return pipeline.Build();
        }
    }
}
