using System.Globalization;

namespace JmaFast.Broadcast;

/// <summary>The announcements of one status. It has the same news as the captions, and no loop.</summary>
internal sealed class SpeechLane
{
    // A longer list goes on in the next announcement, so that graver news can come between.
    private const int MostCues = 30;

    // An announcement that the voice keeps refusing must not block the others for ever.
    private const int FailuresBeforeGoingLast = 3;

    // A quake's limits are counted in the usual turns of the screen.
    private static readonly TimeSpan Turn = new RundownOptions().Turn;

    private readonly Station _station;
    private readonly CueSheet _sheet;

    public SpeechLane(RundownOptions options, Status status)
    {
        _station = new(options.Layout, status, options.LowestRank);
        _sheet = new(_station);
    }

    public Status Status => _station.Status;

    private Wordbook Voice => _station.Voice;

    public void Add(IEnumerable<SituationChange> changes) => _sheet.Add([.. changes]);

    // No story is opened, because a change that is delivered again after a restart must still be news.
    public void AddInForce(SituationSnapshot snapshot)
    {
        foreach (SituationAlert alert in snapshot.Alerts)
        {
            _station.Hold(alert);
        }
    }

    public bool HasVitalAlert(DateTimeOffset now) =>
        _station.HasFleeAlert || _sheet.EarlyWarnings.Any(story => story.Warning?.IsTrueAt(now) == true);

    public bool HasNews(DateTimeOffset now) => Waiting(now).Any();

    public bool HasInterruptionOf(Utterance current, DateTimeOffset now)
    {
        bool Interrupts(Cue cue) =>
            IsEarlyWarning(cue)
            || (cue.Mention.Urgency == Urgency.WarnedCoast && RankOf(cue).CompareTo(RankOf(current.Cues[0])) < 0);
        return Waiting(now).Any(cue => cue.Arrival > current.LastArrival && Interrupts(cue));
    }

    public Utterance? Next(DateTimeOffset now)
    {
        _sheet.DropSpent(now);
        List<Cue> waiting =
        [
            .. Waiting(now)
                .OrderBy(RankOf)
                .ThenByDescending(cue => IsEarlyWarning(cue) ? cue.Arrival : cue.Mention.Weight)
                .ThenBy(cue => cue.Story.Key, StringComparer.Ordinal),
        ];
        foreach (Cue lead in waiting.Where(cue => cue.NewsUntil is not null))
        {
            if (UtteranceOf(lead, waiting, now) is { } next)
            {
                _sheet.Past.NoteStart(next.ToPage());
                return next;
            }
        }

        return null;
    }

    public void NoteSpoken(Utterance spoken)
    {
        _sheet.Past.NoteEnd(spoken.ToPage());
        foreach (Cue cue in spoken.Cues)
        {
            cue.NewsUntil = null;
            cue.Story.NoteTold(cue);
        }
    }

    private static bool IsEarlyWarning(Cue cue) => cue.Mention is { Hazard: Hazard.Eew, IsEnding: false };

    /// <summary>The lesser goes first.</summary>
    private static (bool, int, Urgency, int) RankOf(Cue cue) =>
        (!IsEarlyWarning(cue), cue.Mention.IsVital ? 0 : cue.FailuresToSpeak / FailuresBeforeGoingLast, cue.Mention.Urgency,
            cue.Mention.Order);

    // On a screen, a warning that comes too late to be news joins the loop. Here it is spoken all the same.
    private IEnumerable<Cue> Waiting(DateTimeOffset now) => _sheet.Cues
        .Where(
            cue => cue.IsWaitingAt(now)
                || (cue is { NewsUntil: not null, Mention: { News: not null, IsLasting: true } } && cue.IsTrueAt(now)))
        .Where(cue => !cue.Mention.MustWait);

    /// <summary>
    /// The lead, with as many as fit of the cues that share its frame. If its quake has no time left, they stop being news.
    /// </summary>
    private Utterance? UtteranceOf(Cue lead, List<Cue> waiting, DateTimeOffset now)
    {
        string frame = lead.Mention.Spoken!().Frame;
        List<(Cue Cue, Speech Speech)> parts =
        [
            .. waiting.Where(cue => cue.NewsUntil is not null && Draft.MayShareAPage(cue.Mention, lead.Mention))
                .Select(cue => (Cue: cue, Speech: cue.Mention.Spoken!()))
                .Where(part => part.Speech.Frame == frame)
                .Take(MostCues),
        ];
        TimeSpan? timeLeft = (Turn * lead.Mention.MostTurns) - _sheet.Past.AirTimeOfQuake(lead.Mention.EventId, now);
        for (int count = parts.Count; count > 0; count--)
        {
            Phrase sentences = SentencesOf(parts[..count].ConvertAll(part => part.Speech));
            if (timeLeft is null || LengthOf(sentences) <= timeLeft)
            {
                Cue[] cues = [.. parts[..count].Select(part => part.Cue)];
                return new(AnnouncementOf(sentences, cues, now), this, cues, frame, LengthOf(sentences), _sheet.LastArrival);
            }
        }

        parts.ForEach(part => part.Cue.NewsUntil = null);
        return null;
    }

    private Phrase SentencesOf(List<Speech> parts)
    {
        Phrase sentences =
            parts[0].Say(Voice.ListOf(parts.Select(part => part.Place)), Voice.SentencesOf(parts.Select(part => part.Detail)));
        return Status == Status.Normal ? sentences : Voice.Of($"mark.{Status}", sentences);
    }

    private TimeSpan LengthOf(Phrase sentences) =>
        TimeSpan.FromSeconds(
            sentences.Kana.Length / double.Parse(Voice.Table.Setting("charactersPerSecond"), CultureInfo.InvariantCulture));

    private Announcement AnnouncementOf(Phrase sentences, Cue[] cues, DateTimeOffset now) =>
        SpokenForms.Of(sentences, Voice.Language) with
        {
            Id = cues[0].Id,
            At = now,
            Hazard = cues[0].Mention.Hazard,
            Status = Status,
            Priority = Draft.NewsOf(cues[0].Mention).Priority,
            Alerts = [.. cues.SelectMany(cue => cue.Mention.AlertIds).Distinct()],
            EventId = cues[0].Mention.EventId,
            ExpiresAt = cues.Min(cue => cue.Mention.ExpiresAt),
        };
}
