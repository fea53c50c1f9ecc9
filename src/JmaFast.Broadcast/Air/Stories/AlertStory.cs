namespace JmaFast.Broadcast;

/// <summary>One warning in one place, from its issue to its ending.</summary>
internal sealed class AlertStory(string key, Station station) : Story(key, station)
{
    private SituationAlert? _alert;

    // What viewers last heard. A step that has not aired yet is still told when an update overtakes it.
    private SituationAlert? _from;

    // The waiting cue that the last update overtook, and the alert as that cue has it.
    private (Cue? Cue, SituationAlert? Alert) _overtaken;

    // What has been lifted or lowered, and what has been cancelled. Each is true until the alert is that grave again.
    private SituationAlert? _ended, _cancelled;

    public override bool IsOverAt(DateTimeOffset now) => _alert is null || _alert.ExpiresAt <= now;

    public override void Hold(SituationAlert? alert, SituationQuake? quake) => _alert = alert;

    // If its page was read after all, only the update is left to tell.
    public override void NoteTold(Cue cue)
    {
        if (cue == _overtaken.Cue && !cue.IsCurrent)
        {
            (_from, _overtaken) = (_overtaken.Alert, default);
            Revise(null);
        }
    }

    protected override void Apply(SituationChange change)
    {
        SituationAlert alert = change.Alert!;
        NoteEnding(change);
        (_alert, _overtaken) = (change.IsEnd ? null : alert, default);
        if (change.IsEnd)
        {
            return;
        }

        _ended = IsBack(_ended, alert) ? null : _ended;
        _cancelled = IsBack(_cancelled, alert) ? null : _cancelled;
        if (change.Kind != ChangeKind.Updated)
        {
            _from = change.PreviousAlert;
            Forget(AlertCaptions.Topic);
            Forget(TsunamiCaptions.NameTopic);
        }
        else if (IsWaiting(AlertCaptions.Topic, change.At) || IsWaiting(TsunamiCaptions.NameTopic, change.At))
        {
            _overtaken = (CueOf(AlertCaptions.Topic), change.PreviousAlert);
        }
        else
        {
            _from = change.PreviousAlert;
        }
    }

    protected override IEnumerable<Mention> Mentions()
    {
        if (_alert is { IsPulled: true })
        {
            return [];
        }

        List<Mention> mentions = [];
        if (_cancelled is not null)
        {
            mentions.Add(EndingCaptions.Of(_cancelled, isCancelled: true, _alert, Station));
        }

        if (_ended is not null)
        {
            mentions.Add(EndingCaptions.Of(_ended, isCancelled: false, _alert, Station));
        }

        if (_alert is not null && Station.Airs(_alert))
        {
            mentions.AddRange(
                _alert.Hazard == Hazard.Tsunami
                    ? TsunamiCaptions.Of(_alert, _from, Station)
                    : AlertCaptions.Of(_alert, _from, Station));
        }

        if (_alert is { Observations: not null } && Station.Layout.Serves(_alert.Prefectures))
        {
            mentions.AddRange(TsunamiCaptions.ObservationsOf(_alert, Station));
        }

        return mentions;
    }

    private static bool IsBack(SituationAlert? ended, SituationAlert alert) =>
        ended is not null && Severity.StepBetween(ended, alert) != ChangeKind.Lowered;

    private bool IsWaiting(string topic, DateTimeOffset now) => CueOf(topic)?.IsWaitingAt(now) == true;

    private void NoteEnding(SituationChange change)
    {
        SituationAlert? gone = change.Kind switch
        {
            ChangeKind.Lifted or ChangeKind.Cancelled => change.Alert,
            ChangeKind.Lowered => change.PreviousAlert,
            _ => null,
        };
        if (gone is null || !Station.Airs(gone))
        {
            return;
        }

        string topic = EndingCaptions.TopicOf(isCancelled: change.Kind == ChangeKind.Cancelled);
        if (change.Kind == ChangeKind.Cancelled)
        {
            _cancelled = gone;
        }
        else if (_ended is null || !IsWaiting(topic, change.At))
        {
            // Otherwise viewers have not heard of the last step down, and one page tells both.
            _ended = gone;
        }

        Forget(topic);
    }
}
