using System.Collections;

namespace JmaFast;

/// <summary>What validation found, in the telegram's order.</summary>
public sealed class TelegramFindings : IReadOnlyList<TelegramFinding>
{
    private readonly List<TelegramFinding> _listed;

    internal TelegramFindings(List<TelegramFinding> listed, int errorCount, int warningCount) =>
        (_listed, ErrorCount, WarningCount) = (listed, errorCount, warningCount);

    /// <summary>Whether there is an error.</summary>
    public bool HasErrors => ErrorCount > 0;

    /// <summary>The number of errors, listed or not.</summary>
    public int ErrorCount { get; }

    /// <summary>The number of warnings, listed or not.</summary>
    public int WarningCount { get; }

    /// <summary>The number of findings that are listed.</summary>
    public int Count => _listed.Count;

    /// <inheritdoc/>
    public TelegramFinding this[int index] => _listed[index];

    /// <inheritdoc/>
    public IEnumerator<TelegramFinding> GetEnumerator() => _listed.GetEnumerator();

    /// <summary>The listed findings, one on each line.</summary>
    public override string ToString() => string.Join('\n', _listed);

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
