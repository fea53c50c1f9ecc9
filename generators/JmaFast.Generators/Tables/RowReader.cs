using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace JmaFast.Generators.Tables;

/// <summary>Reads the rows below the header by the table grammar (辞書の読み方).</summary>
internal sealed class RowReader(string path, Columns columns)
{
    private static readonly Regex XmlName = new(@"^([\p{L}_][\p{L}\p{Nd}_.\-]*:)?[\p{L}_][\p{L}\p{Nd}_.\-]*\z");

    private readonly List<MemberRow> _members = [];
    private TypeRow? _type;

    public List<TypeRow> Types { get; } = [];

    public List<MemberRow> GlobalElements { get; } = [];

    public List<Problem> Problems { get; } = [];

    public void Read(IEnumerable<SheetRow> rows)
    {
        // Each definition is read with the enumeration rows that follow it.
        var group = new List<SheetRow>();
        foreach (SheetRow row in rows.TakeWhile(row => row[columns.Parent] != "(end)"))
        {
            if (IsDefinition(row))
            {
                ReadGroup(group);
                group = [row];
            }
            else if (row[columns.BaseType] == "*" && group.Count > 0)
            {
                group.Add(row);
            }
            else if (row[columns.BaseType].Length > 0)
            {
                Report(Rules.MisplacedRow, row, "it names no type, element or attribute, and is no enumeration row below one");
            }
        }

        ReadGroup(group);
        EndType();
    }

    private bool IsDefinition(SheetRow row) => row[columns.Parent].Length + row[columns.Child].Length + row[columns.Attribute].Length > 0;

    private void ReadGroup(List<SheetRow> group)
    {
        if (group.Count == 0)
        {
            return;
        }

        SheetRow row = group[0];
        string parent = row[columns.Parent];
        bool hasChild = row[columns.Child].Length > 0;
        bool hasAttribute = row[columns.Attribute].Length > 0;
        if (parent == "(element)" && hasChild && !hasAttribute)
        {
            EndType();
            AddMember(GlobalElements, group, defaultOccurs: "1");
        }
        else if ((parent.Length > 0 && (hasChild || hasAttribute)) || (hasChild && hasAttribute) || parent == "(element)")
        {
            Report(Rules.MisplacedRow, row, "a row names one of 親要素, 子要素 and 属性, or '(element)' and a 子要素");
        }
        else if (parent.Length > 0)
        {
            EndType();
            _type = new TypeRow(PlaceOf(row), parent, row[columns.Name], NotesOf(row), ReadValue(group) with { EnumName = "" }, default);
        }
        else if (_type is null)
        {
            Report(Rules.MisplacedRow, row, "no type row stands above this member");
        }
        else
        {
            AddMember(_members, group, defaultOccurs: row[columns.Child] == "*" ? "*" : "");
        }
    }

    private void EndType()
    {
        if (_type is not null)
        {
            Types.Add(_type with { Members = _members.ToEquatable() });
        }

        _type = null;
        _members.Clear();
    }

    private void AddMember(List<MemberRow> members, List<SheetRow> group, string defaultOccurs)
    {
        SheetRow row = group[0];
        string[] spellings = row[columns.Child].Split('|');
        string name = spellings[0] + row[columns.Attribute];
        MemberKind kind = row[columns.Attribute].Length > 0 ? MemberKind.Attribute
            : name == "*" && _type is not null ? MemberKind.Wildcard
            : MemberKind.Element;
        bool mayHavePrefix = kind == MemberKind.Element && _type is not null;
        if (kind != MemberKind.Wildcard && (!XmlName.IsMatch(name) || !spellings.Skip(1).All(XmlName.IsMatch) || (!mayHavePrefix && name.Contains(":"))))
        {
            Report(Rules.BadValue, row, row[columns.Child] + row[columns.Attribute], mayHavePrefix ? "an XML name" : "an XML name without a prefix");
            return;
        }

        string cell = row[columns.Occurs];
        Occurrence? occurs = Occurrence.Parse(cell.Length > 0 ? cell : defaultOccurs);
        if (occurs is not { } read || (kind == MemberKind.Attribute && (read.Repeats || read.Nillable)))
        {
            Report(Rules.BadOccurrence, row, cell, name, kind == MemberKind.Attribute ? "1 or ?" : "1, ?, +, * or N,M, with (nil) after it if the element may be nil");
        }
        else if (kind != MemberKind.Wildcard && members.Any(member => member.Kind == kind && member.Name == name))
        {
            Report(Rules.Duplicate, row, kind == MemberKind.Attribute ? "attribute" : "element", name);
        }
        else
        {
            members.Add(new MemberRow(PlaceOf(row), kind, name, spellings.Skip(1).ToEquatable(), read, NotesOf(row), ReadValue(group)));
        }
    }

    private ValueCells ReadValue(List<SheetRow> group)
    {
        SheetRow row = group[0];
        int size = 0;
        if (row[columns.Size].Length > 0 && !int.TryParse(row[columns.Size], NumberStyles.None, CultureInfo.InvariantCulture, out size))
        {
            Report(Rules.BadValue, row, row[columns.Size], "a size: write a whole number of characters");
        }

        var choices = new List<Choice>();
        foreach (SheetRow each in group)
        {
            bool isEnumerationRow = !ReferenceEquals(each, row);
            if (ReadChoice(each, isEnumerationRow) is { } choice)
            {
                choices.Add(choice);
            }
            else if (isEnumerationRow)
            {
                // On the member's own row the cell may be free text.
                Report(Rules.BadValue, each, each[columns.Values], "a value: write \"text\", RE\"pattern\", code.Name or *");
            }
        }

        return new ValueCells(row[columns.BaseType], size, row[columns.Name], row[columns.Enforced] == "yes", choices.ToEquatable());
    }

    private Choice? ReadChoice(SheetRow row, bool isEnumerationRow)
    {
        string cell = row[columns.Values];
        int open = cell.IndexOf('"');
        int close = cell.LastIndexOf('"');
        string? quoted = close > open ? cell.Substring(open + 1, close - open - 1) : null;
        (ChoiceKind Kind, string Text)? read = cell switch
        {
            "*" => (ChoiceKind.Any, ""),
            _ when cell.StartsWith("code.", StringComparison.Ordinal) => (ChoiceKind.CodeDictionary, cell),
            _ when quoted is not null && cell.Substring(0, open) is "RE" or "RE:" => (ChoiceKind.Pattern, quoted),
            _ when quoted is not null && open == 0 => (ChoiceKind.Literal, quoted),
            _ => null,
        };
        if (read is not { } choice)
        {
            return null;
        }

        if (choice.Kind == ChoiceKind.Pattern && !IsPattern(choice.Text))
        {
            Report(Rules.BadValue, row, choice.Text, "a regular expression");
        }

        return new Choice(PlaceOf(row), choice.Kind, choice.Text, isEnumerationRow ? row[columns.Name] : "", isEnumerationRow ? row[columns.Description] : "");
    }

    private static bool IsPattern(string pattern)
    {
        try
        {
            _ = new Regex(pattern);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private Place PlaceOf(SheetRow row) => new(path, row.Line);

    private Notes NotesOf(SheetRow row) => new(row[columns.Meaning], row[columns.Description]);

    private void Report(DiagnosticDescriptor rule, SheetRow row, params string[] arguments) => Problems.Add(new Problem(rule, PlaceOf(row), arguments));
}
