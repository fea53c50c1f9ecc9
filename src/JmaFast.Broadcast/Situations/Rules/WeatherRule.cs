using System.Runtime.InteropServices;
using System.Text;

namespace JmaFast.Broadcast;

/// <summary>
/// Reads a weather telegram into cells, one for each municipality and kind of telegram, dated by the time of issue.
/// </summary>
internal sealed class WeatherRule
{
    private readonly Dictionary<Prefecture, PrefectureWeather> _prefectures = [];
    private readonly Stamp _stamp;

    // The telegram's own cell. It is null for a title that we do not know, where each warning's code gives its cell.
    private readonly WeatherCell? _cell;
    private readonly AlertStatement _nothing;

    // What has been read of the municipality in hand.
    private readonly List<SituationAlert>[] _alerts =
        Array.ConvertAll(new int[WeatherCells.Count], _ => new List<SituationAlert>());
    private readonly bool[] _isMentioned = new bool[WeatherCells.Count];
    private PlaceRecord? _place;

    private WeatherRule(Stamp stamp, WeatherCell? cell) => (_stamp, _cell, _nothing) = (stamp, cell, new(stamp, []));

    public static Subject[]? Read(Report report, Stamp stamp, Func<string, Subject?> findHeld)
    {
        bool isLandslide = LandslideAlert.TryRead(report, out LandslideAlert landslide);
        WeatherAlert.TryRead(report, out WeatherAlert weather);
        WeatherCell own = isLandslide ? WeatherCell.LandslideAlert : WeatherCells.Of(report.Kind);
        stamp = stamp with { AsOf = stamp.IssuedAt, IsDigest = report.Kind == TelegramKind.WeatherWarningDigest };
        if (stamp.IsCancellation)
        {
            // It names no place, so every prefecture is told. To withdraw a digest would drop warnings that still hold.
            return own == WeatherCell.Unclassified
                ? []
                : [.. Enum.GetValues<Prefecture>().Select(prefecture => PrefectureWeather.Cancelling(prefecture, own, stamp))];
        }

        if (stamp.IsDigest)
        {
            return DigestRule.Read(weather, stamp, findHeld);
        }

        var reading = new WeatherRule(stamp, own == WeatherCell.Unclassified ? null : own);
        foreach (WeatherWarning warning in isLandslide ? landslide.Warnings : weather.Warnings)
        {
            reading.Add(in warning);
        }

        reading.FinishPlace();
        if (own == WeatherCell.EmergencyNotice)
        {
            reading.AddNoticeAreas(new Bulletin(report).Items);
        }

        return reading._prefectures.Count == 0 ? null : [.. reading._prefectures.Values];
    }

    private void Add(in WeatherWarning warning)
    {
        // A municipality's warnings come together, so its code and name are copied once.
        Utf8Text areaCode = warning.AreaCode;
        if (_place?.Code is null || !Ascii.Equals(areaCode.Span, _place.Code))
        {
            FinishPlace();
            _place = new() { Code = Copy.Text(areaCode), Name = Copy.Text(warning.AreaName), Prefectures = warning.Prefectures };
        }

        bool isInForce = warning.IsInForce;
        if (_cell is null && !isInForce && WeatherAlerts.NamesNoKind(in warning))
        {
            return;
        }

        int cell = (int)(_cell ?? WeatherCells.Of(warning.Kind.IssuedIn));
        _isMentioned[cell] = true;
        if (isInForce)
        {
            _alerts[cell].Add(WeatherAlerts.Of(in warning, _place, _stamp.IssuedAt, _stamp));
        }
    }

    private void FinishPlace()
    {
        if (_place is null)
        {
            return;
        }

        AlertStatement?[] cells = WeatherOf(_place.Prefectures).CellsToFill(_place.Code ?? _place.Name ?? "");
        for (int cell = 0; cell < cells.Length; cell++)
        {
            if (_alerts[cell].Count > 0)
            {
                // A telegram may list a municipality twice, as a notice does for each kind.
                cells[cell] = new(_stamp, [.. cells[cell]?.Alerts ?? [], .. _alerts[cell]]);
            }
            else if (_isMentioned[cell])
            {
                cells[cell] ??= _nothing;
            }

            _alerts[cell].Clear();
        }

        Array.Clear(_isMentioned);
        _place = null;
    }

    // A notice lists every emergency warning of its forecast area. That is a whole prefecture, or else the part
    // that its office serves.
    private void AddNoticeAreas(AlertList<HeadlineItem> items)
    {
        foreach (HeadlineItem item in items)
        {
            if (item.Block.EndsWith("（府県予報区等）"u8))
            {
                string scope = Copy.Text(item.AreaCode) is [_, _, '0', '0', '0', '0'] code ? code[..2] : _stamp.Office;
                WeatherOf(item.Prefectures).AddNotice(scope, _nothing);
            }
        }
    }

    private PrefectureWeather WeatherOf(PrefectureSet prefectures)
    {
        Prefecture prefecture = PrefectureWeather.FirstOf(prefectures);
        return CollectionsMarshal.GetValueRefOrAddDefault(_prefectures, prefecture, out _) ??= new(prefecture);
    }
}
