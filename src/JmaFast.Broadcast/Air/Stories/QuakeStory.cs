namespace JmaFast.Broadcast;

/// <summary>One earthquake, through all its reports and their cancellations.</summary>
internal sealed class QuakeStory(string key, Station station) : Story(key, station)
{
    private SituationQuake? _quake;
    private Mention? _retraction;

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
            var said = new QuakeCaptions(before, Station);
            _retraction = said.IsAired ? said.RetractionOf(_quake, titles) : _retraction;
        }
        else if (change.Kind == ChangeKind.Issued || wereCancelled.Except(areCancelled).Any())
        {
            // A new report stands in the place of the cancelled one, so what the retraction took back is news again.
            _retraction = null;
            Array.ForEach([.. Cues.Where(cue => !cue.IsCurrent || cue.Mention.IsEnding)], cue => Forget(cue.Mention.Topic));
        }
    }

    protected override IEnumerable<Mention> Mentions()
    {
        IEnumerable<Mention> mentions = _quake is null ? [] : new QuakeCaptions(_quake, Station).Mentions();
        return _retraction is null ? mentions : mentions.Prepend(_retraction);
    }
}
