namespace JmaFast.Validation;

/// <summary>
/// Holds the names of one telegram's places against their codes. There is no table of names, so it can tell only that a name
/// starts with the wrong prefecture, or that one code has two names.
/// </summary>
internal sealed class PlaceNameCheck(TelegramKind telegram)
{
    private readonly Dictionary<(PlaceKind Kind, string Code), string> _seen = [];

    /// <summary>What the code stands for, as the end of a sentence, if the name is not its own. Otherwise null.</summary>
    public string? Objection(Utf8Text element, Utf8Text parent, Utf8Text codeType, Utf8Text name, Utf8Text code)
    {
        PlaceKind kind = codeType.Exists ? PlaceKind.FromUtf8(codeType.Span) : KindOf(element, parent, code.Length);
        if (code.Length != kind.Digits || IsPlaceholder(kind, code))
        {
            return null;
        }

        var coded = PrefectureSet.Of(kind, code.Span);
        if (!coded.IsEmpty && PrefectureThatStarts(name) is { } named && !coded.Contains(named))
        {
            return $"which is in {string.Join(" and ", coded.Select(prefecture => prefecture.JapaneseName))}";
        }

        (PlaceKind, string) place = (kind, code.ToString());
        string written = name, first = _seen.TryAdd(place, written) ? written : _seen[place];
        return first == written
            ? null
            : $"which this telegram has called '{Printable.Of(System.Text.Encoding.UTF8.GetBytes(first))}'";
    }

    // JMA gives 999 to every town that has no code, and 990000 to the invented prefectures of its samples.
    private static bool IsPlaceholder(PlaceKind kind, Utf8Text code) =>
        code == "990000"u8 || (kind == PlaceKind.Municipality && code.Span.EndsWith("99900"u8));

    private static Prefecture? PrefectureThatStarts(Utf8Text name)
    {
        string text = name;
        for (Prefecture prefecture = Prefecture.Hokkaido; prefecture <= Prefecture.Okinawa; prefecture++)
        {
            if (text.StartsWith(prefecture.JapaneseName, StringComparison.Ordinal))
            {
                return prefecture;
            }
        }

        return null;
    }

    // A body seldom says which table a code is of, but its element and its length do.
    private PlaceKind KindOf(string element, string parent, int digits) => (element, digits) switch
    {
        ("Pref", 2) => PlaceKind.Prefecture,
        ("Pref", 4) => PlaceKind.EewPrefecture,
        ("Area", 3) when parent == "Pref" => PlaceKind.QuakeArea,
        ("Area", 3) when parent == "Item" && telegram.Family == TelegramFamily.Tsunami => PlaceKind.Coast,
        ("Area", 6) when telegram.Hazard == Hazard.Weather => PlaceKind.WeatherArea,
        ("Area" or "City", 7) => PlaceKind.Municipality,
        _ => PlaceKind.Unknown,
    };
}
