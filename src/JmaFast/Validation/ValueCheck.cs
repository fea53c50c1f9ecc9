using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Validation;

/// <summary>Holds a value, trimmed as the views give it, against its base type, enumeration, patterns and サイズ.</summary>
internal static class ValueCheck
{
    private const int MostChoicesShown = 8;

    private static readonly ConditionalWeakTable<ValueRule, Regex> Patterns = [];

    public static void Run(Node node, ValueRule rule, FindingLog log)
    {
        Utf8Text text = node.Element.Text;
        BaseType? type = BaseType.Find(rule.BaseType);
        if (type?.Admits is not null || HasList(rule))
        {
            if (rule.Kind == ValueKind.TextList)
            {
                foreach (Utf8Text item in node.TextList)
                {
                    CheckItem(node, item.Span, rule, type, log);
                }
            }
            else
            {
                CheckItem(node, text.Span, rule, type, log);
            }
        }

        if (rule.Size > 0 && text.Length > rule.Size && CountCharacters(text.Span) is var length && length > rule.Size)
        {
            log.Warning(FindingKind.TooLong, node, $"The value has {length} characters; the dictionary's size is {rule.Size}.");
        }
    }

    // Most lists end in a row that admits any text. A value that needs that row is still news to a handler.
    private static bool HasList(ValueRule rule) => rule.Values.Count + rule.Patterns.Count > 0;

    private static bool IsListed(string value, ValueRule rule) =>
        rule.Values.Contains(value) || (rule.Patterns.Count > 0 && Patterns.GetValue(rule, each => BaseType.Anchored(string.Join('|', each.Patterns))).IsMatch(value));

    private static void CheckItem(Node node, ReadOnlySpan<byte> text, ValueRule rule, BaseType? type, FindingLog log)
    {
        string value = Encoding.UTF8.GetString(text);
        if (type?.Admits?.Invoke(value) == false)
        {
            log.Error(FindingKind.MalformedValue, node, $"'{Printable.Of(text)}' is not {type.Expected} ({rule.BaseType}).");
        }
        else if (HasList(rule) && !IsListed(value, rule))
        {
            FindingSeverity severity = rule.IsEnforced && rule.IsClosed ? FindingSeverity.Error : FindingSeverity.Warning;
            log.Add(severity, FindingKind.UnlistedValue, node, $"'{Printable.Of(text)}' is not one of {Choices(rule)}{(rule.IsClosed ? "" : "; the list is open")}.");
        }
        else if (!text.IsEmpty && ReadsAsNull(node, rule.Kind))
        {
            string cause = rule.Kind is ValueKind.Time or ValueKind.LooseTime ? "it has no offset from UTC, or is outside the years 1 to 9999" : "it is too large";
            log.Warning(FindingKind.UnreadableValue, node, $"'{Printable.Of(text)}' reads as null: {cause}.");
        }
    }

    private static bool ReadsAsNull(Node node, ValueKind kind) => kind switch
    {
        ValueKind.Number => node.Number is null,
        ValueKind.WholeNumber => node.WholeNumber is null,
        ValueKind.Time => node.Time is null,
        ValueKind.LooseTime => node.LooseTime is null,
        ValueKind.Duration => node.Duration is null,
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
