using System.Net;

namespace JmaFast.Hosting;

/// <summary>The running receiver. Take it from the host's services to ask what is in force.</summary>
public sealed class Receiver
{
    private readonly ReceiverState _state;

    internal Receiver(ReceiverState state) => _state = state;

    /// <summary>
    /// Where it listens for the socket procedure; null before the host has started, and without
    /// <see cref="ReceiverSocketOptions.Port"/>.
    /// </summary>
    public IPEndPoint? LocalEndPoint =>
        (_state.Sources.FirstOrDefault(source => source.Name == ConfiguredSources.ListenerName)?.Source
            as SocketListener)?.LocalEndPoint;

    /// <summary>
    /// What is in force now, in the whole country. In a handler, it already includes the changes that are being handled.
    /// </summary>
    /// <remarks>
    /// Just after a start it blocks until the stored telegrams have been read, because a part would read as an
    /// all-clear for the rest.
    /// </remarks>
    /// <param name="status">Whose situation it is: the real one, or that of drills or tests.</param>
    /// <exception cref="InvalidOperationException">
    /// The host has not started, so the stored telegrams have not been read.
    /// </exception>
    /// <exception cref="ReceiverStoreException">The store could not be read.</exception>
    public SituationSnapshot GetSnapshot(Status status = Status.Normal)
    {
        _state.StoreRead.GetAwaiter().GetResult();
        return _state.Intake.GetSnapshot(status);
    }
}
