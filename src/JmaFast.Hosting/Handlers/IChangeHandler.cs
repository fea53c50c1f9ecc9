namespace JmaFast.Hosting;

/// <summary>Acts on the changes to what is in force, including expiries.</summary>
/// <remarks>
/// Each handler has a queue and a thread of its own, so it holds up no other. It gets one call at a time, early warnings and
/// tsunamis first. If it throws, the changes are offered again. After a crash it may get a change a second time.
/// </remarks>
public interface IChangeHandler
{
    /// <summary>Handles the changes that came from one telegram, or that fell due together.</summary>
    /// <param name="changes">One or more changes, in order.</param>
    /// <param name="cancellationToken">Cancelled when the host stops and will wait no longer.</param>
    ValueTask HandleAsync(IReadOnlyList<SituationChange> changes, CancellationToken cancellationToken);
}
