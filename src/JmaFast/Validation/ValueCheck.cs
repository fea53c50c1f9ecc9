using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using JmaFast.CompilerServices;
using JmaFast.Parsing;
using JmaFast.Views;

namespace JmaFast.Validation;

/// <summary>Holds a value, trimmed as the views give it, against its base type, enumeration, patterns and サイズ.</summary>
internal sealed class ValueCheck
{
    private const int MostChoicesShown = 8;

    private static readonly ConditionalWeakTable<ValueRule, ValueCheck> Checks = [];

    private readonly ValueRule _rule;
    private readonly BaseType? _type;
    private readonly byte[][] _values;
    private readonly Regex? _patterns;

    // Most lists end in a row that admits any text. A value that needs that row is still news to a handler.
    private readonly bool _hasList;
    private readonly bool _checksItems;
    private readonly int _size;

    private ValueCheck(ValueRule rule)
    {
        _rule = rule;
        _type = BaseType.Find(rule.BaseType);
        _values = [.. rule.Values.Select(Encoding.UTF8.GetBytes)];
        _patterns = rule.Patterns.Count == 0 ? null : BaseType.Anchored(string.Join('|', rule.Patterns));
        _hasList = rule.Values.Count + rule.Patterns.Count > 0;
        _checksItems = _hasList || _type?.Admits is not null;
        _size = rule.Size > 0 ? rule.Size : int.MaxValue;
    }

    public static ValueCheck Of(ValueRule rule) => Checks.GetValue(rule, static each => new ValueCheck(each));

    /// <summary>Whether <see cref="Run"/> would find nothing in a text.</summary>
    public bool Passes(ReadOnlySpan<byte> text) =>
        (!_checksItems && text.Length <= _size) || Check(XmlSyntax.TrimChecked(text), default, null);

    public void Run(Node node, FindingLog log) => Check(node.Element.Text.Span, node, log);

    private bool Check(ReadOnlySpan<byte> text, Node node, FindingLog? log)
    {
        bool passes = true;
        if (_checksItems && _rule.Kind == ValueKind.TextList)
        {
            foreach (Range item in text.SplitAny(XmlSyntax.Spaces))
            {
                passes &= text[item].IsEmpty || CheckItem(text[item], node, log);
            }
        }
        else if (_checksItems)
        {
            passes = CheckItem(text, node, log);
        }

        if (text.Length > _size && CountCharacters(text) is var length && length > _size)
        {
            log?.Warning(FindingKind.TooLong, node, TooLong(length));
            return false;
        }

        return passes;
    }

    private bool CheckItem(ReadOnlySpan<byte> text, Node node, FindingLog? log)
    {
        FindingKind? fault = FaultOf(text);
        if (fault is { } kind && log is not null)
        {
            Report(kind, Printable.Of(text), node, log);
        }

        return fault is null;
    }

    private FindingKind? FaultOf(ReadOnlySpan<byte> text)
    {
        // What the views can read is well formed, which spares most values the base type's pattern.
        bool isRead = _type?.Admits is not null && _type.IsPlainlyAdmitted(text);
        if (!isRead && _type?.Admits?.Invoke(Encoding.UTF8.GetString(text)) == false)
        {
            return FindingKind.MalformedValue;
        }

        if (_hasList && !IsListed(text))
        {
            return FindingKind.UnlistedValue;
        }

        return !isRead && !text.IsEmpty && ReadsAsNull(text) ? FindingKind.UnreadableValue : null;
    }

    private void Report(FindingKind kind, string text, Node node, FindingLog log)
    {
        if (kind == FindingKind.MalformedValue)
        {
            log.Error(kind, node, $"'{text}' is not {_type!.Expected} ({_rule.BaseType}).");
        }
        else if (kind == FindingKind.UnlistedValue)
        {
            FindingSeverity severity = _rule.IsEnforced && _rule.IsClosed ? FindingSeverity.Error : FindingSeverity.Warning;
            log.Add(
                severity, kind, node, $"'{text}' is not one of {Choices(_rule)}{(_rule.IsClosed ? "" : "; the list is open")}.");
        }
        else
        {
            string cause = _rule.Kind is ValueKind.Time or ValueKind.LooseTime
                ? "it has no offset from UTC, or is outside the years 1 to 9999"
                : "it is too large";
            log.Warning(kind, node, $"'{text}' reads as null: {cause}.");
        }
    }

    private string TooLong(int length) => $"The value has {length} characters; the dictionary's size is {_rule.Size}.";

    private bool IsListed(ReadOnlySpan<byte> text)
    {
        foreach (byte[] value in _values)
        {
            if (value.Length == text.Length && text.SequenceEqual(value))
            {
                return true;
            }
        }

        return _patterns?.IsMatch(Encoding.UTF8.GetString(text)) == true;
    }

    private bool ReadsAsNull(ReadOnlySpan<byte> text) => _rule.Kind switch
    {
        ValueKind.Number => Numbers.ParseDouble(text) is null,
        ValueKind.WholeNumber => Numbers.ParseInt32(text) is null,
        ValueKind.Time => Times.Parse(text) is null,
        ValueKind.LooseTime => LooseTimes.Parse(text) is null,
        ValueKind.Duration => IsoDuration.Parse(text) is null,
        _ => false,
    };

    private static string Choices(ValueRule rule) => rule.Values.Count + rule.Patterns.Count > MostChoicesShown
        ? $"the {rule.Values.Count + rule.Patterns.Count} values that the dictionary lists"
        : string.Join(", ", rule.Values.Select(value => $"'{value}'").Concat(rule.Patterns.Select(pattern => $"/{pattern}/")));

    private static int CountCharacters(ReadOnlySpan<byte> text)
    {
        int count = 0;
        foreach (byte b in text)
        {
            count += PlainText.IsContinuation(b) ? 0 : 1;
        }

        return count;
    }
}
