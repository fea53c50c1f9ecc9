namespace JmaFast.Broadcast;

/// <summary>An announcement, with the cues that it was made from.</summary>
/// <param name="Announcement">The announcement.</param>
/// <param name="Lane">Its lane.</param>
/// <param name="Cues">The cues, the leading one first.</param>
/// <param name="Frame">The <see cref="Speech.Frame"/> that they share.</param>
/// <param name="Length">About how long it takes to say.</param>
/// <param name="LastArrival">The number of the last change before it was made.</param>
internal sealed record Utterance(
    Announcement Announcement, SpeechLane Lane, Cue[] Cues, string Frame, TimeSpan Length, long LastArrival)
{
    /// <summary>An ending says what remains, so it stops being true when its words change.</summary>
    public bool IsTrueAt(DateTimeOffset now) =>
        Cues.All(cue =>
            cue.IsTrueAt(now) && !cue.Mention.MustWait && (!cue.Mention.IsEnding || cue.Mention.Spoken!().Frame == Frame));

    public bool IsWithdrawnAt(DateTimeOffset now) => !Cues.Any(cue => cue.IsTrueAt(now)) || Cues.Any(cue => cue.Mention.MustWait);

    /// <summary>The entry that an as-run log would have for it.</summary>
    public AirPage ToPage() => new()
    {
        Start = Announcement.At,
        End = Times.Add(Announcement.At, Length),
        Hazard = Announcement.Hazard,
        Alerts = Announcement.Alerts,
        EventId = Announcement.EventId,
        Told = [.. Cues.Select(cue => cue.Id)],
    };

    public void NotePutBack(bool hasFailed) => Array.ForEach(Cues, cue => cue.FailuresToSpeak += hasFailed ? 1 : 0);
}
