using JmaFast.Hosting;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds a receiver of JMA telegrams to a host.</summary>
public static class JmaFastServiceCollectionExtensions
{
    /// <summary>
    /// Adds the <see cref="Receiver"/> as a hosted service, with a health check called <c>jmafast</c>. Its
    /// <see cref="ReceiverOptions"/> are bound from the configuration section <c>JmaFast</c>. A further call adds to the same
    /// receiver. It also adds an <see cref="ILogger{Receiver}"/> that never blocks or throws.
    /// </summary>
    /// <param name="services">The host's services. A <see cref="TimeProvider"/> among them is the receiver's clock.</param>
    /// <param name="configure">Adds handlers, and any sources that the configuration does not name.</param>
    public static IServiceCollection AddJmaFast(this IServiceCollection services, Action<ReceiverBuilder>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        if (services.FirstOrDefault(
            service => service.ServiceType == typeof(ReceiverBuilder))?.ImplementationInstance is not ReceiverBuilder builder)
        {
            builder = new ReceiverBuilder(services);
            services.AddSingleton(builder).AddLogging().AddMetrics().TryAddSingleton(TimeProvider.System);

            // A misspelt key would leave a source or a guard off in silence.
            services.AddOptions<ReceiverOptions>()
                .BindConfiguration("JmaFast", binder => binder.ErrorOnUnknownConfiguration = true)
                .ValidateOnStart();
            services.AddSingleton<IValidateOptions<ReceiverOptions>, OptionsCheck>();
            services.AddSingleton<ReceiverLog>()
                .AddSingleton<ILogger<Receiver>>(provider => provider.GetRequiredService<ReceiverLog>());
            services.AddSingleton<ReceiverMetrics>()
                .AddSingleton<ReceiverState>()
                .AddSingleton<HttpGuard>()
                .AddSingleton<ReceiverService>();
            services.AddSingleton<ApiEndpoints>()
                .AddSingleton<EventClients>()
                .AddSingleton<ChangeStream>()
                .AddSingleton<BoardStream>();
            services.AddSingleton<AirChannels>()
                .AddSingleton<AirEndpoints>()
                .AddSingleton<MapStream>()
                .AddSingleton<OperatorEndpoints>()
                .AddSingleton<AnnouncementStream>().AddSingleton<Routes>();
            services.AddSingleton(provider => new Receiver(provider.GetRequiredService<ReceiverState>()));
            services.AddHostedService(provider => provider.GetRequiredService<ReceiverService>());
            services.AddHealthChecks().AddCheck<ReceiverHealthCheck>("jmafast");
        }

        configure?.Invoke(builder);
        return services;
    }
}
