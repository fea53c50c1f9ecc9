using System.Globalization;

namespace JmaFast.Generators.Tables;

/// <summary>Reads the rows below the header by the table grammar (辞書の読み方).</summary>
internal sealed class RowReader(CellReader cells, Columns columns)
{
    private readonly ValueReader _values = new(cells, columns);
    private readonly List<MemberRow> _members = [];
    private TypeRow? _type;

    public List<TypeRow> Types { get; } = [];

    public List<MemberRow> GlobalElements { get; } = [];

    public void Read(IEnumerable<SheetRow> rows)
    {
        // Each definition is read with the enumeration rows that follow it.
        var group = new List<SheetRow>();
        SheetRow? end = null;
        foreach (SheetRow row in rows.Where(row => !IsBlank(row) && !Columns.IsHeader(row)))
        {
            if (end is not null)
            {
                cells.Report(Rules.RowAfterEnd, row, end.Line.ToString(CultureInfo.InvariantCulture));
                break;
            }

            if (SavedText.Fold(row[columns.Parent]) == "(end)")
            {
                end = row;
            }
            else if (IsDefinition(row))
            {
                ReadGroup(group);
                group = [row];
            }
            else if (group.Count > 0 && SavedText.Fold(row[columns.BaseType]) is "*" or "")
            {
                cells.Correct(row, row[columns.BaseType], "*");
                group.Add(row);
            }
            else
            {
                cells.Report(
                    Rules.MisplacedRow, row, "it names no type, element or attribute, and is no enumeration row below one");
            }
        }

        ReadGroup(group);
        EndType();
    }

    private bool IsDefinition(SheetRow row) =>
        row[columns.Parent].Length + row[columns.Child].Length + row[columns.Attribute].Length > 0;

    // A blank row may have a number, and a remark.
    private bool IsBlank(SheetRow row) => !IsDefinition(row) && row[columns.BaseType].Length + row[columns.Values].Length == 0;

    private void ReadGroup(List<SheetRow> group)
    {
        if (group.Count == 0)
        {
            return;
        }

        SheetRow row = group[0];
        string parent = cells.Syntax(row, columns.Parent);
        string child = cells.Syntax(row, columns.Child);
        string attribute = cells.Syntax(row, columns.Attribute);
        switch (parent, child, attribute)
        {
            case ("(element)", not "", ""):
                EndType();
                AddMember(GlobalElements, group, MemberKind.Element, child);
                break;
            case (not ("" or "(element)"), "", ""):
                EndType();
                _type = new TypeRow(
                    cells.PlaceOf(row),
                    parent,
                    row[columns.Name],
                    NotesOf(row),
                    _values.Read(group) with { EnumName = "" },
                    default);
                if (!XmlNames.IsLocal(parent))
                {
                    cells.Report(Rules.BadValue, row, parent, "a type name, such as type.Area");
                }

                break;
            case ("", _, "") or ("", "", _) when _type is null:
                cells.Report(Rules.MisplacedRow, row, "no type row stands above this member");
                break;
            case ("", _, "") or ("", "", _):
                MemberKind childKind = child == "*" ? MemberKind.Wildcard : MemberKind.Element;
                AddMember(_members, group, attribute.Length > 0 ? MemberKind.Attribute : childKind, child + attribute);
                break;
            default:
                cells.Report(Rules.MisplacedRow, row, "a row names one of 親要素, 子要素 and 属性, or '(element)' and a 子要素");
                break;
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

    private void AddMember(List<MemberRow> members, List<SheetRow> group, MemberKind kind, string written)
    {
        SheetRow row = group[0];
        string[] spellings = kind == MemberKind.Element ? written.Split('|') : [written];
        string name = spellings[0];
        bool mayHavePrefix = kind == MemberKind.Element && _type is not null;
        if (kind != MemberKind.Wildcard
            && !((mayHavePrefix ? XmlNames.IsQualified(name) : XmlNames.IsLocal(name))
                && spellings.Skip(1).All(XmlNames.IsLocal)))
        {
            cells.Report(Rules.BadValue, row, written, mayHavePrefix ? "an XML name" : "an XML name without a prefix");
            return;
        }

        if (kind == MemberKind.Attribute && name == "xmlns")
        {
            cells.Report(Rules.BadValue, row, name, "an attribute: it declares a namespace");
            return;
        }

        string cell = cells.Count(row, columns.Occurs);
        Occurrence? occurs = Occurrence.Parse(cell switch
        {
            "" when _type is null => "1",
            "" when kind == MemberKind.Wildcard => "*",
            _ => cell,
        });
        if (occurs is not { } read || (kind == MemberKind.Attribute && (read.Repeats || read.Nillable)))
        {
            cells.Report(
                Rules.BadOccurrence,
                row,
                cell,
                name,
                kind == MemberKind.Attribute ? "1 or ?" : "1, ?, +, * or N,M, with (nil) after it if the element may be nil");
            return;
        }

        members.Add(
            new MemberRow(
                cells.PlaceOf(row), kind, name, spellings.Skip(1).ToEquatable(), read, NotesOf(row), _values.Read(group)));
    }

    private Notes NotesOf(SheetRow row) => new(row[columns.Meaning], row[columns.Description]);
}
