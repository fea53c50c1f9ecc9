namespace JmaFast.Broadcast;

/// <summary>All that a station has to say under one status. It hands each change to the story that it belongs to.</summary>
internal sealed class CueSheet(Station station)
{
    public const int MostStories = 100_000;

    private readonly Dictionary<string, Story> _stories = [];
    private readonly List<EewStory> _earlyWarnings = [];

    public Station Station => station;

    public AirHistory Past { get; } = new();

    /// <summary>The number of the last change that it took.</summary>
    public long LastArrival { get; private set; }

    public IReadOnlyList<EewStory> EarlyWarnings => _earlyWarnings;

    public IEnumerable<Cue> Cues => _stories.Values.SelectMany(story => story.Cues);

    public void Add(ReadOnlySpan<SituationChange> changes)
    {
        while (!changes.IsEmpty)
        {
            int length = 1;
            while (length < changes.Length && AreOfOneReport(changes[0], changes[length]))
            {
                length++;
            }

            Take(changes[..length]);
            changes = changes[length..];
        }
    }

    /// <summary>Adds what is in force and has no story yet. None of it becomes news.</summary>
    public void AddInForce(SituationSnapshot snapshot)
    {
        foreach (var areas in snapshot.Alerts.GroupBy(KeyOf).Where(areas => !_stories.ContainsKey(areas.Key)))
        {
            Story? story = areas.Any(HasWords) ? Open(areas.Key, areas.First().Hazard) : null;
            foreach (SituationAlert alert in areas)
            {
                station.Hold(alert);
                story?.Hold(alert, null);
            }

            story?.Revise(null);
        }

        foreach (SituationQuake quake in snapshot.Earthquakes.Where(quake => !_stories.ContainsKey(KeyOf(quake))))
        {
            Story story = Open(KeyOf(quake), Hazard.Earthquake);
            story.Hold(null, quake);
            story.Revise(null);
        }
    }

    /// <summary>Drops the stories that are over and have nothing left to tell.</summary>
    public void DropSpent(DateTimeOffset now)
    {
        station.DropExpired(now);
        foreach (Story story in _stories.Values.Where(
            story => story.IsOverAt(now) && !story.Cues.Any(cue => cue.IsWaitingAt(now))).ToArray())
        {
            Close(story);
        }
    }

    private static string KeyOf(SituationQuake quake) => $"earthquake/{quake.EventId}";

    private static string KeyOf(SituationAlert alert) => alert.Hazard switch
    {
        Hazard.Eew => $"eew/{alert.EventId}",
        Hazard.Flash => $"bulletin/{FlashRule.SharedIdOf(alert.EventId) ?? alert.Id}",
        _ => alert.Id,
    };

    // An early warning and a flash bulletin have a change for each area, but one story.
    private static bool AreOfOneReport(SituationChange first, SituationChange next) =>
        first.Alert is { Hazard: Hazard.Eew or Hazard.Flash } alert
        && next.Alert is { } other
        && (alert.Hazard, alert.EventId, first.SentAt) == (other.Hazard, other.EventId, next.SentAt)
        && alert.EventId is not null;

    private bool HasWords(SituationAlert? alert) =>
        alert is not null
        && (station.Airs(alert) || (alert.Observations is not null && station.Layout.Serves(alert.Prefectures)));

    private void Take(ReadOnlySpan<SituationChange> report)
    {
        foreach (EewStory earlyWarning in _earlyWarnings)
        {
            earlyWarning.CloseHoldIfOver(report[0].At);
        }

        bool hasWords = report[0].Earthquake is not null;
        foreach (SituationChange change in report)
        {
            NoteInForce(change);
            hasWords |= HasWords(change.Alert) || HasWords(change.PreviousAlert);
        }

        if (StoryOf(report, hasWords) is not { } story)
        {
            return;
        }

        foreach (SituationChange change in report)
        {
            story.Take(change);
        }

        story.Revise(new(report[0], ++LastArrival, Past));
        if (_stories.Count > MostStories)
        {
            MakeRoom(report[0].At);
        }
    }

    private void NoteInForce(SituationChange change)
    {
        if (change.Alert is { } alert)
        {
            station.Drop(change.ReplacedId ?? alert.Id);
            if (!change.IsEnd)
            {
                station.Hold(alert);
            }
        }
    }

    private Story? StoryOf(ReadOnlySpan<SituationChange> report, bool hasWords)
    {
        SituationChange first = report[0];
        string key = first.Alert is { } alert ? KeyOf(alert) : KeyOf(first.Earthquake!);
        if (first.ReplacedId is { } replaced && _stories.GetValueOrDefault(replaced) is AlertStory carriedOn)
        {
            Close(carriedOn);
            _stories.GetValueOrDefault(key)?.Withdraw();
            return _stories[carriedOn.Key = key] = carriedOn;
        }

        return _stories.GetValueOrDefault(key) ?? (hasWords ? OpenAsOfBefore(key, report) : null);
    }

    // A story that is first heard of in an update starts from its previous state, so that only the difference is news.
    private Story OpenAsOfBefore(string key, ReadOnlySpan<SituationChange> report)
    {
        Story story = Open(key, report[0].Alert?.Hazard ?? Hazard.Earthquake);
        HashSet<string?> seen = [];
        foreach (SituationChange change in report)
        {
            bool isOtherBulletin = change.PreviousAlert is { Hazard: Hazard.Flash } previous && KeyOf(previous) != key;
            if (seen.Add(change.Alert?.Id) && !isOtherBulletin)
            {
                story.Hold(change.PreviousAlert, change.PreviousEarthquake);
            }
        }

        story.Revise(null);
        return story;
    }

    private Story Open(string key, Hazard hazard)
    {
        Story story = _stories[key] = hazard switch
        {
            Hazard.Eew => new EewStory(key, station),
            Hazard.Flash => new FlashStory(key, station),
            Hazard.Earthquake => new QuakeStory(key, station),
            _ => new AlertStory(key, station),
        };
        if (story is EewStory earlyWarning)
        {
            _earlyWarnings.Add(earlyWarning);
        }

        return story;
    }

    private void Close(Story story)
    {
        story.Withdraw();
        _stories.Remove(story.Key);
        if (story is EewStory earlyWarning)
        {
            _earlyWarnings.Remove(earlyWarning);
        }
    }

    // A tenth goes at once, so that this is not done for every change.
    private void MakeRoom(DateTimeOffset now)
    {
        DropSpent(now);
        IEnumerable<Story> leastGraveFirst =
            _stories.Values.OrderByDescending(story => story.Cues.Min(cue => (int?)cue.Mention.Order) ?? int.MaxValue);
        Array.ForEach([.. leastGraveFirst.Take(_stories.Count - (MostStories * 9 / 10))], Close);
    }
}
