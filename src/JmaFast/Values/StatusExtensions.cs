namespace JmaFast;

/// <summary>Gives the status under which a telegram counts, and reads a status that a person has written.</summary>
public static class StatusExtensions
{
    /// <summary>
    /// The status under which a telegram counts. One that its line flagged as a test is a test, whatever it says itself.
    /// </summary>
    /// <param name="status">The telegram's own status.</param>
    /// <param name="hasTestFlag">Whether its line flagged it as a test.</param>
    public static Status WithTestFlag(this Status status, bool hasTestFlag) => hasTestFlag ? Status.Test : status;

    /// <inheritdoc cref="WithTestFlag" path="/summary"/>
    /// <param name="report">The telegram.</param>
    /// <param name="hasTestFlag">Whether its line flagged it as a test.</param>
    public static Status GetStatus(this Report report, bool hasTestFlag) => new Bulletin(report).Status.WithTestFlag(hasTestFlag);

    extension(Status)
    {
        /// <summary>Reads <c>normal</c>, <c>drill</c>, <c>test</c> or <c>unknown</c> in any case, or 通常, 訓練 or 試験.</summary>
        public static bool TryParseName(string? name, out Status status)
        {
            Status? named = name?.ToUpperInvariant() switch
            {
                "NORMAL" or "通常" => Status.Normal,
                "DRILL" or "訓練" => Status.Drill,
                "TEST" or "試験" => Status.Test,
                "UNKNOWN" => Status.Unknown,
                _ => null,
            };
            status = named ?? Status.Unknown;
            return named is not null;
        }
    }
}
