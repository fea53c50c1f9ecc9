namespace JmaFast.Hosting;

/// <summary>What the receiver offers to a source that it creates.</summary>
public sealed class SourceContext
{
    internal SourceContext(
        IServiceProvider services,
        TimeProvider clock,
        IFeedStateStore stateStore,
        DateTimeOffset? since,
        Action<ConnectionEvent> log) =>
        (Services, TimeProvider, StateStore, Since, OnConnectionEvent) = (services, clock, stateStore, since, log);

    /// <summary>The host's services.</summary>
    public IServiceProvider Services { get; }

    /// <summary>The receiver's clock. It is the host's, except while that is known to be wrong.</summary>
    public TimeProvider TimeProvider { get; }

    /// <summary>
    /// Keeps this source's position in the receiver's store. A position is never written ahead of the telegrams
    /// that came before it.
    /// </summary>
    public IFeedStateStore StateStore { get; }

    /// <summary>
    /// The time from which to fetch past telegrams: ten minutes before this source last worked without a gap, and at most a week
    /// ago. It is null if the source has never worked with this store.
    /// </summary>
    public DateTimeOffset? Since { get; }

    /// <summary>Writes an event to the receiver's log. Give it to the source's options.</summary>
    public Action<ConnectionEvent> OnConnectionEvent { get; }
}
