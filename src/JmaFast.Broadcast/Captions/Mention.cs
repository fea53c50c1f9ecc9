namespace JmaFast.Broadcast;

/// <summary>How soon some news goes on air. The earlier value goes first.</summary>
internal enum Urgency
{
    /// <summary>A coast with a new or raised tsunami warning.</summary>
    WarnedCoast,

    /// <summary>The cancellation of an early warning.</summary>
    Retraction,

    /// <summary>The end of a flee alert or a tsunami advisory, or a quake's first page.</summary>
    Grave,

    /// <summary>A new tsunami advisory or emergency warning.</summary>
    Pressing,

    /// <summary>An observed wave, a quake's areas, a level 4 warning or a flash bulletin.</summary>
    Bulletin,

    /// <summary>Any other warning or ending.</summary>
    Routine,

    /// <summary>The towns that felt a quake.</summary>
    Towns,
}

/// <summary>How often the loop comes back to an alert.</summary>
internal enum Recurrence
{
    /// <summary>When no news is waiting.</summary>
    WhenFree,

    /// <summary>About twice a minute, even while news is waiting.</summary>
    Reminder,

    /// <summary>On every second page.</summary>
    Flee,
}

/// <summary>
/// One fact for viewers, such as a town's warning or a gauge's wave. Its words are made only when a page needs them.
/// </summary>
/// <param name="Topic">What it is about, within its story. It replaces the mention that had this topic.</param>
/// <param name="Gist">What it says. It is news when this differs from the gist of the mention that it replaces.</param>
/// <param name="Urgency">How soon it airs as news.</param>
/// <param name="News">Its words as news; null if it is none.</param>
internal sealed record Mention(string Topic, string Gist, Urgency Urgency, Func<Passage>? News)
{
    public Hazard Hazard { get; init; }

    /// <summary>Its words in the loop; null if it is said only once.</summary>
    public Func<Passage>? Standing { get; init; }

    /// <summary>Its words as news that is read aloud.</summary>
    public Func<Speech>? Spoken { get; init; }

    public Recurrence Recurrence { get; init; }

    /// <summary>Whether the loop has its alert, in these words or in those of another mention.</summary>
    public bool IsLasting => Standing is not null || Recurrence != Recurrence.WhenFree;

    /// <summary>Its <see cref="Presentation.Order"/>.</summary>
    public int Order { get; init; }

    /// <summary>Of two with one order, the heavier comes first.</summary>
    public double Weight { get; init; }

    /// <summary>Only mentions of one hazard, order and group can share a page.</summary>
    public string Group { get; init; } = "";

    public IReadOnlyList<string> AlertIds { get; init; } = [];

    /// <summary>The EventID of its quake or early warning.</summary>
    public string? EventId { get; init; }

    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>Whether it ends or lowers something. That is news at any age, if the thing was on air.</summary>
    public bool IsEnding { get; init; }

    /// <summary>Whether it is about an early warning or a flee alert, so that no hold stops it.</summary>
    public bool IsVital { get; init; }

    /// <summary>Whether it is no news by itself. It still airs in the place of a mention that was waiting.</summary>
    public bool IsAside { get; init; }

    /// <summary>Says whether it would mislead if it aired now; null if it never would.</summary>
    public Func<bool>? IsHeldBack { get; init; }

    /// <summary>Whether it is held back at this moment.</summary>
    public bool MustWait => IsHeldBack?.Invoke() == true;

    /// <summary>The most turns that its quake may have had, with this one; null for no limit.</summary>
    public int? MostTurns { get; init; }

    /// <summary>A mention of an alert that is in force, which is said once.</summary>
    public static Mention Of(SituationAlert alert, string topic, string gist, Urgency urgency, Func<Passage>? news) =>
        new(topic, gist, urgency, news)
        {
            Hazard = alert.Hazard,
            Order = Presentation.Of(alert).Order,
            AlertIds = [alert.Id],
            ExpiresAt = alert.ExpiresAt,
            IsVital = alert.Hazard == Hazard.Eew || Severity.IsFleeAlert(alert),
        };

    /// <summary>The same mention, kept in the loop with these words if its alert belongs there.</summary>
    public Mention InLoop(SituationAlert alert, Func<Passage> standing) =>
        Presentation.Of(alert).IsInLoop ? this with { Standing = standing, Recurrence = RecurrenceOf(alert) } : this;

    public static Recurrence RecurrenceOf(SituationAlert alert)
    {
        if (Severity.IsFleeAlert(alert))
        {
            return Recurrence.Flee;
        }

        return Presentation.Of(alert).Priority >= CaptionPriority.Danger ? Recurrence.Reminder : Recurrence.WhenFree;
    }
}
