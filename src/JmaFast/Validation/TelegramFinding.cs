using System.Globalization;

namespace JmaFast;

/// <summary>One departure from the dictionary. It holds no view, so it outlives the parse.</summary>
public sealed record TelegramFinding
{
    internal TelegramFinding(FindingSeverity severity, FindingKind kind, string path, string message) =>
        (Severity, Kind, Path, Message) = (severity, kind, path, message);

    /// <summary>Whether JMA's XML Schema would refuse the telegram for it.</summary>
    public FindingSeverity Severity { get; }

    /// <summary>The rule that is broken.</summary>
    public FindingKind Kind { get; }

    /// <summary>
    /// The element or attribute, such as <c>/Report/Body/Earthquake[2]/Magnitude/@type</c>. For a missing one, its parent.
    /// </summary>
    public string Path { get; }

    /// <summary>The line of the start tag or attribute, from 1.</summary>
    public int Line { get; internal init; }

    /// <summary>The column of the start tag or attribute, from 1, in characters.</summary>
    public int Column { get; internal init; }

    /// <summary>A sentence that names the cause. Like <see cref="Path"/>, it has no control characters.</summary>
    public string Message { get; }

    /// <summary>The finding as <c>line:column: severity: path: message</c>.</summary>
    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Line}:{Column}: {(Severity == FindingSeverity.Error ? "error" : "warning")}: {Path}: {Message}");
}
