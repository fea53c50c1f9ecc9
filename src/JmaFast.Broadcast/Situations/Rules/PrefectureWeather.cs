using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace JmaFast.Broadcast;

/// <summary>The weather cells of one prefecture's municipalities. <see cref="WeatherRule"/> fills a new one, and after that it never changes.</summary>
internal sealed class PrefectureWeather(Prefecture prefecture) : Subject($"weather/{(int)prefecture}")
{
    private const int UsualPlaces = 44;

    private Dictionary<string, AlertStatement?[]> _places = [];

    // The newest emergency notice for the whole prefecture, under its two digits, or for one office's part, under that office.
    private ImmutableSortedDictionary<string, AlertStatement> _notices = Statement.None<AlertStatement>();
    private ImmutableSortedDictionary<string, AlertStatement> _cancellations = Statement.None<AlertStatement>();

    // The municipalities whose older flood warning only restates a river's.
    private IReadOnlyList<string> _underRiverWarning = Frozen<string>.Empty;

    public override bool DependsOnBackground => true;

    public override int Size => _places.Count + _notices.Count + _cancellations.Count;

    public override IEnumerable<Statement?> Statements => [.. _notices.Values, .. _cancellations.Values];

    // A digest fills the cells of every prefecture, so they are weighed one by one and not by their telegram.
    public override long WeighOtherParts()
    {
        long bytes = 0;
        foreach ((string place, AlertStatement?[] cells) in _places)
        {
            bytes += sizeof(char) * place.Length;
            foreach (AlertStatement? cell in cells)
            {
                foreach (SituationAlert alert in cell?.Alerts ?? [])
                {
                    bytes += Weights.OfOwnTexts(alert);
                }
            }
        }

        return bytes;
    }

    // An empty cell still says that the older telegrams do not count there.
    public override bool IsPermanent => true;

    public static PrefectureWeather Cancelling(Prefecture prefecture, WeatherCell cell, Stamp stamp) =>
        new(prefecture) { _cancellations = Statement.None<AlertStatement>().Add(SeriesOf((int)cell, stamp), new(stamp, [])) };

    public AlertStatement?[] CellsToFill(string place)
    {
        _places.EnsureCapacity(UsualPlaces);
        return CollectionsMarshal.GetValueRefOrAddDefault(_places, place, out _) ??= new AlertStatement?[WeatherCells.Count];
    }

    public void AddNotice(string scope, AlertStatement notice) => _notices = _notices.SetItem(scope, notice);

    public override Subject Join(Subject offered)
    {
        var other = (PrefectureWeather)offered;
        var joined = new PrefectureWeather(prefecture)
        {
            _places = new(_places),
            _notices = Statement.Newer(_notices, other._notices),
            _cancellations = Statement.Newer(_cancellations, other._cancellations),
        };
        foreach ((string place, AlertStatement?[] said) in other._places)
        {
            ref AlertStatement?[]? cells = ref CollectionsMarshal.GetValueRefOrAddDefault(joined._places, place, out _);
            cells = cells is null ? said : Newer(cells, said);
        }

        return joined;
    }

    public override Subject Against(Background background)
    {
        IReadOnlyList<string> covered = Frozen<string>.Empty;
        if (!background.RiverTowns.IsEmpty)
        {
            string[] towns = [.. background.RiverTowns.Values.SelectMany(each => each).Distinct()];
            covered = Frozen.Of(_places
                .Where(place => OlderWeather.WarnsOfFlood(place.Value) && towns.Any(town => PlaceMatch.IsSame(town, place.Key)))
                .Select(place => place.Key));
        }

        return covered.Equals(_underRiverWarning)
            ? this
            : new PrefectureWeather(prefecture) { _places = _places, _notices = _notices, _cancellations = _cancellations, _underRiverWarning = covered };
    }

    public override IEnumerable<SituationAlert> Alerts()
    {
        var alerts = new List<SituationAlert>(4 * _places.Count);
        foreach ((string place, AlertStatement?[] held) in _places)
        {
            AlertStatement?[] cells = _cancellations.IsEmpty ? held : [.. held.Select(UnlessCancelled)];
            bool hasOlder = false;
            for (int cell = 0; cell < cells.Length; cell++)
            {
                hasOlder |= cell > (int)WeatherCell.Unclassified && cells[cell] is not null;
                if (cell <= (int)WeatherCell.Unclassified && cells[cell] is { Alerts: [_, ..] stated })
                {
                    alerts.AddRange(stated.AsSpan());
                }
            }

            if (hasOlder)
            {
                IEnumerable<SituationAlert> older = OlderWeather.AlertsOf(place, cells, _notices);
                alerts.AddRange(_underRiverWarning.Contains(place) ? older.Where(alert => !OlderWeather.IsFlood(alert)) : older);
            }
        }

        return alerts;
    }

    public override bool CarriesOn(SituationAlert gone, SituationAlert added) => OlderWeather.AreOneWarning(gone, added);

    private static AlertStatement?[] Newer(AlertStatement?[] held, AlertStatement?[] said)
    {
        AlertStatement?[] cells = said;
        for (int cell = 0; cell < said.Length; cell++)
        {
            // The cells that a digest omits all get one statement, so most pairs repeat the pair before them.
            bool repeats = cell > 0 && ReferenceEquals(said[cell], said[cell - 1]) && ReferenceEquals(held[cell], held[cell - 1]);
            AlertStatement? newer = repeats ? cells[cell - 1] : Newer(held[cell], said[cell]);
            if (!ReferenceEquals(newer, said[cell]))
            {
                cells = cells == said ? [.. said] : cells;
                cells[cell] = newer;
            }
        }

        return cells;
    }

    // Most of a digest repeats what is held. Keeping the held alerts lets their copies die young, and spares comparing them again.
    private static AlertStatement? Newer(AlertStatement? held, AlertStatement? said)
    {
        AlertStatement? newer = Statement.Newer(held, said);
        return held is { Alerts: [_, ..] alerts } && !ReferenceEquals(newer, held) && newer!.Stamp.AsOf == held.Stamp.AsOf && alerts.SequenceEqual(newer.Alerts)
            ? newer with { Alerts = alerts }
            : newer;
    }

    private static string SeriesOf(int cell, Stamp stamp) => $"{cell}/{stamp.Office}";

    private AlertStatement? UnlessCancelled(AlertStatement? statement, int cell) =>
        statement is { Stamp: { IsDigest: false } stamp } && _cancellations.GetValueOrDefault(SeriesOf(cell, stamp)) is { } cancellation
            && cancellation.Stamp.Supersedes(stamp)
            ? cancellation
            : statement;
}
