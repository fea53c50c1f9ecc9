using System.Text;

namespace JmaFast.Generators.Tables;

/// <summary>One row of cells, and the line on which it starts.</summary>
internal sealed record SheetRow(int Line, IReadOnlyList<string> Cells)
{
    /// <summary>The trimmed cell of a column; empty where the row is short or the column is -1.</summary>
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column].Trim() : "";
}

/// <summary>Splits separated text into rows and cells.</summary>
internal sealed class Sheet
{
    private readonly string _text;
    private readonly char _separator;
    private readonly bool _quotesAll;

    private Sheet(string text, char separator, bool quotesAll) => (_text, _separator, _quotesAll) = (text, separator, quotesAll);

    /// <summary>Splits tab-separated text.</summary>
    public static List<SheetRow> Split(string text) => new Sheet(SavedText.Clean(text), '\t', quotesAll: false).ReadRows();

    /// <summary>
    /// Splits a dictionary table. Its header row shows the separator, and whether every cell was quoted. Without
    /// one, there are no rows.
    /// </summary>
    public static List<SheetRow> SplitTable(string text)
    {
        text = SavedText.Clean(text);
        foreach (char separator in "\t,;")
        {
            foreach (bool quotesAll in new[] { false, true })
            {
                List<SheetRow> rows = new Sheet(text, separator, quotesAll).ReadRows();
                if (rows.Any(Columns.IsHeader))
                {
                    return rows;
                }
            }
        }

        return [];
    }

    private List<SheetRow> ReadRows()
    {
        var rows = new List<SheetRow>();
        var cells = new List<string>();
        int line = 1;
        int rowLine = 1;
        for (int at = 0; at <= _text.Length; at++)
        {
            string cell = ReadCell(ref at);
            cells.Add(cell);
            line += cell.Count(c => c == '\n');
            if (at == _text.Length || _text[at] == '\n')
            {
                rows.Add(new SheetRow(rowLine, cells));
                cells = [];
                rowLine = ++line;
            }
        }

        return rows;
    }

    private string ReadCell(ref int at)
    {
        if (ReadQuoted(ref at) is { } quoted)
        {
            return quoted;
        }

        int start = at;
        while (!IsCellEnd(at))
        {
            at++;
        }

        return _text.Substring(start, at - start);
    }

    // The grammar puts quotes around values, so quotes count as a spreadsheet's only where one would have needed them.
    private string? ReadQuoted(ref int at)
    {
        if (at == _text.Length || _text[at] != '"')
        {
            return null;
        }

        var cell = new StringBuilder();
        bool needed = _quotesAll;
        for (int i = at + 1; i < _text.Length; i++)
        {
            if (_text[i] == '"' && (++i == _text.Length || _text[i] != '"'))
            {
                if (!needed || !IsCellEnd(i))
                {
                    return null;
                }

                at = i;
                return cell.ToString();
            }

            needed |= _text[i] is '"' or '\n' || _text[i] == _separator;
            cell.Append(_text[i]);
        }

        return null;
    }

    private bool IsCellEnd(int at) => at == _text.Length || _text[at] == _separator || _text[at] == '\n';
}
