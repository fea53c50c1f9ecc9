namespace JmaFast.Cli;

/// <summary>
/// What one telegram, or one file that cannot be read, comes to. The default value is a telegram that the filter left out.
/// </summary>
/// <param name="Output">The bytes for standard output.</param>
/// <param name="Complaint">The line for standard error.</param>
/// <param name="HasFailed">Whether it makes the exit status 1.</param>
internal readonly record struct Outcome(ReadOnlyMemory<byte> Output, string? Complaint, bool HasFailed)
{
    public static Outcome Failure(string line) => new(default, line, HasFailed: true);

    public static Outcome Remark(string line) => new(default, line, HasFailed: false);
}
