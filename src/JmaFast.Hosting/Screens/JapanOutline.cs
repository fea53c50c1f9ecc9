using System.Globalization;

namespace JmaFast.Hosting;

/// <summary>A point on the earth, in degrees.</summary>
internal readonly record struct Corner(double Longitude, double Latitude);

/// <summary>The schematic Japan of <c>dictionaries/map.tsv</c>, and its drawing as SVG paths in a box of 860 by 810.</summary>
internal static class JapanOutline
{
    /// <summary>The frames of the two insets: the south-western islands, and Ogasawara.</summary>
    public const string Insets = "M505 585h282v213h-282zM795 698h55v100h-55z";

    private const double UnitsInDegreeEast = 40.5, UnitsInDegreeNorth = 50;

    // The south-western islands lie below this latitude, and so does Ogasawara.
    private const double InsetsBelow = 30;

    private static readonly (string Coast, Corner[] Corners)[][] Islands = ReadTable();

    /// <summary>
    /// The lines of each tsunami coast, by its code. An island that is too small for a shape is a line of one point.
    /// </summary>
    public static ILookup<string, Corner[]> Coasts { get; } =
        Islands.SelectMany(CoastsOf).ToLookup(line => line.Coast, line => line.Corners);

    public static string Land { get; } =
        string.Concat(Islands.Select(island => PathOf([.. island.SelectMany(part => part.Corners)]) + "z"));

    public static string PathOf(Corner[] line) =>
        "M" + string.Join(' ', line.Select(Project)) + (line.Length == 1 ? "m-1-1h2v2h-2v-2" : "");

    private static string Project(Corner corner)
    {
        (double x, double y) = corner switch
        {
            { Latitude: >= InsetsBelow } =>
                ((corner.Longitude - 128.1) * UnitsInDegreeEast, (45.9 - corner.Latitude) * UnitsInDegreeNorth),
            { Longitude: < 135 } => (520 + ((corner.Longitude - 122.8) * 29.5), 600 + ((29.9 - corner.Latitude) * 32.5)),
            _ => (822 + ((corner.Longitude - 142.2) * 70), 748 + ((27.17 - corner.Latitude) * 60)),
        };
        return string.Create(CultureInfo.InvariantCulture, $"{x:0.#},{y:0.#}");
    }

    private static IEnumerable<(string Coast, Corner[] Corners)> CoastsOf((string Coast, Corner[] Corners)[] island) =>
        island is [(_, [_])]
            ? island
            : island.Select((part, at) => (part.Coast, (Corner[])[.. part.Corners, island[(at + 1) % island.Length].Corners[0]]));

    private static (string, Corner[])[][] ReadTable()
    {
        using var table = new StreamReader(typeof(JapanOutline).Assembly.GetManifestResourceStream("map.tsv")!);
        IEnumerable<string[]> rows =
            table.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(row => row.Split('\t'));
        return
        [
            .. rows.GroupBy(cells => cells[0], cells => (cells[1], Array.ConvertAll(cells[2].Split(' '), CornerOf)))
                .Select(island => island.ToArray()),
        ];
    }

    private static Corner CornerOf(string text)
    {
        double[] degrees = Array.ConvertAll(text.Split(','), number => double.Parse(number, CultureInfo.InvariantCulture));
        return new(degrees[0], degrees[1]);
    }
}
