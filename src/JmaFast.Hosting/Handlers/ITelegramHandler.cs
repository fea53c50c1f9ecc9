namespace JmaFast.Hosting;

/// <summary>Acts on whole telegrams of every kind and prefecture, forecasts too. Duplicates have been dropped.</summary>
/// <remarks>
/// Each handler has a queue and a thread of its own, so it holds up no other. It gets one call at a time, early warnings and
/// tsunamis first. If it throws, the telegram is offered again. After a crash it may get a telegram a second time.
/// </remarks>
public interface ITelegramHandler
{
    /// <summary>Handles one telegram.</summary>
    /// <param name="telegram">The telegram, which you may keep.</param>
    /// <param name="cancellationToken">Cancelled when the host stops and will wait no longer.</param>
    ValueTask HandleAsync(ReceivedTelegram telegram, CancellationToken cancellationToken);
}
