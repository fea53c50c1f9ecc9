namespace JmaFast.Sources;

/// <summary>
/// A fault in talking to DMDATA. One that no new attempt can cure ends the run, and the others are told as connection events.
/// Its message never holds the key or a ticket, and for that reason it has no inner exception.
/// </summary>
public sealed class DmdataException : Exception
{
    internal DmdataException(string message, int? code = null)
        : base(message) => Code = code;

    /// <summary>The HTTP status, such as 401, or the WebSocket's error code, such as 4807; null if DMDATA gave none.</summary>
    public int? Code { get; }

    /// <summary>Whether trying again is of no use.</summary>
    internal bool IsFinal { get; init; }

    /// <summary>How long the server asks the client to wait.</summary>
    internal TimeSpan RetryAfter { get; init; }
}
