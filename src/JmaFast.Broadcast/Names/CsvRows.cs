using System.Text;

namespace JmaFast.Broadcast;

/// <summary>
/// Splits a spreadsheet's text into cells. Commas, tabs and semicolons all separate them, since no name or reading has one.
/// </summary>
internal static class CsvRows
{
    public static IEnumerable<List<string>> Of(string text)
    {
        List<string> row = [];
        var cell = new StringBuilder();
        bool isQuoted = false;
        foreach (char c in text.Append('\n'))
        {
            if (c == '"')
            {
                isQuoted = !isQuoted;
            }
            else if (isQuoted || c is not (',' or '\t' or ';' or '\r' or '\n'))
            {
                cell.Append(c);
            }
            else
            {
                row.Add(cell.ToString());
                cell.Clear();
                if (c is '\r' or '\n')
                {
                    yield return row;
                    row = [];
                }
            }
        }

        if (isQuoted)
        {
            throw new InvalidDataException("It ends inside quotation marks.");
        }
    }
}
