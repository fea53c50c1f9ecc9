using System.Text;

namespace JmaFast.Places;

/// <summary>
/// The rows of <c>dictionaries/places.tsv</c>. Each gives the prefectures of the codes that start with one of its prefixes, and
/// the longest prefix wins. The rows of kind Title go by the start of a telegram's title instead.
/// </summary>
internal static class PlaceTable
{
    private static readonly Dictionary<long, PrefectureSet> Codes = [];
    private static readonly List<Title> Titles = [];

    static PlaceTable()
    {
        using var rows = new StreamReader(typeof(PlaceTable).Assembly.GetManifestResourceStream("places.tsv")!);
        for (rows.ReadLine(); rows.ReadLine() is { } row;)
        {
            if (row.Split('\t') is not [string kind, string prefixes, string codes, _])
            {
                throw new InvalidDataException($"A row of places.tsv does not have four cells: {row}");
            }

            PrefectureSet prefectures = default;
            foreach (string code in codes.Split(' '))
            {
                prefectures |= PlaceCodes.Leading(Encoding.UTF8.GetBytes(code));
            }

            PlaceKind placeKind = kind == "Title" ? PlaceKind.Unknown : KindNamed(kind);
            foreach (byte[] prefix in Array.ConvertAll(prefixes.Split(' '), Encoding.UTF8.GetBytes))
            {
                if (kind == "Title")
                {
                    Titles.Add(new(prefix, prefectures));
                }
                else
                {
                    Codes.Add(KeyOf(placeKind, prefix), prefectures);
                }
            }
        }

        for (Prefecture prefecture = Prefecture.Hokkaido; prefecture <= Prefecture.Okinawa; prefecture++)
        {
            Titles.Add(new(Encoding.UTF8.GetBytes(prefecture.JapaneseName), prefecture));
        }
    }

    /// <summary>The prefectures of a code of digits, by its longest prefix in the table.</summary>
    public static PrefectureSet Find(PlaceKind kind, ReadOnlySpan<byte> digits)
    {
        PrefectureSet found = default;
        while (!digits.IsEmpty && !Codes.TryGetValue(KeyOf(kind, digits), out found))
        {
            digits = digits[..^1];
        }

        return found;
    }

    /// <summary>
    /// The prefecture of a title that starts with the name of a prefecture or of a weather office's part of one.
    /// </summary>
    public static PrefectureSet OfTitle(Utf8Text title)
    {
        foreach ((byte[] start, PrefectureSet prefectures) in Titles)
        {
            if (title.StartsWith(start))
            {
                return prefectures;
            }
        }

        return default;
    }

    // Enum.Parse would have to be compiled first, in every process.
    private static PlaceKind KindNamed(string name)
    {
        foreach (PlaceKind kind in Enum.GetValues<PlaceKind>())
        {
            if (kind.ToString() == name)
            {
                return kind;
            }
        }

        throw new InvalidDataException($"places.tsv names an unknown kind of place: {name}");
    }

    // A 1 before the digits keeps their leading zeros. The kind goes in the low byte.
    private static long KeyOf(PlaceKind kind, ReadOnlySpan<byte> digits)
    {
        long number = 1;
        foreach (byte digit in digits)
        {
            number = (number * 10) + digit - '0';
        }

        return (number << 8) + (int)kind;
    }

    private sealed record Title(byte[] Start, PrefectureSet Prefectures);
}
