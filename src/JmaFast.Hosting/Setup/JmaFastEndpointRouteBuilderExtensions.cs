using JmaFast.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Adds a receiver's endpoints and pages to a web application.</summary>
public static class JmaFastEndpointRouteBuilderExtensions
{
    /// <summary>
    /// Maps the board at <c>/</c>, the overlays <c>/captions</c> and <c>/map</c>, <c>/health</c>, <c>/metrics</c>,
    /// <c>/openapi.json</c> and the API under <c>/api</c>. Call it on a route group to put them under a prefix.
    /// <see cref="ReceiverHttpOptions"/> says who may use them.
    /// </summary>
    /// <returns>A builder for conventions that apply to them all, such as <c>RequireAuthorization</c>.</returns>
    /// <exception cref="InvalidOperationException"><c>AddJmaFast</c> has not been called.</exception>
    public static IEndpointConventionBuilder MapJmaFast(this IEndpointRouteBuilder endpoints)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        IServiceProvider services = endpoints.ServiceProvider;
        HttpGuard guard = services.GetService<HttpGuard>()
            ?? throw new InvalidOperationException("Call AddJmaFast on the services before MapJmaFast.");
        guard.IsInUse = true;

        RouteGroupBuilder group = endpoints.MapGroup("");
        foreach (JmaFast.Hosting.Route route in services.GetRequiredService<Routes>().All(AlsoAsWebSocket))
        {
            string[] methods = route.Body is null
                ? [HttpMethods.Get, HttpMethods.Head, HttpMethods.Options]
                : [HttpMethods.Post, HttpMethods.Options];
            IEndpointConventionBuilder endpoint =
                group.MapMethods(route.Pattern, methods, context => guard.AnswerAsync(context, route));

            // An application may have a route of its own with one of these common names, and that must go on working.
            if (route.Pattern is "/map" or "/metrics" or "/openapi.json")
            {
                endpoint.WithOrder(1);
            }
        }

        return group;

        RequestDelegate AlsoAsWebSocket(RequestDelegate stream)
        {
            IApplicationBuilder pipeline = endpoints.CreateApplicationBuilder().UseWebSockets();
            pipeline.Run(stream);
            return pipeline.Build();
        }
    }
}
