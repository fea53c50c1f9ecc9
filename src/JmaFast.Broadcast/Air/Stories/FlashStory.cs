namespace JmaFast.Broadcast;

/// <summary>
/// One flash bulletin. It reports something that has happened, so it stays true when the next bulletin takes its place.
/// </summary>
internal sealed class FlashStory(string key, Station station) : Story(key, station)
{
    private readonly Dictionary<string, SituationAlert> _areas = [];
    private readonly List<string> _alertIds = [];
    private bool _isCancelled;

    public override bool IsOverAt(DateTimeOffset now) => _areas.Values.All(area => area.ExpiresAt <= now);

    public override void Hold(SituationAlert? alert, SituationQuake? quake)
    {
        if (alert is null || !Station.Airs(alert))
        {
            return;
        }

        if (!_alertIds.Contains(alert.Id))
        {
            _alertIds.Add(alert.Id);
        }

        // The same bulletin in its other format has another name. The first to come gives the words.
        if (Station.LeavesNothingOut || _areas.Values.All(area => area.Name == alert.Name))
        {
            _areas[alert.Id] = alert;
        }
    }

    protected override void Apply(SituationChange change)
    {
        if (change.Alert!.IsPulled || change is { Operator: not null, IsEnd: true })
        {
            _areas.Remove(change.Alert.Id);
        }
        else if (change.Kind is not (ChangeKind.Lifted or ChangeKind.Expired))
        {
            _isCancelled = change.Kind == ChangeKind.Cancelled;
            Hold(change.Alert, null);
        }
    }

    protected override IEnumerable<Mention> Mentions()
    {
        SituationAlert[] areas = [.. _areas.Values];
        if (_isCancelled)
        {
            return areas.Select(area => EndingCaptions.Of(area, isCancelled: true, null, Station) with { Topic = area.Id });
        }

        Passage News() => FlashCaptions.Of(areas, Station.Words);
        return areas.Take(1).Select(first => Mention.Of(first, "bulletin", first.Headline ?? "", Urgency.Bulletin, News) with
        {
            Spoken = () => AlertSpeech.FlashOf(areas, Station.Voice),
            AlertIds = [.. _alertIds],
            Group = Key,
        });
    }
}
