using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Validation;

/// <summary>Collects findings. Each severity has its own limit, so that warnings cannot crowd out an error.</summary>
internal sealed class FindingLog(Ancestry ancestry, int limit)
{
    private readonly List<(int Offset, TelegramFinding Finding)> _listed = [];
    private int _errors;
    private int _warnings;

    public void Error(FindingKind kind, Node node, string message) => Add(FindingSeverity.Error, kind, node, message);

    public void Warning(FindingKind kind, Node node, string message) => Add(FindingSeverity.Warning, kind, node, message);

    /// <summary>Notes a finding at the current element of the ancestry, or at one of its attributes.</summary>
    public void Add(FindingSeverity severity, FindingKind kind, Node node, string message)
    {
        if ((severity == FindingSeverity.Error ? ++_errors : ++_warnings) <= limit)
        {
            _listed.Add((node.Element.Offset, new TelegramFinding(severity, kind, ancestry.PathOf(node), message)));
        }
    }

    /// <summary>Puts the findings in order, and finds all their lines and columns in one pass over the document.</summary>
    public TelegramFindings Finish(ReadOnlySpan<byte> document)
    {
        var findings = new List<TelegramFinding>(_listed.Count);
        if (_listed.Count == 0)
        {
            return new TelegramFindings(findings, _errors, _warnings);
        }

        var position = new TextPosition(1, 1);
        int at = 0;
        foreach ((int offset, TelegramFinding finding) in _listed.OrderBy(each => each.Offset))
        {
            position = at == 0 ? TextPosition.Of(document, offset) : position.After(document[at..offset]);
            at = offset;
            findings.Add(finding with { Line = position.Line, Column = position.Column });
        }

        return new TelegramFindings(findings, _errors, _warnings);
    }
}
