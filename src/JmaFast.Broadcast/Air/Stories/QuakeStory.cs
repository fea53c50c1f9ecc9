namespace JmaFast.Broadcast;

/// <summary>One earthquake, through all its reports and their cancellations.</summary>
internal sealed class QuakeStory(string key, Station station) : Story(key, station)
{
    private SituationQuake? _quake;
    private Mention? _retraction;

    // The intensity that the retraction names, if any. It is no longer true once another report gives as much.
    private SeismicIntensity? _retractedIntensity;

    public override bool IsOverAt(DateTimeOffset now) => _quake is null || _quake.ExpiresAt <= now;

    public override void Hold(SituationAlert? alert, SituationQuake? quake) => _quake = quake;

    protected override void Apply(SituationChange change)
    {
        SituationQuake? before = change.IsEnd ? change.Earthquake : change.PreviousEarthquake;
        _quake = change.IsEnd ? null : change.Earthquake;
        IReadOnlyList<string> wereCancelled = before?.CancelledReports ?? [], areCancelled = _quake?.CancelledReports ?? [];
        string[] titles = [.. areCancelled.Except(wereCancelled)];
        if (before is not null && (change.Kind == ChangeKind.Cancelled || titles.Length > 0))
        {
            Retract(before, titles);
        }
        else if (change.Kind == ChangeKind.Issued || wereCancelled.Except(areCancelled).Any())
        {
            // A new report follows the cancelled one, so what the retraction took back is news again.
            _retraction = areCancelled.Count == 0 ? null : _retraction;
            Array.ForEach(
                [.. Cues.Where(cue => !cue.IsCurrent || (cue.Mention.IsEnding && _retraction is null))],
                cue => Forget(cue.Mention.Topic));
        }

        if (_quake?.Intensity?.Max >= _retractedIntensity)
        {
            (_retraction, _retractedIntensity) = (null, null);
            Forget(QuakeCaptions.RetractionTopic);
        }
    }

    protected override IEnumerable<Mention> Mentions()
    {
        IEnumerable<Mention> mentions = _quake is null ? [] : new QuakeCaptions(_quake, Station).Mentions();
        return _retraction is null ? mentions : mentions.Prepend(_retraction);
    }

    private void Retract(SituationQuake before, string[] titles)
    {
        var said = new QuakeCaptions(before, Station);
        if (said.IsAired)
        {
            SeismicIntensity? was = before.Intensity?.Max;
            _retractedIntensity = was >= SeismicIntensity.Three && !(_quake?.Intensity?.Max >= was) ? was : null;
            _retraction = said.RetractionOf(titles, _retractedIntensity);
        }
    }
}
