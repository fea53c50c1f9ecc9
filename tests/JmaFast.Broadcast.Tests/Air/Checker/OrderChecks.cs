using static JmaFast.Broadcast.Tests.Air.Evidence;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>Some news that the station owes its viewers.</summary>
/// <param name="What">What it is, for a message.</param>
/// <param name="From">When it came.</param>
/// <param name="Until">When the page that told it went up or, if none did, when it lapsed.</param>
/// <param name="Tells">Whether a page tells it.</param>
/// <param name="Rank">How grave it is.</param>
internal sealed record Duty(string What, DateTimeOffset From, DateTimeOffset Until, Func<Seen, bool> Tells, AlertRank Rank)
{
    public bool IsMetBy(Seen page) => From <= page.Start && page.Start <= Until && Tells(page);
}

/// <summary>The promises on which page goes first.</summary>
internal sealed class OrderChecks
{
    private readonly Evidence _evidence;
    private readonly List<Duty> _namings = [], _grave = [], _warnings = [];

    public OrderChecks(Evidence evidence)
    {
        _evidence = evidence;
        HashSet<string> knownQuakes = [];
        foreach ((Moment moment, SituationChange change) in evidence.Changes)
        {
            if (change.Earthquake is { } quake && evidence.IsFelt(moment.Quake(quake.EventId)) && knownQuakes.Add(quake.EventId))
            {
                bool Tells(Seen page) => page.IsQuakeSummary && page.Page.EventId == quake.EventId;
                _grave.Add(
                    DutyOf(
                        $"the quake {quake.EventId}",
                        change,
                        StaleAt(change),
                        later => !evidence.IsFelt(later.Quake(quake.EventId)),
                        Tells));
            }
            else if (change.Alert is { } alert && evidence.Serves(alert.Prefectures))
            {
                NoteDuties(change, alert);
            }
        }
    }

    public IEnumerable<string> EarlyWarningNeverWaits()
    {
        foreach (Hold hold in _evidence.Holds.Where(hold => hold.End > hold.Start))
        {
            // Of two that come in one instant, only one can be first.
            Seen? first = _evidence.Starting(hold.Start, hold.Start.AddTicks(1)).FirstOrDefault(page => page.IsEarlyWarning);
            if (!_evidence.Holds.Any(each => each.Start == hold.Start && each.EventId == first?.Page.EventId))
            {
                yield return $"It did not go up at once: {hold}";
            }

            if (_evidence.TimeOf(hold.Start, hold.End, page => page.IsEarlyWarning) < hold.End - hold.Start)
            {
                yield return $"It did not keep the screen: {hold}";
            }
        }

        foreach (Seen page in _evidence.Pages.Where(page =>
            page.IsEarlyWarning && !IsWithinAHold(page) && page.End - page.Start > Turn))
        {
            yield return $"It kept the screen too long: {page}";
        }

        foreach (string breach in AbsencesOf(IsEarlyWarning, TimeSpan.FromSeconds(90)))
        {
            yield return breach;
        }
    }

    public IEnumerable<string> CoastsAreNamedFirst()
    {
        foreach (Duty duty in _namings)
        {
            bool MayGoFirst(Seen page) =>
                IsWithinAHold(page) || _namings.Any(other => other.Rank >= duty.Rank && other.IsMetBy(page));
            if (_evidence.TimeOf(duty.From, duty.Until, MayGoFirst) < duty.Until - duty.From)
            {
                Seen? ahead = _evidence.During(duty.From, duty.Until).FirstOrDefault(page => !MayGoFirst(page));
                yield return $"{duty.What} of {duty.From:HH:mm:ss} waited for {ahead}";
            }

            if (_evidence.Station.Count == 1
                && duty.Until - duty.From - _evidence.TimeOf(duty.From, duty.Until, IsWithinAHold) >= TimeSpan.FromSeconds(30))
            {
                yield return $"{duty.What} of {duty.From:HH:mm:ss} waited for 30 seconds";
            }
        }
    }

    public IEnumerable<string> FleeAlertsStay()
    {
        foreach ((Seen one, Seen next) in _evidence.Pages.Zip(_evidence.Pages.Skip(1)))
        {
            bool isExcused = _evidence.IsFleePage(one) || _evidence.IsFleePage(next) || IsWithinAHold(next);
            if (!isExcused && _evidence.Timeline.During(one.Start, next.Start.AddTicks(1)).All(_evidence.HasFleeAlert))
            {
                yield return $"Neither is of a flee alert: {one}, and {next}";
            }
        }

        foreach ((DateTimeOffset start, DateTimeOffset end) in PeriodsOf(IsFlee).Where(each => IsEverClear(each.Start, each.End)))
        {
            yield return $"The screen was clear at some time from {start:HH:mm:ss} to {end:HH:mm:ss}";
        }
    }

    public IEnumerable<string> NothingGraveQueues()
    {
        IEnumerable<string> overtaken =
            from duty in _grave
            from page in _evidence.Starting(duty.From, duty.Until)
            where !_evidence.IsFleePage(page) && page.Page.Hazard != Hazard.Eew && !IsGrave(page)
            select $"It went ahead of {duty.What}: {page}";
        IEnumerable<string> behindTowns =
            from duty in _warnings
            from page in _evidence.Starting(duty.From, duty.Until)
            where page.IsTownList
            select $"Towns went ahead of {duty.What}: {page}";
        IEnumerable<string> dropped = _grave.Concat(_warnings)
            .Where(duty => IsEverClear(duty.From, duty.Until))
            .Select(duty => $"The screen was clear while {duty.What} of {duty.From:HH:mm:ss} waited");
        IEnumerable<string> absences = _evidence.Station.Count == 1
            ? AbsencesOf(IsTsunamiAdvisory, TimeSpan.FromMinutes(1))
                .Concat(AbsencesOf(alert => alert.Rank == AlertRank.Danger, TimeSpan.FromMinutes(1)))
            : [];
        return [.. overtaken, .. behindTowns, .. dropped, .. absences];
    }

    private bool IsEverClear(DateTimeOffset start, DateTimeOffset end) => _evidence.TimeOf(start, end, _ => true) < end - start;

    private bool IsWithinAHold(Seen page) =>
        page.IsEarlyWarning && _evidence.Holds.Any(hold => hold.Start <= page.Start && page.Start < hold.End)
            && _evidence.Holds.Any(hold => hold.Start < page.End && page.End <= hold.End);

    // A quake starts afresh after a retraction, and with shaking that may be another quake's.
    private bool IsGrave(Seen page)
    {
        if (page.Page.Hazard != Hazard.Earthquake)
        {
            bool endsSomethingGrave = page.IsEnding
                && (page.Page.Hazard is Hazard.Tsunami or Hazard.Eew || page.Words.EmergencyWarning.IsMatch(page.Heading));
            return endsSomethingGrave || _grave.Any(duty => duty.IsMetBy(page));
        }

        static bool WasRetracted(SituationChange change) =>
            change.Kind == ChangeKind.Cancelled || change.Earthquake!.CancelledReports is not null;
        IEnumerable<Seen> earlier = _evidence.Starting(default, page.Start).Where(each => each.Page.EventId == page.Page.EventId);
        bool isFirst = !earlier.Any(each => each.WasRead && each.IsQuakeSummary)
            || _evidence.Changes.Any(each =>
                each.Change.Earthquake is { } quake && quake.EventId == page.Page.EventId && WasRetracted(each.Change));
        return page.IsEnding || page.Has(page.Words.BareQuake) || (page.IsQuakeSummary && isFirst);
    }

    private void NoteDuties(SituationChange change, SituationAlert alert)
    {
        SituationAlert? Later(Moment moment) => moment.Alerts.GetValueOrDefault(alert.Id);
        bool Has(Seen page) => page.Page.Alerts.Contains(alert.Id);
        if (change.Kind is ChangeKind.Issued or ChangeKind.Raised
            && alert.Rank >= AlertRank.Warning
            && alert.Hazard is Hazard.Tsunami or Hazard.Weather)
        {
            bool needsWaves = alert.Hazard == Hazard.Tsunami && _evidence.Station.Count == 1;
            bool Names(Seen page) =>
                Has(page) && !page.IsEnding && page.Has(page.Words.PlaceOf(alert)) && !page.Has(page.Words.Observation)
                    && (!needsWaves || TruthChecks.GivesWaves(page, Later(_evidence.Timeline.At(page.Start))!));
            bool Lapses(Moment later) => Later(later)?.Rank != alert.Rank;
            (alert.Hazard == Hazard.Tsunami
                ? _namings
                : _warnings).Add(DutyOf($"{alert.Name} in {alert.AreaName}", change, StaleAt(change), Lapses, Names));
        }

        SituationAlert? ended = change.Kind == ChangeKind.Lowered ? change.PreviousAlert : alert;
        if (change.Kind is ChangeKind.Lifted or ChangeKind.Cancelled or ChangeKind.Lowered
            && (IsFlee(ended!) || IsTsunamiAdvisory(ended!)))
        {
            DateTimeOffset issued =
                _evidence.Timeline.Moments.LastOrDefault(before => before.At < change.At && Later(before) is null)?.At ?? default;
            bool wasOnAir = _evidence.Starting(issued, change.At).Any(page => Has(page) && !page.IsEnding);
            DateTimeOffset stale = wasOnAir ? _evidence.Timeline.End : StaleAt(change);
            bool IsBack(Moment later) => Later(later) is { } again && again.Rank >= ended!.Rank && !(again.Level < ended.Level);
            _grave.Add(
                DutyOf(
                    $"the end of {ended!.Name} in {ended.AreaName}", change, stale, IsBack, page => page.IsEnding && Has(page)));
        }
    }

    private Duty DutyOf(
        string what, SituationChange change, DateTimeOffset stale, Func<Moment, bool> lapses, Func<Seen, bool> tells)
    {
        DateTimeOffset limit = Earliest(stale, _evidence.Timeline.FirstTime(change.At, lapses));
        DateTimeOffset? told = _evidence.Starting(change.At, limit).FirstOrDefault(page => page.WasRead && tells(page))?.Start;
        return new(what, change.At, new[] { change.At, told ?? limit }.Max(), tells, change.Alert?.Rank ?? default);
    }

    private IEnumerable<(DateTimeOffset Start, DateTimeOffset End)> PeriodsOf(Func<SituationAlert, bool> kind)
    {
        Timeline timeline = _evidence.Timeline;
        bool IsInForce(Moment moment) => _evidence.Served(moment).Any(kind);
        DateTimeOffset end = timeline.Moments[0].At;
        while (end < timeline.End && timeline.FirstTime(end, IsInForce) is var start && start < timeline.End)
        {
            end = timeline.FirstTime(start, moment => !IsInForce(moment));
            yield return (start, end);
        }
    }

    /// <summary>
    /// Each time that alerts of a kind were off the air for too long. Time that an earlier promise has claimed does not count.
    /// </summary>
    private IEnumerable<string> AbsencesOf(Func<SituationAlert, bool> kind, TimeSpan longest)
    {
        bool Shows(Seen page) =>
            page.Page.Alerts.Any(id =>
                _evidence.Timeline.At(page.Start).Alerts.GetValueOrDefault(id) is { } alert && kind(alert));

        // A grave page claims the flee alert's page before it as well. A page that a restart cut short has to air again.
        bool IsClaimed(Seen page) => IsWithinAHold(page) || !page.WasRead
            || _namings.Concat(_grave).Any(duty => duty.From <= page.Start && page.Start <= duty.Until)
            || _evidence.Starting(page.Start, page.End.AddTicks(1)).Any(each => each.IsEnding && IsGrave(each));
        foreach ((DateTimeOffset start, DateTimeOffset end) in PeriodsOf(kind))
        {
            DateTimeOffset last = start;
            IEnumerable<(DateTimeOffset, DateTimeOffset)> showings =
                _evidence.Starting(start, end).Where(Shows).Select(page => (page.Start, page.End));
            foreach ((DateTimeOffset from, DateTimeOffset to) in showings.Append((end, end)))
            {
                if (from - last > longest && from - last - _evidence.TimeOf(last, from, IsClaimed) > longest)
                {
                    yield return $"An alert that must recur was off the air from {last:HH:mm:ss} to {from:HH:mm:ss}";
                }

                last = to;
            }
        }
    }
}
