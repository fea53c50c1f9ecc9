namespace JmaFast;

/// <summary>What a stream gave: a telegram, or why one could not be read.</summary>
public sealed class TelegramResult
{
    internal TelegramResult(Telegram? telegram, in TelegramError error)
    {
        Telegram = telegram;
        Error = error;
    }

    /// <summary>The telegram, which can be kept; null for an error.</summary>
    public Telegram? Telegram { get; }

    /// <summary>The fault, when there is no telegram.</summary>
    public TelegramError Error { get; }

    /// <summary>Gives the telegram and the error.</summary>
    public void Deconstruct(out Telegram? telegram, out TelegramError error) => (telegram, error) = (Telegram, Error);
}
