using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace JmaFast.Hosting;

/// <summary>The receiver's health, for ASP.NET Core's health checks.</summary>
internal sealed class ReceiverHealthCheck(ReceiverState state) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(
            state.HasStarted && ReceiverHealth.Of(state) is var health
                ? new HealthCheckResult(health.Status, health.Summary)
                : HealthCheckResult.Unhealthy("The receiver has not started."));
}
