using System.Diagnostics.CodeAnalysis;

namespace JmaFast.Sources;

/// <summary>What a source hands over: a telegram, an error, or data that is no JMA XML.</summary>
/// <remarks>
/// A message, its bytes and its report are valid only until the handler's task ends. Call
/// <see cref="Report.ToOwned"/> to keep a telegram.
/// </remarks>
public abstract class SourceMessage
{
    /// <summary>
    /// How long a source that is stopping, or a connection that has ended, still waits for the work that its
    /// acknowledgements wait for.
    /// </summary>
    internal static readonly TimeSpan LastWaitForWork = TimeSpan.FromSeconds(2);

    private Task? _awaitedWork;

    /// <summary>Creates a message, for a source of your own.</summary>
    protected SourceMessage()
    {
    }

    /// <summary>Where it came from, for people to read: the peer's address and port, or the address that was fetched.</summary>
    public abstract string Origin { get; }

    /// <summary>When its last byte was read, by the source's clock.</summary>
    public abstract DateTimeOffset ReceivedAt { get; }

    /// <summary>
    /// Whether the line flags the transmission as a test. The telegram's own status may still say that it is real, so check both.
    /// </summary>
    public virtual bool HasTestFlag => false;

    /// <summary>Whether this is sound data that is no JMA XML, such as a fax. Its content is <see cref="Body"/>.</summary>
    public virtual bool IsRaw => false;

    /// <summary>
    /// Whether the source passes it on as soon as JMA has sent it, as far as the source knows. A receiver checks its clock
    /// against such telegrams, so a source that fetches past ones must give false for those.
    /// </summary>
    public virtual bool IsLive => true;

    /// <summary>The bytes of the telegram or of the raw data. For an error, the bytes at fault, if there are any.</summary>
    public abstract ReadOnlyMemory<byte> Body { get; }

    /// <summary>Whether the source calls <see cref="TakeAwaitedWork"/> after the handler.</summary>
    internal virtual bool CanHoldAcknowledgement => false;

    /// <summary>Gives the telegram, or why there is none.</summary>
    [SuppressMessage("Naming", "CA1716", Justification = "Every TryGetReport and TryParse in the library calls it error.")]
    public abstract bool TryGetReport(out Report report, out TelegramError error);

    /// <summary>
    /// Holds this message's acknowledgement back until some work has succeeded, such as storing it elsewhere. Call it in the
    /// handler, and await the result. If the work fails, the message is not acknowledged, so a sender that can repeat it does.
    /// </summary>
    /// <returns>
    /// With the library's sources, a task that has already ended: later messages are handed over while the work runs. With a
    /// source of your own, the work itself, unless you override this.
    /// </returns>
    public virtual ValueTask AcknowledgeAfterAsync(Task work)
    {
        ArgumentNullException.ThrowIfNull(work);
        if (!CanHoldAcknowledgement)
        {
            return new ValueTask(work);
        }

        _awaitedWork = _awaitedWork is null ? work : Task.WhenAll(_awaitedWork, work);
        return default;
    }

    /// <summary>
    /// Gives the work that the handler has named, and forgets it. It is null if there is none, or if it has succeeded already.
    /// </summary>
    internal Task? TakeAwaitedWork()
    {
        (Task? work, _awaitedWork) = (_awaitedWork, null);
        return work is { IsCompletedSuccessfully: false } ? work : null;
    }
}
