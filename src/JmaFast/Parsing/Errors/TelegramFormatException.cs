namespace JmaFast;

/// <summary>A telegram could not be read.</summary>
/// <param name="error">Why and where.</param>
public sealed class TelegramFormatException(TelegramError error) : FormatException(error.ToString())
{
    /// <summary>Why and where.</summary>
    public TelegramError Error { get; } = error;
}
