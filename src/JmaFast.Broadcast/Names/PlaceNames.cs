namespace JmaFast.Broadcast;

/// <summary>
/// The readings and English names of places. Those of the prefectures, the tsunami coasts, and the areas of early warnings and
/// earthquakes are built in. Towns, rivers, gauges, volcanoes and epicentres come from JMA's own files. It is thread-safe.
/// </summary>
public sealed class PlaceNames
{
    private const int MostRemembered = 10_000;

    private static readonly Lazy<NameFinder> BuiltIn = new(() => FinderWith([]));

    private readonly Lock _lock = new();
    private readonly NameFinder? _withSupplied;
    private readonly Dictionary<NameQuery, PlaceName> _found = [];
    private readonly HashSet<MissingName> _reported = [];

    private PlaceNames(List<NameEntry> supplied) => _withSupplied = supplied.Count == 0 ? null : FinderWith(supplied);

    /// <summary>
    /// Is raised the first time that a caption or an announcement needs a name that no table has, for up to 10,000 names.
    /// </summary>
    public event EventHandler<MissingName>? Missing;

    /// <summary>The built-in names, for a station that has given none. Nobody hears what they lack.</summary>
    internal static PlaceNames Unwatched { get; } = new([]);

    /// <summary>
    /// Reads JMA's files from some folders. Where two files differ, the later folder wins. With no folder, it
    /// has the built-in names.
    /// </summary>
    /// <exception cref="PlaceNamesException">
    /// A folder has none of JMA's files, or a file cannot be used. The message names it.
    /// </exception>
    public static PlaceNames Load(params IEnumerable<string> folders)
    {
        ArgumentNullException.ThrowIfNull(folders);
        return new([.. folders.Reverse().SelectMany(NameFiles.Read)]);
    }

    internal PlaceName Find(NameQuery query)
    {
        lock (_lock)
        {
            if (_found.Count == MostRemembered)
            {
                _found.Clear();
            }

            return _found.TryGetValue(query, out PlaceName found)
                ? found
                : _found[query] = (_withSupplied ?? BuiltIn.Value).Find(query);
        }
    }

    internal void Report(MissingName name)
    {
        bool isNew;
        lock (_lock)
        {
            isNew = Missing is not null && _reported.Count < MostRemembered && _reported.Add(name);
        }

        if (isNew)
        {
            Missing?.Invoke(this, name);
        }
    }

    private static NameFinder FinderWith(List<NameEntry> supplied)
    {
        static NameEntry EntryOf(string[] row) => new(Enum.Parse<NameTable>(row[0]), row[1], row[2], new(row[3], row[4]));
        return new(new([.. EmbeddedTable.Read("names/places.tsv").ConvertAll(EntryOf), .. supplied]));
    }
}

/// <summary>A folder or a file of place names cannot be used.</summary>
public sealed class PlaceNamesException : IOException
{
    internal PlaceNamesException(string path, string cause, Exception? inner = null)
        : base($"{path}: {cause}", inner)
    {
    }
}
