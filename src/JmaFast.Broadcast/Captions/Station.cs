namespace JmaFast.Broadcast;

/// <summary>What a station airs, and what is in force around it under one status. The words of a page depend on both.</summary>
/// <param name="layout">Its prefectures, and the size of its pages.</param>
/// <param name="status">The status of its alerts.</param>
/// <param name="lowestRank">
/// The lowest rank that it airs; null for a list of pages that leaves nothing out, and has no time to keep.
/// </param>
internal sealed class Station(CaptionOptions layout, Status status, AlertRank? lowestRank)
{
    private readonly Dictionary<string, SituationAlert> _served = [];
    private readonly Dictionary<string, List<SituationAlert>> _servedByArea = [];
    private readonly HashSet<string> _fleeAlertIds = [];

    // These are of the whole country, because a quake's words must agree with its tsunami wherever that is.
    private readonly Dictionary<string, SituationAlert> _warnedCoasts = [];

    public CaptionOptions Layout => layout;

    public Status Status => status;

    /// <summary>The words of its pages.</summary>
    public Wordbook Words { get; } = new(layout.Language, layout.Names);

    /// <summary>The words of its announcements.</summary>
    public Wordbook Voice { get; } = new(layout.Language, layout.Names, isSpoken: true);

    public Typesetter Typesetter => field ??= new(layout, Words, status);

    public bool LeavesNothingOut => lowestRank is null;

    public bool HasOnePrefecture => layout.Prefectures.Count == 1;

    public bool HasFleeAlert => _fleeAlertIds.Count > 0;

    /// <summary>Its coasts that have a tsunami warning or advisory on air.</summary>
    public IEnumerable<SituationAlert> WarnedCoasts =>
        _warnedCoasts.Values.Where(coast => !coast.IsPulled && layout.Serves(coast.Prefectures));

    public bool IsAnyCoastOfJapanWarned => _warnedCoasts.Values.Any(coast => !coast.IsPulled);

    /// <summary>Every alert that is in force in its prefectures.</summary>
    public IEnumerable<SituationAlert> Alerts => _served.Values;

    public bool Airs(SituationAlert alert) =>
        !alert.IsPulled
        && layout.Serves(alert.Prefectures)
        && Presentation.Of(alert).CountsAs >= (lowestRank ?? AlertRank.Forecast);

    /// <summary>
    /// Whether a tsunami warning or advisory is in force here, or anywhere for this quake. One that is pulled counts.
    /// </summary>
    public bool HasTsunamiDanger(string quakeId) =>
        _warnedCoasts.Values.Any(coast => layout.Serves(coast.Prefectures) || TsunamiRule.IdsIn(coast.EventId).Contains(quakeId));

    /// <summary>The gravest alert that is in force in a place of the station.</summary>
    public SituationAlert? GravestIn(string? areaCode, Hazard hazard) => _servedByArea.GetValueOrDefault(areaCode ?? "")?
        .Where(alert => alert.Hazard == hazard && !alert.IsPulled)
        .Min(Comparer<SituationAlert>.Create(Severity.CompareForListing));

    public void Hold(SituationAlert alert)
    {
        Drop(alert.Id);
        if (TsunamiRule.IsWarningOrAdvisory(alert))
        {
            _warnedCoasts[alert.Id] = alert;
        }

        if (!layout.Serves(alert.Prefectures))
        {
            return;
        }

        _served[alert.Id] = alert;
        _servedByArea.TryAdd(alert.AreaCode ?? "", []);
        _servedByArea[alert.AreaCode ?? ""].Add(alert);
        if (Severity.IsFleeAlert(alert) && !alert.IsPulled)
        {
            _fleeAlertIds.Add(alert.Id);
        }
    }

    public void Drop(string alertId)
    {
        _warnedCoasts.Remove(alertId);
        _fleeAlertIds.Remove(alertId);
        if (_served.Remove(alertId, out SituationAlert? alert))
        {
            List<SituationAlert> neighbours = _servedByArea[alert.AreaCode ?? ""];
            neighbours.RemoveAll(each => each.Id == alertId);
            if (neighbours.Count == 0)
            {
                _servedByArea.Remove(alert.AreaCode ?? "");
            }
        }
    }

    public void DropExpired(DateTimeOffset now)
    {
        foreach (SituationAlert alert in _served.Values.Where(alert => alert.ExpiresAt <= now).ToArray())
        {
            Drop(alert.Id);
        }
    }
}
