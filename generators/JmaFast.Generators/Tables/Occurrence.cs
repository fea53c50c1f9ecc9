using System.Globalization;
using System.Text.RegularExpressions;

namespace JmaFast.Generators.Tables;

/// <summary>A 出現回数 cell.</summary>
internal readonly record struct Occurrence(int Min, int Max, bool Nillable)
{
    public const int Unbounded = int.MaxValue;

    private static readonly Regex Form =
        new(@"^(?:(?<sign>[?+*])|(?<min>[0-9]{1,9})(?:,(?<max>[0-9]{1,9}|\*))?)(?<nil>\(nil\))?\z");

    public bool Repeats => Max > 1;

    public static Occurrence? Parse(string cell)
    {
        Match match = Form.Match(cell);
        if (!match.Success)
        {
            return null;
        }

        (int min, int max) = match.Groups["sign"].Value switch
        {
            "?" => (0, 1),
            "+" => (1, Unbounded),
            "*" => (0, Unbounded),
            _ => (Count(match.Groups["min"]), Count(match.Groups[match.Groups["max"].Success ? "max" : "min"])),
        };
        return max >= Math.Max(min, 1) ? new Occurrence(min, max, match.Groups["nil"].Success) : null;
    }

    private static int Count(Group group) =>
        group.Value == "*" ? Unbounded : int.Parse(group.Value, CultureInfo.InvariantCulture);
}
