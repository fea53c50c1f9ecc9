using System.Text;

namespace JmaFast.Generators.Tables;

/// <summary>One row of cells, and the line on which it starts.</summary>
internal sealed record SheetRow(int Line, IReadOnlyList<string> Cells)
{
    /// <summary>The trimmed cell of a column; empty where the row is short or the column is -1.</summary>
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column].Trim() : "";
}

/// <summary>Splits tab-separated text into rows and cells.</summary>
internal static class Sheet
{
    public static List<SheetRow> Split(string text)
    {
        text = text.Replace("\r\n", "\n").Replace('\r', '\n');
        var rows = new List<SheetRow>();
        var cells = new List<string>();
        int line = 1;
        int rowLine = 1;
        for (int at = 0; at <= text.Length; at++)
        {
            string cell = ReadCell(text, ref at);
            cells.Add(cell);
            line += cell.Count(c => c == '\n');
            if (at == text.Length || text[at] == '\n')
            {
                rows.Add(new SheetRow(rowLine, cells));
                cells = [];
                rowLine = ++line;
            }
        }

        return rows;
    }

    private static string ReadCell(string text, ref int at)
    {
        if (ReadQuoted(text, ref at) is { } quoted)
        {
            return quoted;
        }

        int start = at;
        while (!IsCellEnd(text, at))
        {
            at++;
        }

        return text.Substring(start, at - start);
    }

    // The grammar puts quotes around values, so quotes count as a spreadsheet's only where one would have needed them.
    private static string? ReadQuoted(string text, ref int at)
    {
        if (at == text.Length || text[at] != '"')
        {
            return null;
        }

        var cell = new StringBuilder();
        bool needed = false;
        for (int i = at + 1; i < text.Length; i++)
        {
            if (text[i] == '"' && (++i == text.Length || text[i] != '"'))
            {
                if (!needed || !IsCellEnd(text, i))
                {
                    return null;
                }

                at = i;
                return cell.ToString();
            }

            needed |= text[i] is '"' or '\n' or '\t';
            cell.Append(text[i]);
        }

        return null;
    }

    private static bool IsCellEnd(string text, int at) => at == text.Length || text[at] is '\t' or '\n';
}
