using System.Text;

namespace JmaFast.Composing;

/// <summary>A place or a kind, as telegrams give one: by its name and its code.</summary>
internal readonly record struct Coded(string Name, string Code)
{
    /// <summary>A kind under the present one of its names.</summary>
    public static Coded OfKind(string names, string code) => new(names.Split(' ')[0], code);

    /// <summary>Reads a place that is written as <c>室戸市/3920200</c>.</summary>
    /// <param name="text">The name, a slash and the code.</param>
    /// <param name="kind">
    /// The table of the code, which must place it in some prefecture. <c>Unknown</c> stands for an epicentre.
    /// </param>
    /// <exception cref="FormatException">It is written otherwise, or its code is not one of that table.</exception>
    public static Coded ParsePlace(string text, PlaceKind kind)
    {
        (string what, string example) = kind switch
        {
            PlaceKind.QuakeArea => ("an earthquake area", "高知県東部/630"),
            PlaceKind.Municipality => ("a town", "室戸市/3920200"),
            PlaceKind.Coast => ("a coast", "高知県/610"),
            PlaceKind.TsunamiGauge => ("a tide gauge", "室戸市室戸岬/61001"),
            PlaceKind.River => ("a river", "架空川/890999000100"),
            PlaceKind.Volcano => ("a volcano", "桜島/506"),
            _ => ("an epicentre", "四国沖/689"),
        };
        int digits = kind.Digits ?? 3;
        if (text.Split('/') is not [{ Length: > 0 } name, var code] || code.Length != digits || !code.All(char.IsAsciiDigit))
        {
            throw new FormatException(
                $"'{text}' is not {what}. Write its name, a slash and its code of {digits} digits, as in {example}.");
        }

        var place = new Coded(name, code);
        bool mustBePlaced = kind is PlaceKind.QuakeArea or PlaceKind.Municipality or PlaceKind.Coast;
        return mustBePlaced && place.PrefecturesAs(kind).IsEmpty
            ? throw new FormatException($"'{text}' is not {what}: no prefecture has one with the code {code}.")
            : place;
    }

    /// <summary>The prefecture of a place that lies in one.</summary>
    public Prefecture PrefectureAs(PlaceKind kind) => PrefecturesAs(kind).FirstOrDefault();

    public PrefectureSet PrefecturesAs(PlaceKind kind) => PrefectureSet.Of(kind, Encoding.UTF8.GetBytes(Code));
}
