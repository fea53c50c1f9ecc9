namespace JmaFast.Sources;

/// <summary>What DMDATA's HTTP statuses and WebSocket error codes mean.</summary>
internal static class DmdataCodes
{
    public const int NotFound = 404;
    public const int TooManyRequests = 429;
    public const int Restarting = 4503;

    public static bool MeansNoFreeSlot(int? code) => code is 409 or 4409;

    /// <summary>Whether DMDATA asks that the client not connect again.</summary>
    public static bool MeansStop(int? code) => code is 4807 or 4808;

    /// <summary>Whether a WebSocket error ends the connection, even if the server does not say that it closes it.</summary>
    public static bool EndsConnection(int? code) => code is 4400 or 4404 or 4409 or 4503 or 4640 or 4641 or 4807 or 4808 or 4891;

    /// <summary>The fault that a code stands for.</summary>
    /// <param name="code">The status or the error code.</param>
    /// <param name="explanation">
    /// DMDATA's own words, with secrets already hidden; null if the answer was not in DMDATA's form.
    /// </param>
    /// <param name="retryAfter">The wait that the server asked for.</param>
    public static DmdataException FaultOf(int? code, string? explanation, TimeSpan retryAfter = default)
    {
        string cause = code switch
        {
            400 => "DMDATA refused the request. Check the classifications and the data type codes",
            401 => "DMDATA refused the API key",
            402 => "There is no DMDATA contract for what was asked. Check the classifications",
            403 => "The API key lacks a scope that this needs, or may not be used from here",
            409 or 4409 => "The DMDATA contract has no free connection",
            TooManyRequests => "DMDATA's rate limit was reached",
            4400 or 4404 => "DMDATA did not accept the ticket",
            Restarting => "The DMDATA server is restarting",
            4640 or 4641 or 4891 => "DMDATA found a fault in a ping, a pong or another message",
            4807 => "The DMDATA contract has ended",
            4808 => "The owner of the DMDATA account closed the connection",
            _ => "The server reported an error",
        };
        string details =
            string.Join(": ", new[] { $"{code}", explanation?.TrimEnd('.') }.Where(part => !string.IsNullOrEmpty(part)));

        // A proxy's error page can have status 400 or 403 too, and must not stop a receiver for good.
        bool isFinal = code is 401 or 402 || MeansStop(code) || (code is 400 or 403 && explanation is not null);
        return new DmdataException(
            details.Length > 0 ? $"{cause} ({details})." : $"{cause}.", code)
        { IsFinal = isFinal, RetryAfter = retryAfter };
    }
}
