using System.Globalization;
using System.Text.RegularExpressions;
using JmaFast.CompilerServices;

namespace JmaFast.Validation;

/// <summary>
/// Holds a <c>description</c> against its value. It is free text, so only the numbers and the directions in it are read.
/// </summary>
internal static partial class Descriptions
{
    private const string Digits = @"[0-9]{1,9}(?:\.[0-9]{1,9})?";

    // A longer one is a list of points, or no description of JMA's.
    private const int Longest = 1000;

    // "1メートル50センチ" is one quantity.
    [GeneratedRegex($@"(?<minus>-|マイナス|氷点下)?(?<number>{Digits})"
        + $@"(?:メートル(?<centimetres>[0-9]{{1,2}})センチ|(?<unit>センチ|cm|キロ|km|メートル|m(?![m/])))?")]
    private static partial Regex Quantity { get; }

    [GeneratedRegex($@"(?<side>北緯|南緯|東経|西経)\s*(?<degrees>{Digits})度(?:(?<minutes>{Digits})分)?")]
    private static partial Regex Angle { get; }

    [GeneratedRegex($@"(?<word>深さ|水深|標高)\s*(?<number>{Digits})(?<kilo>k?)m")]
    private static partial Regex Height { get; }

    [GeneratedRegex(@"\A[東西南北]{1,3}")]
    private static partial Regex Direction { get; }

    public static bool Disagrees(TelegramElement element, Utf8Text description)
    {
        if (description.Length > Longest || element.Type?.Content is not { } content)
        {
            return false;
        }

        string text = Narrowed(description.ToString());
        if (content.Kind is ValueKind.Number or ValueKind.WholeNumber)
        {
            // The value of these two is a class, and their descriptions give what the class stands for.
            bool isClass = element.Name == "WindSpeedLevel"u8 || element.Name == "Comparison"u8;
            return !isClass && DisagreesWithNumber(text, element);
        }

        if (element.Points.Count == 1)
        {
            GeoPath.Enumerator points = element.Points.GetEnumerator();
            return points.MoveNext() && DisagreesWithPoint(text, points.Current);
        }

        string value = element.Text;
        return Direction.Match(value).Length == value.Length
            && value.Length > 0
            && Direction.Match(text) is { Success: true } said
            && said.Value != value;
    }

    private static string Narrowed(string text) => string.Concat(text.Select(c => c switch
    {
        >= '！' and <= '～' => (char)(c - 0xFEE0),
        '−' => '-',
        _ => c,
    }));

    private static double NumberOf(Group digits) => digits.Success ? double.Parse(digits.Value, CultureInfo.InvariantCulture) : 0;

    // A description may be rounded, so it may be out by half of its last digit.
    private static bool Rounds(double value, double said, Group digits, double scale)
    {
        int point = digits.Value.IndexOf('.', StringComparison.Ordinal);
        double lastDigit = point < 0 ? 1 : Math.Pow(10, point + 1 - digits.Length);
        return Math.Abs(value - said) <= (lastDigit * scale / 2) + 1e-9;
    }

    private static double? MetresIn(string unit) => unit switch
    {
        "センチ" or "cm" => 0.01,
        "メートル" or "m" => 1,
        "キロ" or "km" => 1000,
        _ => null,
    };

    private static bool DisagreesWithNumber(string text, TelegramElement element)
    {
        MatchCollection quantities = Quantity.Matches(text);
        if (element.Number is not { } value || double.IsNaN(value))
        {
            // "M8を超える巨大地震" is how JMA says that the magnitude is not known yet.
            return element.Text == "NaN"u8 && quantities.Count > 0 && !text.Contains("超える", StringComparison.Ordinal);
        }

        if (quantities.Count == 0)
        {
            return text is "M不明" or "巨大" or "高い";
        }

        double? unit = MetresIn(element.Attribute("unit"u8));
        return !quantities.Any(quantity => Says(quantity, value, unit));
    }

    private static bool Says(Match quantity, double value, double? metresInUnit)
    {
        GroupCollection parts = quantity.Groups;
        double scale = MetresIn(parts["unit"].Value) / metresInUnit ?? 1;
        double said =
            (NumberOf(parts["number"]) + (NumberOf(parts["centimetres"]) / 100)) * scale * (parts["minus"].Success ? -1 : 1);
        return parts["centimetres"].Success ? Math.Abs(value - said) < 0.005 : Rounds(value, said, parts["number"], scale);
    }

    private static bool DisagreesWithPoint(string text, GeoPoint point)
    {
        foreach (GroupCollection parts in Angle.Matches(text).Select(angle => angle.Groups))
        {
            string side = parts["side"].Value;
            double said = (NumberOf(parts["degrees"]) + (NumberOf(parts["minutes"]) / 60)) * (side is "南緯" or "西経" ? -1 : 1);
            double value = side is "北緯" or "南緯" ? point.Latitude : point.Longitude;

            // 180 degrees east and west are one line.
            value = said + Math.IEEERemainder(value - said, 360);
            if (!(parts["minutes"].Success
                ? Rounds(value, said, parts["minutes"], 1.0 / 60)
                : Rounds(value, said, parts["degrees"], 1)))
            {
                return true;
            }
        }

        if (Height.Match(text) is not { Success: true, Groups: var height } || point.HeightMetres is not { } metres)
        {
            return false;
        }

        double scale = height["kilo"].Length > 0 ? 1000 : 1;
        return !Rounds(
            metres, NumberOf(height["number"]) * scale * (height["word"].Value == "標高" ? 1 : -1), height["number"], scale);
    }
}
