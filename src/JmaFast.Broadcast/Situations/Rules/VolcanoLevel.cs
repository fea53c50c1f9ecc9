namespace JmaFast.Broadcast;

/// <summary>
/// One volcano's level: that of its newest warning (VFVO50), unless a later commentary (VFVO51) states another.
/// </summary>
internal sealed class VolcanoLevel(string key, AlertStatement? warning, AlertStatement? commentary) : Subject(key)
{
    private readonly AlertStatement? _warning = warning, _commentary = commentary;

    public override IEnumerable<Statement?> Statements => [_warning, _commentary];

    public override Subject Join(Subject offered)
    {
        var other = (VolcanoLevel)offered;
        return new VolcanoLevel(Key, Statement.Newer(_warning, other._warning), Statement.Newer(_commentary, other._commentary));
    }

    public override IEnumerable<SituationAlert> Alerts()
    {
        SituationAlert[] warned = _warning?.Alerts ?? [];
        if (_commentary is null || (_warning is not null && !_commentary.Stamp.IsAfter(_warning.Stamp)))
        {
            return warned;
        }

        return _commentary.Alerts.Select(restated => warned switch
        {
            [var same, ..] when same.Code == restated.Code => same,

            // The warning that changed the level was missed. A commentary names no municipality, so the last known ones stay.
            [var last, ..] => restated with
            {
                Cities = last.Cities,
                Municipalities = last.Municipalities,
                Prefectures = restated.Prefectures | last.Prefectures,
            },
            _ => restated,
        });
    }
}
