using System.Globalization;
using JmaFast.Generators.Emit;
using JmaFast.Generators.Tables;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace JmaFast.Generators.Codes;

/// <summary>
/// Reads a code dictionary in JMA's layout: a 親要素 row opens a code, and the rows under its とりうる値 attribute are its values.
/// <c>Name</c> names the enum and its members; rows that repeat a name are other spellings of that member.
/// </summary>
internal sealed class CodeTableReader
{
    private static readonly string[] Required = ["親要素", "属性", "値", "Name"];

    private readonly List<Problem> _problems = [];
    private readonly List<CodeColumn> _facts = [];
    private readonly CodeFile _file;
    private SheetRow _header = new(1, []);

    private CodeTableReader(CodeFile file) => _file = file;

    public static CodeTable Read(CodeFile file)
    {
        var reader = new CodeTableReader(file);
        EquatableArray<CodeEnum> enums = reader.ReadEnums().ToEquatable();
        return new CodeTable(file.Namespace, reader._facts.ToEquatable(), enums, reader._problems.ToEquatable());
    }

    private static bool IsIdentifier(string name) =>
        SyntaxFacts.IsValidIdentifier(name) && SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None;

    private IEnumerable<CodeEnum> ReadEnums()
    {
        List<SheetRow> rows = ReadHeader();
        foreach (SheetRow stray in rows.TakeWhile(row => Cell(row, "親要素") == "").Where(row => Cell(row, "値") != ""))
        {
            Report(Rules.MisplacedRow, stray, "no 親要素 row above it opens a code");
        }

        for (int i = 0; i < rows.Count; i++)
        {
            SheetRow top = rows[i];
            if (Cell(top, "親要素") is not ("" or "(end)") && HasName(top))
            {
                List<CodeMember> members =
                    ReadMembers(Cell(top, "属性"), rows.Skip(i + 1).TakeWhile(row => Cell(row, "親要素") == ""));
                string summary = $"{Cell(top, "解説")} ({Cell(top, "コード名")})".Replace(" ()", "");
                yield return new CodeEnum(
                    new Place(_file.Path, top.Line),
                    Cell(top, "Name"),
                    summary,
                    _facts.Select(fact => top[fact.Index]).ToEquatable(),
                    members.ToEquatable());
            }
        }
    }

    // Gives the rows below the header, or none when the table cannot be read.
    private List<SheetRow> ReadHeader()
    {
        if (_file.Text is not { } text || text.IndexOfAny(['\uFFFD', '\0']) >= 0)
        {
            Report(Rules.UnreadableEncoding, _header);
            return [];
        }

        List<SheetRow> rows = Sheet.Split(text.TrimStart('\uFEFF'));
        _header = rows.Find(row => Columns.Find(row, "親要素") >= 0) ?? _header;
        if (Required.FirstOrDefault(name => Columns.Find(_header, name) < 0) is { } missing)
        {
            Report(Rules.MissingColumn, _header, missing);
            return [];
        }

        for (int i = 0; i < _header.Cells.Count; i++)
        {
            string[] parts = _header[i].Split(':');
            if (parts is not ([var property, var type, ..] and ([_, _] or [_, _, "internal"])))
            {
                continue;
            }

            if (!IsIdentifier(property) || !(type is "string" or "int" or "bool" || IsIdentifier(type)))
            {
                Report(Rules.BadValue, _header, _header[i], "a property name and its type");
            }
            else if (property is "Text" or "FromUtf8" || _facts.Exists(fact => fact.Property == property))
            {
                Report(Rules.Duplicate, _header, "property", property);
            }
            else
            {
                _facts.Add(new CodeColumn(property, type, i, IsInternal: parts.Length == 3));
            }
        }

        return [.. rows.Where(row => row.Line > _header.Line)];
    }

    private List<CodeMember> ReadMembers(string attribute, IEnumerable<SheetRow> rows)
    {
        var members = new List<CodeMember>();
        foreach (SheetRow row in rows)
        {
            attribute = Cell(row, "属性") is { Length: > 0 } next ? next : attribute;
            string cell = Cell(row, "値");
            if (attribute != "とりうる値" || cell + Cell(row, "Name") == "" || !HasName(row))
            {
                continue;
            }

            string name = Cell(row, "Name");
            string value = cell.Trim('"', '“', '”');
            int same = members.FindIndex(member => member.Name == name);
            if (value.Length == 0 || value.Length != cell.Length - 2)
            {
                Report(Rules.BadValue, row, cell, "a value in quotes");
            }
            else if (name == "Unknown")
            {
                Report(Rules.Duplicate, row, "member", name);
            }
            else if (members.Exists(member => member.Values.Contains(value)))
            {
                Report(Rules.Duplicate, row, "value", value);
            }
            else if (same < 0)
            {
                members.Add(
                    new CodeMember(
                        name, Cell(row, "解説"), new([value]), _facts.Select(fact => ReadFact(row, fact)).ToEquatable()));
            }
            else if (_facts.Exists(fact => row[fact.Index] != ""))
            {
                Report(Rules.MisplacedRow, row, $"the facts of '{name}' belong on its first row");
            }
            else
            {
                members[same] = members[same] with { Values = members[same].Values.Append(value).ToEquatable() };
            }
        }

        return members;
    }

    private string ReadFact(SheetRow row, CodeColumn fact)
    {
        string cell = row[fact.Index];
        (string? expression, string expected) = fact.Type switch
        {
            _ when cell == "" => ("", ""),
            "string" => (CodeWriter.Literal(cell), ""),
            "int" => (int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out _) ? cell : null, "a whole number"),
            "bool" => (cell == "yes" ? "true" : null, "'yes' or empty"),
            _ => (IsIdentifier(cell) ? $"{fact.Type}.{cell}" : null, $"a member of {fact.Type}"),
        };
        if (expression is null)
        {
            Report(Rules.BadValue, row, cell, expected);
        }

        return expression ?? "";
    }

    private bool HasName(SheetRow row)
    {
        bool valid = IsIdentifier(Cell(row, "Name"));
        if (!valid)
        {
            Report(Rules.BadValue, row, Cell(row, "Name"), "a C# name");
        }

        return valid;
    }

    private string Cell(SheetRow row, string column) => row[Columns.Find(_header, column)];

    private void Report(DiagnosticDescriptor rule, SheetRow row, params string[] arguments) =>
        _problems.Add(new Problem(rule, new Place(_file.Path, row.Line), arguments));
}
