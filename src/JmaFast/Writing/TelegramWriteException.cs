namespace JmaFast;

/// <summary>
/// A telegram could not be written, because a member is missing, surplus or out of order, or because XML cannot hold a value.
/// </summary>
public sealed class TelegramWriteException : InvalidOperationException
{
    internal TelegramWriteException(string path, string cause)
        : base($"{path}: {cause}") => Path = path;

    /// <summary>
    /// The member at fault, such as <c>/Report/Body/Earthquake[2]/Magnitude/@type</c>. The message starts with it.
    /// </summary>
    public string Path { get; }
}
