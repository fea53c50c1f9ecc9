namespace JmaFast.Hosting;

/// <summary>
/// The receiver's store cannot be used: it is damaged, is from a newer release, or is open in another process.
/// It is left as it is.
/// </summary>
public sealed class ReceiverStoreException : IOException
{
    internal ReceiverStoreException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
