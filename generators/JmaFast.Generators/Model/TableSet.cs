using JmaFast.Generators.Tables;
using Microsoft.CodeAnalysis.CSharp;

namespace JmaFast.Generators.Model;

/// <summary>The readable tables that share a root namespace.</summary>
/// <param name="Options">Those of its tables together: one table's metadata holds for the set.</param>
/// <param name="Tables">In the order of their prefixes, each with a prefix and URIs of its own.</param>
/// <param name="InnerNamespaces">The names that other sets' namespaces take directly inside this one's.</param>
/// <param name="Problems">What is wrong in the tables so far.</param>
internal sealed record TableSet(
    SetOptions Options, EquatableArray<Table> Tables, EquatableArray<string> InnerNamespaces, EquatableArray<Problem> Problems)
{
    public const string AdditionPrefix = "jmx_add";

    // With a type's name it must stay within what an assembly's metadata can hold.
    private const int MaxNamespaceLength = 120;

    /// <summary>Whether the set is a <c>jmx_add</c> table alone, and so extends the built-in views.</summary>
    public bool IsAddition => Tables is [{ Prefix: AdditionPrefix }];

    public static List<TableSet> Group(IEnumerable<Table> tables)
    {
        var sets = new List<TableSet>();
        foreach (IGrouping<string, Table> group in tables.Distinct()
            .GroupBy(table => table.Options.RootNamespace)
            .OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            TableSet set = Create([.. group.OrderBy(table => table.Prefix, StringComparer.Ordinal)]);
            sets.Add(set.NamespaceFault(sets) is { } fault
                ? set with
                {
                    Tables = default,
                    Problems = set.Problems.Append(
                        new Problem(Rules.BadSetting, group.First().Place, "JmaNamespace", group.Key, fault)).ToEquatable(),
                }
                : set);
        }

        return
        [
            .. sets.Select(
                set => set with
                {
                    InnerNamespaces =
                        sets.Where(other => other.Tables.Count > 0).Select(set.SegmentOf).OfType<string>().ToEquatable(),
                }),
        ];
    }

    public string CodeNamespaceOf(Table table) =>
        table.Prefix == "jmx" || Tables.Count == 1
            ? Options.RootNamespace
            : $"{Options.RootNamespace}.{Naming.LabelOf(table.Prefix)}";

    private static TableSet Create(List<Table> tables)
    {
        var kept = new List<Table>();
        List<Problem> problems = [.. tables.SelectMany(table => table.Problems)];
        foreach (Table table in tables.Where(table => table.Prefix.Length > 0))
        {
            if (kept.Any(other => Naming.LabelOf(other.Prefix) == Naming.LabelOf(table.Prefix)))
            {
                problems.Add(new Problem(Rules.Duplicate, table.Place, "prefix", table.Prefix));
            }
            else if (UrisOf(table).Intersect(kept.SelectMany(UrisOf)).FirstOrDefault() is { } uri)
            {
                problems.Add(new Problem(Rules.Duplicate, table.Place, "namespace", uri));
            }
            else
            {
                kept.Add(table);
            }
        }

        var options = new SetOptions(
            tables[0].Options.RootNamespace,
            tables.Any(table => table.Options.IsInternal),
            tables.All(table => table.Options.HasParser),
            tables.All(table => table.Options.HasWriters));
        return new TableSet(options, kept.ToEquatable(), default, problems.ToEquatable());
    }

    private static IEnumerable<string> UrisOf(Table table) => table.OtherUris.Prepend(table.Uri);

    private static bool IsName(string segment) =>
        SyntaxFacts.IsValidIdentifier(segment) && segment.All(c => char.IsLetterOrDigit(c) || c == '_')
        && SyntaxFacts.GetKeywordKind(segment) == SyntaxKind.None;

    private string? SegmentOf(TableSet inner) =>
        inner.Options.RootNamespace.StartsWith(Options.RootNamespace + ".", StringComparison.Ordinal)
            ? inner.Options.RootNamespace.Substring(Options.RootNamespace.Length + 1).Split('.')[0]
            : null;

    private string? NamespaceFault(List<TableSet> earlier)
    {
        string root = Options.RootNamespace;
        string[] segments = root.Split('.');
        if (root.Length > MaxNamespaceLength || !segments.All(IsName))
        {
            return $"write a C# namespace of at most {MaxNamespaceLength} characters, without keywords; the default is the "
                + "project's RootNamespace";
        }

        if (segments[0] == "System"
            || (segments[0] == Naming.RuntimeNamespace
                && (segments.Length == 1 ? IsAddition : Naming.RuntimeNames.Contains(segments[1]))))
        {
            return "the generated types could hide those that they use";
        }

        return earlier.FirstOrDefault(
            other => string.Equals(other.Options.RootNamespace, root, StringComparison.OrdinalIgnoreCase)
                || (other.SegmentOf(this) is { } segment
                    && other.Tables.Any(table =>
                        other.CodeNamespaceOf(table) == $"{other.Options.RootNamespace}.{segment}"))) is { } clash
            ? $"the tables of '{clash.Options.RootNamespace}' use that namespace"
            : null;
    }
}
