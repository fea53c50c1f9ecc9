using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// All that is known of one prefecture's weather warnings. <see cref="WeatherRule"/> fills a new one, and after
/// that it never changes.
/// </summary>
internal sealed class PrefectureWeather(Prefecture prefecture) : Subject(KeyOf(prefecture))
{
    private static readonly string[] Keys =
        [.. Enumerable.Range(0, Enum.GetValues<Prefecture>().Length).Select(number => $"weather/{number}")];

    private TownCells _places = new();

    // It is handed on by each join that is known to change no alert.
    private object _sameAlertsMark = new();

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
        foreach ((string place, AlertStatement?[] cells) in _places.All())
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

    public Digest? NewestDigest => _places.NewestDigest;

    public static PrefectureWeather Cancelling(Prefecture prefecture, WeatherCell cell, Stamp stamp) =>
        new(prefecture) { _cancellations = Statement.None<AlertStatement>().Add(SeriesOf((int)cell, stamp), new(stamp, [])) };

    public static PrefectureWeather Of(Prefecture prefecture, Digest digest) => new(prefecture) { _places = new(digest) };

    public static string KeyOf(Prefecture prefecture) => Keys[(int)prefecture];

    /// <summary>The prefecture under which a place is kept.</summary>
    public static Prefecture FirstOf(PrefectureSet prefectures)
    {
        PrefectureSet.Enumerator first = prefectures.GetEnumerator();
        return first.MoveNext() ? first.Current : Prefecture.Unknown;
    }

    public AlertStatement?[] CellsToFill(string place) => _places.CellsToFill(place);

    public void AddNotice(string scope, AlertStatement notice) => _notices = _notices.SetItem(scope, notice);

    public override Subject Join(Subject offered)
    {
        var other = (PrefectureWeather)offered;
        return new PrefectureWeather(prefecture)
        {
            _places = _places.Join(other._places),
            _notices = Statement.Newer(_notices, other._notices),
            _cancellations = Statement.Newer(_cancellations, other._cancellations),
            _underRiverWarning = _underRiverWarning,
            _sameAlertsMark = _places.AreOnlyRestatedBy(other._places) ? _sameAlertsMark : new(),
        };
    }

    public override bool OnlyRestates(Subject held) =>
        ReferenceEquals(_sameAlertsMark, ((PrefectureWeather)held)._sameAlertsMark);

    public override Subject Against(Background background)
    {
        IReadOnlyList<string> covered = Frozen<string>.Empty;
        if (!background.RiverTowns.IsEmpty)
        {
            string[] towns = [.. background.RiverTowns.Values.SelectMany(each => each).Distinct()];
            covered = Frozen.Of(_places.WithoutDigest()
                .Where(place => OlderWeather.WarnsOfFlood(place.Value) && towns.Any(town => PlaceMatch.IsSame(town, place.Key)))
                .Select(place => place.Key));
        }

        return covered.Equals(_underRiverWarning)
            ? this
            : new PrefectureWeather(prefecture)
            {
                _places = _places,
                _notices = _notices,
                _cancellations = _cancellations,
                _underRiverWarning = covered,
            };
    }

    public override IEnumerable<SituationAlert> Alerts()
    {
        var alerts = new List<SituationAlert>(4 * _places.Count);
        foreach ((string place, AlertStatement?[] held) in _places.All())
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

    private static string SeriesOf(int cell, Stamp stamp) => $"{cell}/{stamp.Office}";

    private AlertStatement? UnlessCancelled(AlertStatement? statement, int cell) =>
        statement is { Stamp: { IsDigest: false } stamp }
            && _cancellations.GetValueOrDefault(SeriesOf(cell, stamp)) is { } cancellation
            && cancellation.Stamp.Supersedes(stamp)
            ? cancellation
            : statement;
}
