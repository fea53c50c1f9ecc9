namespace JmaFast.Broadcast;

/// <summary>
/// Decides whose turn it is while no early warning holds the screen. The steps of <see cref="Choose"/> follow the promises.
/// </summary>
/// <param name="turn">One page's time.</param>
/// <param name="station">The station.</param>
internal sealed class Turns(TimeSpan turn, Station station)
{
    // A reminder that is due after five turns is on air within ten, though flee alerts and an early warning come between.
    private const int TurnsBetweenReminders = 5;
    private const int MostRemindersInARow = 3;

    private readonly Dictionary<Hazard, long> _lastPageOfNews = [];
    private readonly Dictionary<Hazard, DateTimeOffset> _lastRemindedAt = [];
    private bool _wasFleePage, _wasEarlyWarning, _wasLastFleePageTsunami;
    private int _remindersInARow;

    /// <summary>The cue that leads the next page; null if there is none.</summary>
    /// <param name="news">The news that may air now.</param>
    /// <param name="loop">The other cues that are in the loop.</param>
    /// <param name="now">The time.</param>
    public (Cue Cue, Slot Slot)? Choose(List<Cue> news, List<Cue> loop, DateTimeOffset now)
    {
        Cue? mostUrgent = MostUrgent(news);
        if (mostUrgent?.Mention.Urgency == Urgency.WarnedCoast)
        {
            return (mostUrgent, Slot.Flee);
        }

        Cue? flee = NextOfFleeAlerts(news, loop);
        if (flee is not null && !_wasFleePage)
        {
            return (flee, Slot.Flee);
        }

        if (mostUrgent?.Mention.Urgency <= Urgency.Grave)
        {
            return (mostUrgent, Slot.InTurn);
        }

        if (DueReminder(news, loop, now) is { } reminder)
        {
            return (reminder, Slot.Reminder);
        }

        Cue? next = mostUrgent ?? LongestOffAir(loop.Where(cue => cue.Mention.Recurrence != Recurrence.Flee)) ?? flee;
        return next is null ? null : (next, Slot.InTurn);
    }

    /// <summary>Whether a page that has come down was up long enough to be read.</summary>
    public bool WasRead(AirPage page) => page.End - page.Start >= turn / 2;

    /// <summary>Notes a page that has come down.</summary>
    /// <param name="shown">The page.</param>
    /// <param name="number">Its number.</param>
    public void Note(Showing shown, long number)
    {
        bool wasRead = WasRead(shown.Page);
        Mention lead = shown.Draft.Lead;
        _wasFleePage = wasRead && lead.Recurrence == Recurrence.Flee;
        _wasEarlyWarning = shown.Slot == Slot.Hold || (_wasEarlyWarning && !wasRead);
        if (!wasRead)
        {
            return;
        }

        if (lead.Recurrence == Recurrence.Flee)
        {
            _wasLastFleePageTsunami = lead.Hazard == Hazard.Tsunami;
        }
        else if (lead.Recurrence == Recurrence.Reminder)
        {
            _lastRemindedAt[lead.Hazard] = shown.Slot == Slot.Hold ? shown.Page.End : shown.Page.Start;
        }

        if (shown.Slot == Slot.Reminder)
        {
            _remindersInARow++;
        }
        else if (shown.Slot == Slot.InTurn)
        {
            (_remindersInARow, _lastPageOfNews[lead.Hazard]) = (0, number);
        }
    }

    /// <summary>Takes a page that an earlier rundown aired, so that the reminders carry on where they were.</summary>
    public void Resume(AirPage page)
    {
        if (page.Priority is CaptionPriority.Danger or CaptionPriority.Eew && WasRead(page))
        {
            _lastRemindedAt[page.Hazard] = page.Start;
        }
    }

    private static Cue? LongestOffAir(IEnumerable<Cue> cues) => cues
        .OrderBy(cue => (cue.LastPage, cue.Mention.Order, -cue.Mention.Weight))
        .ThenBy(cue => cue.Story.Key, StringComparer.Ordinal)
        .FirstOrDefault();

    // Hazards with equally urgent news take turns, so that a long list of one does not hold up the others.
    private Cue? MostUrgent(IEnumerable<Cue> news) => news
        .OrderBy(cue =>
            (cue.Mention.Urgency, _lastPageOfNews.GetValueOrDefault(cue.Mention.Hazard), cue.Mention.Order, -cue.Mention.Weight))
        .ThenBy(cue => cue.Story.Key, StringComparer.Ordinal)
        .FirstOrDefault();

    private Cue? NextAmong(List<Cue> news, List<Cue> loop, Func<Mention, bool> isWanted) =>
        MostUrgent(news.Where(cue => isWanted(cue.Mention))) ?? LongestOffAir(loop.Where(cue => isWanted(cue.Mention)));

    // The gravest comes back first after an early warning, and a tsunami has at least every second page of the flee alerts.
    private Cue? NextOfFleeAlerts(List<Cue> news, List<Cue> loop)
    {
        if (!station.HasFleeAlert)
        {
            return null;
        }

        static bool IsFlee(Mention mention) => mention.Recurrence == Recurrence.Flee;
        if (_wasEarlyWarning)
        {
            int? gravest = news.Concat(loop).Where(cue => IsFlee(cue.Mention)).Min(cue => (int?)cue.Mention.Order);
            return NextAmong(news, loop, mention => IsFlee(mention) && mention.Order == gravest);
        }

        Cue? tsunami = _wasLastFleePageTsunami
            ? null
            : NextAmong(news, loop, mention => IsFlee(mention) && mention.Hazard == Hazard.Tsunami);
        return tsunami ?? NextAmong(news, loop, IsFlee);
    }

    // Each hazard is due by itself. At a station with one prefecture so is each alert, while that leaves every
    // second turn to the news.
    private Cue? DueReminder(List<Cue> news, List<Cue> loop, DateTimeOffset now)
    {
        bool IsDue(DateTimeOffset last) => (now - last).Duration() >= turn * TurnsBetweenReminders;
        Cue[] reminded = [.. news.Concat(loop).Where(cue => cue.Mention.Recurrence == Recurrence.Reminder)];
        if (reminded.Length == 0 || _remindersInARow >= MostRemindersInARow)
        {
            return null;
        }

        Hazard hazard =
            reminded.MinBy(cue => (_lastRemindedAt.GetValueOrDefault(cue.Mention.Hazard), cue.Mention.Hazard))!.Mention.Hazard;
        if (IsDue(_lastRemindedAt.GetValueOrDefault(hazard)))
        {
            return NextAmong(news, loop, mention => mention.Recurrence == Recurrence.Reminder && mention.Hazard == hazard);
        }

        bool remindsOfEach = station.HasOnePrefecture && _remindersInARow == 0;
        return remindsOfEach ? LongestOffAir(reminded.Where(cue => IsDue(cue.LastAiredAt))) : null;
    }
}
