using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace JmaFast.Hosting;

/// <summary>Collects a receiver's sources and handlers, inside <c>AddJmaFast</c>.</summary>
public sealed class ReceiverBuilder
{
    private readonly IServiceCollection _services;

    internal ReceiverBuilder(IServiceCollection services) => _services = services;

    /// <summary>
    /// How long alerts last, and how old a telegram may be. Its status is not used, because the receiver keeps
    /// a situation for each.
    /// </summary>
    public SituationOptions SituationOptions { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } =
        new();

    internal List<SourceRegistration> Sources { get; } = [];

    internal List<HandlerRegistration> Handlers { get; } = [];

    /// <summary>Changes the options, after they have been bound from the configuration.</summary>
    public ReceiverBuilder Configure(Action<ReceiverOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(configure);
        _services.Configure(configure);
        return this;
    }

    /// <summary>
    /// Adds a source besides those of <see cref="ReceiverOptions"/>. The receiver creates it at the start, and
    /// disposes of it at the end.
    /// </summary>
    /// <param name="name">Names it in the log and on the board. Its position is stored under this name.</param>
    /// <param name="create">
    /// Creates the source. If the source fails later, the others go on, and it is run again after a pause.
    /// </param>
    public ReceiverBuilder AddSource(string name, Func<SourceContext, ITelegramSource> create)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(create);
        Sources.Add(new(name, create));
        return this;
    }

    /// <summary>Adds a source that you have created, and that you dispose of.</summary>
    /// <param name="name">Names it in the log and on the board.</param>
    /// <param name="source">The source. If it fails, the others go on, and it is run again after a pause.</param>
    public ReceiverBuilder AddSource(string name, ITelegramSource source)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(source);
        Sources.Add(new(name, _ => source, IsOwned: false));
        return this;
    }

    /// <summary>Adds a handler of the changes to what is in force. It is a singleton of the host's services.</summary>
    public ReceiverBuilder AddChangeHandler<[DynamicallyAccessedMembers(
        DynamicallyAccessedMemberTypes.PublicConstructors)] THandler>(
        HandlerOptions? options = null)
        where THandler : class, IChangeHandler
    {
        _services.TryAddSingleton<THandler>();
        return Add(typeof(THandler).Name, options, services => new(services.GetRequiredService<THandler>().HandleAsync, null));
    }

    /// <summary>Adds a handler of the changes to what is in force. <see cref="IChangeHandler"/> says how it is called.</summary>
    public ReceiverBuilder AddChangeHandler(
        Func<IReadOnlyList<SituationChange>, CancellationToken, ValueTask> handler, HandlerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(handler);
        return Add($"handler {Handlers.Count + 1}", options, _ => new(handler, null));
    }

    /// <summary>Adds a handler of whole telegrams. It is a singleton of the host's services.</summary>
    public ReceiverBuilder AddTelegramHandler<[DynamicallyAccessedMembers(
        DynamicallyAccessedMemberTypes.PublicConstructors)] THandler>(
        HandlerOptions? options = null)
        where THandler : class, ITelegramHandler
    {
        _services.TryAddSingleton<THandler>();
        return Add(typeof(THandler).Name, options, services => new(null, services.GetRequiredService<THandler>().HandleAsync));
    }

    /// <summary>Adds a handler of whole telegrams. <see cref="ITelegramHandler"/> says how it is called.</summary>
    public ReceiverBuilder AddTelegramHandler(
        Func<ReceivedTelegram, CancellationToken, ValueTask> handler, HandlerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(handler);
        return Add($"handler {Handlers.Count + 1}", options, _ => new(null, handler));
    }

    /// <summary>Adds a handler that speaks announcements. It is a singleton of the host's services.</summary>
    /// <param name="options">What it announces. Its prefectures and its names are the receiver's own unless you set them.</param>
    public ReceiverBuilder AddAnnouncementHandler<[DynamicallyAccessedMembers(
        DynamicallyAccessedMemberTypes.PublicConstructors)] THandler>(
        AnnouncerOptions? options = null)
        where THandler : class, IAnnouncementHandler
    {
        _services.TryAddSingleton<THandler>();
        return Add(typeof(THandler).Name, null, services =>
            SpeakerOf(services.GetRequiredService<THandler>().HandleAsync, options, services));
    }

    /// <summary>Adds a handler that speaks announcements. <see cref="IAnnouncementHandler"/> says how it is called.</summary>
    /// <param name="handler">The handler.</param>
    /// <param name="options">What it announces. Its prefectures and its names are the receiver's own unless you set them.</param>
    public ReceiverBuilder AddAnnouncementHandler(
        Func<Announcement, CancellationToken, ValueTask> handler, AnnouncerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(handler);
        return Add($"handler {Handlers.Count + 1}", null, services => SpeakerOf(handler, options, services));
    }

    private static HandlerMethod SpeakerOf(
        Func<Announcement, CancellationToken, ValueTask> handler, AnnouncerOptions? options, IServiceProvider services) =>
        new(null, null, new(handler, options ?? new(), services.GetRequiredService<ReceiverState>()));

    private ReceiverBuilder Add(string defaultName, HandlerOptions? options, Func<IServiceProvider, HandlerMethod> resolve)
    {
        Handlers.Add(new(options?.Name ?? defaultName, options ?? new(), resolve));
        return this;
    }
}
