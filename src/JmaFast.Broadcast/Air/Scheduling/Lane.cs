namespace JmaFast.Broadcast;

/// <summary>The pages of one status. It makes the next page, and says when the page on air must make way.</summary>
internal sealed class Lane
{
    // Enough for a score of pages. Setting thousands of towns would hold up the next page.
    private const int MostWaitingCues = 150;

    private readonly TimeSpan _turn;
    private readonly Station _station;
    private readonly Turns _turns;
    private Overrules _overrules = Overrules.None;
    private long _pagesAired;

    public Lane(RundownOptions options, Status status)
    {
        (_turn, _station) = (options.Turn, new(options.Layout, status, options.LowestRank));
        (Sheet, _turns) = (new(_station), new(_turn, _station));
    }

    public CueSheet Sheet { get; }

    public Status Status => _station.Status;

    /// <summary>Whether the desk has stopped all but the vital pages.</summary>
    public bool IsHeld { get; set; }

    public void Add(IEnumerable<SituationChange> changes)
    {
        if (!_overrules.IsEmpty)
        {
            (_overrules, changes) = _overrules.Rewrite(changes, []);
        }

        Sheet.Add([.. changes]);
    }

    public bool TryApply(OperatorAction action)
    {
        if (_overrules.Apply(action, _station.Alerts) is not var (after, changes))
        {
            return false;
        }

        _overrules = after;
        Sheet.Add([.. changes]);
        return true;
    }

    /// <summary>Takes a page that an earlier rundown aired.</summary>
    public void Resume(AirPage page)
    {
        Sheet.Past.NoteStart(page);
        Sheet.Past.NoteEnd(page);
        _turns.Resume(page);
    }

    /// <summary>
    /// The page to go up now; null if it has none. A held early warning is found before anything else is looked at.
    /// </summary>
    public Showing? Next(DateTimeOffset now) => NextHeld(now) ?? NextInTurn(now);

    /// <summary>When a page of this lane must come down, after some changes. That is never later than was planned.</summary>
    public DateTimeOffset EndOf(Showing showing, DateTimeOffset now)
    {
        bool IsNew(Cue cue) => cue.Arrival > showing.LastArrival;
        if (!showing.IsTrueAt(now) || IsStopped(showing.Draft.Lead) || HeldAt(now).Any(story => IsNew(story.Warning!)))
        {
            return now;
        }

        if (showing.Slot == Slot.Hold)
        {
            return Min(showing.Page.End, ((EewStory)showing.Draft.Parts[0].Cue.Story).HeldUntil);
        }

        Mention lead = showing.Draft.Lead;
        int orderOnAir = lead.Urgency == Urgency.WarnedCoast && showing.Page.Kind == AirPageKind.News ? lead.Order : int.MaxValue;
        bool Interrupts(Cue cue) =>
            cue.Mention.Urgency == Urgency.WarnedCoast && cue.Mention.Order < orderOnAir && IsNew(cue) && cue.IsWaitingAt(now);
        return Sheet.Cues.Any(Interrupts) ? now : showing.Page.End;
    }

    /// <summary>
    /// Notes that a page has come down, and gives it as it goes into the log. It has told its news if it was up for half a turn.
    /// </summary>
    public AirPage Finish(Showing shown, DateTimeOffset end)
    {
        AirPage page = shown.Page with { End = end };
        bool wasRead = _turns.WasRead(page);
        page = wasRead ? page : page with { Told = [] };
        Sheet.Past.NoteEnd(page);
        _turns.Note(shown with { Page = page }, ++_pagesAired);
        foreach (Cue cue in wasRead ? shown.Draft.Cues : [])
        {
            cue.PagesShown = shown.IsLastOfDraft ? 0 : cue.PagesShown + 1;
            if (shown.IsLastOfDraft)
            {
                (cue.NewsUntil, cue.LastPage, cue.LastAiredAt) = (null, _pagesAired, shown.Slot == Slot.Hold ? end : page.Start);
                cue.Story.NoteTold(cue);
            }
        }

        return page;
    }

    /// <summary>The pages of the early warnings and the flee alerts that are in force, the gravest first.</summary>
    public IEnumerable<AirPage> VitalPages(DateTimeOffset now)
    {
        IEnumerable<Cue> vital =
            Sheet.Cues.Where(cue => cue.IsTrueAt(now) && cue.Mention is { IsVital: true, Standing: not null });
        return Draft.Paginate(vital, Draft.StandingOf, _station.Typesetter)
            .SelectMany(
                draft => _station.Typesetter.PagesOf(draft.Passage)
                    .Select(lines => PageOf(draft, lines, AirPageKind.Standing, now, now + _turn)));
    }

    /// <summary>The pages of the news that waits, apart from some cues.</summary>
    public IEnumerable<AirPage> WaitingPages(DateTimeOffset now, IEnumerable<Cue> except) => Sheet.Cues
        .Where(cue => cue.IsWaitingAt(now) && MayAir(cue.Mention, now))
        .Except(except)
        .OrderBy(cue => (cue.Mention.Urgency, cue.Mention.Order, -cue.Mention.Weight))
        .Take(MostWaitingCues)
        .GroupBy(cue => cue.Mention.Urgency)
        .SelectMany(equals => Draft.Paginate(equals, Draft.NewsOf, _station.Typesetter))
        .SelectMany(draft =>
            _station.Typesetter.PagesOf(draft.Passage).Select(lines => PageOf(draft, lines, AirPageKind.News, now, now)));

    private bool IsStopped(Mention mention) => IsHeld && !mention.IsVital;

    private static DateTimeOffset Min(DateTimeOffset one, DateTimeOffset? other) => other < one ? other.Value : one;

    private IEnumerable<EewStory> HeldAt(DateTimeOffset now) =>
        Sheet.EarlyWarnings.Where(story => story.Warning?.IsTrueAt(now) == true && now < story.HeldUntil);

    // Several take turns: first those that nobody has read, the newest first.
    private Showing? NextHeld(DateTimeOffset now)
    {
        EewStory[] held = [.. HeldAt(now)];
        if (held.MinBy(story => (story.Warning!.LastPage, -story.Warning.Arrival)) is not { Warning: { } cue } next)
        {
            return null;
        }

        Passage passage = Draft.NewsOf(cue.Mention);
        DateTimeOffset end = held.Length == 1 ? next.HeldUntil : Min(now + _turn, next.HeldUntil);
        return Show(new(passage, [(cue, passage)]), Slot.Hold, AirPageKind.News, now, end);
    }

    private Showing? NextInTurn(DateTimeOffset now)
    {
        Sheet.DropSpent(now);
        (List<Cue> news, List<Cue> loop) = ([], []);
        foreach (Cue cue in Sheet.Cues.Where(cue => !IsStopped(cue.Mention)))
        {
            if (cue.IsWaitingAt(now) && MayAir(cue.Mention, now))
            {
                news.Add(cue);
            }
            else if (cue.Mention.Standing is not null && cue.IsTrueAt(now))
            {
                loop.Add(cue);
            }
        }

        if (_turns.Choose(news, loop, now) is not var (lead, slot))
        {
            return null;
        }

        bool isNews = news.Contains(lead);
        IEnumerable<Cue> group = (isNews ? news : loop).Where(cue => Draft.MayShareAPage(cue.Mention, lead.Mention));
        Draft draft = Draft.Paginate(group, isNews ? Draft.NewsOf : Draft.StandingOf, _station.Typesetter)
            .First(each => each.Cues.Contains(lead));
        return Show(draft, slot, isNews ? AirPageKind.News : AirPageKind.Standing, now, now + _turn);
    }

    private bool MayAir(Mention mention, DateTimeOffset now)
    {
        bool isOutOfTime =
            mention.MostTurns is { } most && Sheet.Past.AirTimeOfQuake(mention.EventId, now) + _turn > _turn * most;
        return !isOutOfTime && !mention.MustWait;
    }

    private Showing Show(Draft draft, Slot slot, AirPageKind kind, DateTimeOffset now, DateTimeOffset end)
    {
        List<string[]> pages = _station.Typesetter.PagesOf(draft.Passage);
        int index = draft.Parts[0].Cue.PagesShown % pages.Count;
        bool isLast = index == pages.Count - 1;
        AirPage page = PageOf(draft, pages[index], kind, now, pages.Count == 1 ? end : Min(end, now + _turn));
        IEnumerable<Cue> told = draft.Cues.Where(cue => isLast && cue.IsWaitingAt(now));
        return new(draft, slot, Sheet.LastArrival, isLast, page with { Told = [.. told.Select(cue => cue.Id)] });
    }

    private AirPage PageOf(Draft draft, string[] lines, AirPageKind kind, DateTimeOffset start, DateTimeOffset end)
    {
        DateTimeOffset? expiry = draft.Cues.Min(cue => cue.Mention.ExpiresAt);
        return new()
        {
            Start = start,
            End = Times.InJapan(Min(end, expiry)),
            Lines = lines,
            HeadingLineCount = _station.Typesetter.CountHeadingLines(draft.Passage, lines),
            Language = _station.Layout.Language.Tag,
            Kind = kind,
            Hazard = draft.Lead.Hazard,
            Status = Status,
            Alerts = [.. draft.Cues.SelectMany(cue => cue.Mention.AlertIds).Distinct()],
            EventId = draft.Lead.EventId,
            Priority = draft.Passage.Priority,
            Colour = Status == Status.Normal ? draft.Passage.Colour : Palette.DrillOrTest,
            ExpiresAt = expiry,
        };
    }
}
