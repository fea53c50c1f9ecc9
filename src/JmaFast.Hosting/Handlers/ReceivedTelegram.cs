namespace JmaFast.Hosting;

/// <summary>
/// A telegram for an <see cref="ITelegramHandler"/>. Unlike the messages of a source, it owns its bytes and never expires.
/// </summary>
public sealed class ReceivedTelegram : SourceMessage
{
    private Task? _awaitedWork;

    /// <summary>Creates one, as for a test of your handler.</summary>
    public ReceivedTelegram(Telegram telegram, string origin, DateTimeOffset receivedAt, bool hasTestFlag = false)
    {
        ArgumentNullException.ThrowIfNull(telegram);
        ArgumentNullException.ThrowIfNull(origin);
        (Telegram, Origin, ReceivedAt, HasTestFlag) = (telegram, origin, receivedAt, hasTestFlag);
    }

    /// <summary>The parsed telegram.</summary>
    public Telegram Telegram { get; }

    /// <summary>
    /// Whether it is real, a drill or a test. One that its line flagged as a test is a test, whatever it says itself.
    /// </summary>
    public Status Status => Telegram.Report.GetStatus(HasTestFlag);

    /// <inheritdoc/>
    public override string Origin { get; }

    /// <inheritdoc/>
    public override DateTimeOffset ReceivedAt { get; }

    /// <inheritdoc/>
    public override bool HasTestFlag { get; }

    /// <inheritdoc cref="Telegram.Bytes"/>
    public override ReadOnlyMemory<byte> Body => Telegram.Bytes;

    /// <summary>Gives the telegram's view. It always succeeds.</summary>
    public override bool TryGetReport(out Report report, out TelegramError error)
    {
        report = Telegram.Report;
        error = default;
        return true;
    }

    /// <summary>
    /// Makes the telegram count as handled only once some work has succeeded. The handler gets its next telegram meanwhile.
    /// </summary>
    /// <remarks>If the work fails, or the process ends first, the telegram is offered again.</remarks>
    public override ValueTask AcknowledgeAfterAsync(Task work)
    {
        ArgumentNullException.ThrowIfNull(work);
        _awaitedWork = _awaitedWork is null ? work : Task.WhenAll(_awaitedWork, work);
        return default;
    }

    /// <summary>A copy for one call of one handler, which has no work of its own yet.</summary>
    internal ReceivedTelegram ForOneCall() => new(Telegram, Origin, ReceivedAt, HasTestFlag);

    internal Task WorkOrNothing() => _awaitedWork ?? Task.CompletedTask;
}
