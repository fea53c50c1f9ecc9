using System.Globalization;
using System.Text;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>
/// Lays out one summary. All text passes through <see cref="Cell"/>, and whatever is left out is counted aloud.
/// </summary>
/// <param name="display">The screen.</param>
/// <param name="showsAll">True to shorten nothing.</param>
internal sealed class Page(Display display, bool showsAll)
{
    private const int MostNames = 30;
    private const int MostRows = 20;
    private const int MostLines = 8;
    private const int FieldWidth = 10;
    private const string Gap = "  ", SomeBlanks = "                                                ";

    // One overlong value must not pad every row of its table.
    private const int WidestColumn = 48;

    private readonly StringBuilder _text = new();
    private readonly int _width = Math.Clamp(display.Columns ?? 100, 40, 120);

    public int LineCount { get; private set; }

    /// <summary>A mark across the whole page.</summary>
    public void Band(string words, Colour colour)
    {
        int rest = Math.Max(6, _width - 4 - new Cell(words).Width);
        Emit(
            new Cell($"{new string('#', rest / 2)} {words} {new string('#', rest - (rest / 2))}", colour)
                .Render(display.Colours));
    }

    public void Title(Cell title, params Cell[] rest) =>
        Emit(string.Join(Gap, [title.RenderBold(display.Colours), .. rest.Where(cell => cell.Text != "").Select(Render)]));

    public void Heading(string? heading) => Emit(Gap + new Cell($"＜{heading}＞").RenderBold(display.Colours));

    /// <summary>Values on one line. Empty ones are left out.</summary>
    public void Line(params Cell[] values) => Flow(Gap, Gap.Length, values);

    /// <summary>A name and its values; nothing when all are empty.</summary>
    public void Field(Cell name, params Cell[] values) =>
        Flow(Gap + Pad(name, FieldWidth) + Gap, Math.Max(FieldWidth, name.Width) + (2 * Gap.Length), values);

    /// <summary>A name and every one of some places; nothing when there is none.</summary>
    /// <remarks>
    /// LINQ would collect a long list of cells with code that no warm-up has run, and an early warning would wait
    /// for its compilation.
    /// </remarks>
    public void Places(Cell name, IEnumerable<PlaceRecord> places) =>
        Field(name, Array.ConvertAll([.. places], place => new Cell(place.Name)));

    /// <summary>A telegram's sentences, in their own lines. They are folded only for a terminal.</summary>
    public void Prose(string? text, bool isWhole = false)
    {
        string[] lines = [.. text.Or("").Split('\n').Where(line => !string.IsNullOrWhiteSpace(line))];
        int shown = Shown(lines.Length, isWhole ? lines.Length : MostLines);
        foreach (string line in lines.Take(shown))
        {
            foreach (string part in Fold(new Cell(line.TrimEnd()).Text))
            {
                Emit(Gap + part);
            }
        }

        Line(LeftOut(lines.Length - shown, "行"));
    }

    /// <summary>Rows in aligned columns. The first <paramref name="vital"/> are never left out.</summary>
    public void Table(IEnumerable<Cell[]> rows, int vital = 0)
    {
        Cell[][] all = [.. rows];
        Cell[][] shown = all[..Shown(all.Length, Math.Max(vital, MostRows))];
        int[] widths = WidthsOf(shown);
        foreach (Cell[] row in shown)
        {
            // On a narrow terminal the last cell goes beneath, rather than break in the middle.
            int start = IndentAfter(widths.AsSpan(..^1));
            if (row[^1].Width > 0 && start + row[^1].Width > display.Columns)
            {
                Emit(Columns(row[..^1], widths));
                Emit(Blanks(Math.Max(Gap.Length, _width - row[^1].Width)) + Render(row[^1]));
            }
            else
            {
                Emit(Columns(row, widths));
            }
        }

        Line(LeftOut(all.Length - shown.Length, "件"));
    }

    /// <summary>One row for each label, in the order in which they first come, with all the names under that label.</summary>
    public void Groups(IEnumerable<GroupItem> entries)
    {
        var groups = entries.GroupBy(entry => (entry.Label, entry.Remark)).ToArray();
        int[] widths = WidthsOf([.. groups.Select(group => new[] { group.Key.Label, group.Key.Remark })]);
        int indent = IndentAfter(widths);
        foreach (var group in groups)
        {
            string[] names =
            [
                .. group.DistinctBy(entry => (entry.Name, entry.Code))
                    .Select(entry => entry.Name ?? "")
                    .Where(name => name != ""),
            ];
            int shown = Shown(names.Length, group.First().IsVital ? names.Length : MostNames);
            Cell[] cells = [.. names.Take(shown).Select(name => new Cell(name)), LeftOut(names.Length - shown, "件")];
            string label = Columns([group.Key.Label, group.Key.Remark], widths);
            if (indent > _width / 2 || names.Length == 0)
            {
                Emit(label);
                Flow(Gap + Gap + Gap, 3 * Gap.Length, cells);
            }
            else
            {
                Flow(label + Gap, indent, cells);
            }
        }
    }

    public override string ToString() => _text.ToString();

    private static Cell LeftOut(int count, string unit) =>
        count == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $"(ほか{count}{unit}: --all で表示)");

    // The framework's way to repeat a character has to be compiled first, in every process.
    private static string Blanks(int count) => count <= SomeBlanks.Length ? SomeBlanks[..count] : new string(' ', count);

    private static int[] WidthsOf(Cell[][] rows)
    {
        int[] widths = new int[rows.Length == 0 ? 0 : rows[0].Length];
        foreach (Cell[] row in rows)
        {
            for (int column = 0; column < widths.Length; column++)
            {
                widths[column] = Math.Clamp(row[column].Width, widths[column], WidestColumn);
            }
        }

        return widths;
    }

    private static int IndentAfter(ReadOnlySpan<int> widths)
    {
        int indent = Gap.Length;
        foreach (int width in widths)
        {
            indent += width > 0 ? Gap.Length + width : 0;
        }

        return indent;
    }

    // A note in place of one or two items would save nothing.
    private int Shown(int count, int most) => showsAll || count <= most + 2 ? count : most;

    private string Render(Cell cell) => cell.Render(display.Colours);

    private string Pad(Cell cell, int width) => Render(cell) + Blanks(Math.Max(0, width - cell.Width));

    private string Columns(Cell[] row, int[] widths) =>
        string.Concat(row.Select((cell, column) => widths[column] == 0 ? "" : Gap + Pad(cell, widths[column])));

    /// <summary>Writes cells after a start of the given width, and continues beneath the first when the line is full.</summary>
    private void Flow(string start, int indent, Cell[] cells)
    {
        var line = new StringBuilder(start);
        int used = indent;
        foreach (Cell cell in cells.Where(cell => cell.Text != ""))
        {
            if (used > indent && used + cell.Width > _width)
            {
                Emit(line.ToString());
                line.Clear().Append(Blanks(used = indent));
            }

            line.Append(Render(cell)).Append(Gap);
            used += cell.Width + Gap.Length;
        }

        if (used > indent)
        {
            Emit(line.ToString());
        }
    }

    private IEnumerable<string> Fold(string line)
    {
        int start = 0;
        for (int at = 0, used = Gap.Length; display.Columns is not null && at < line.Length;)
        {
            // The last two columns are kept for a mark that may not start a line.
            string letter = StringInfo.GetNextTextElement(line, at);
            int width = Cell.WidthOf(letter);
            if (used + width > _width - (letter is "、" or "。" or "）" or "」" ? 0 : 2))
            {
                yield return line[start..at];
                (start, used) = (at, Gap.Length);
            }

            (at, used) = (at + letter.Length, used + width);
        }

        yield return line[start..];
    }

    private void Emit(string line)
    {
        _text.Append(line.AsSpan().TrimEnd(' ')).Append('\n');
        LineCount++;
    }
}
