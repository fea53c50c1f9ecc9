namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>
/// A situation on a clock that follows its telegrams, and a listener that hears only the changes. After every
/// step, the two must agree.
/// </summary>
internal sealed class Desk
{
    private readonly Dictionary<string, SituationAlert> _alerts = [];
    private readonly Dictionary<string, SituationQuake> _quakes = [];

    public Desk(SituationOptions? options = null) => Situation = new(Clock, options);

    public SettableClock Clock { get; } = new();

    public Situation Situation { get; }

    /// <summary>Whether to leave the comparison to <see cref="CheckAgreement"/>, for runs of many telegrams.</summary>
    public bool ChecksLater { get; init; }

    public SituationSnapshot Snapshot => Situation.GetSnapshot();

    public IReadOnlyList<SituationAlert> Alerts => Snapshot.Alerts;

    public static Desk For(Status status) => new(new() { Status = status });

    /// <summary>
    /// Moves the clock on to each telegram's time of sending, unless that has passed, and applies the telegram.
    /// </summary>
    public SituationChange[] Play(params IEnumerable<byte[]> telegrams) => [.. telegrams.SelectMany(telegram =>
    {
        Clock.Now = Xml.SentAt(telegram) is var sent && sent > Clock.Now ? sent : Clock.Now;
        return Apply(telegram).Changes;
    })];

    public SituationChange[] PlayCases(params string[] names) => Play(names.Select(name => Cases.Read(name)));

    /// <summary>Applies a telegram, and leaves the clock where it is.</summary>
    public SituationUpdate Apply(byte[] telegram)
    {
        using var parser = new TelegramParser();
        return Hear(Situation.Apply(parser.Parse(telegram)));
    }

    public SituationUpdate Judge(byte[] telegram)
    {
        using var parser = new TelegramParser();
        return Situation.Judge(parser.Parse(telegram));
    }

    public SituationChange[] Wait(TimeSpan period) => WaitUntil(Clock.Now + period);

    public SituationChange[] WaitUntil(DateTimeOffset time)
    {
        Clock.Now = time;
        return [.. Hear(Situation.Expire()).Changes];
    }

    public SituationUpdate Hear(SituationUpdate update)
    {
        foreach (SituationChange change in update.Changes)
        {
            if (change.Alert is { } alert)
            {
                Follow(_alerts, change, change.ReplacedId ?? alert.Id, alert.Id, alert, change.PreviousAlert);
            }
            else
            {
                Follow(
                    _quakes,
                    change,
                    change.Earthquake!.EventId,
                    change.Earthquake.EventId,
                    change.Earthquake,
                    change.PreviousEarthquake);
            }
        }

        if (!ChecksLater)
        {
            CheckAgreement();
        }

        return update;
    }

    public void CheckAgreement()
    {
        SituationSnapshot snapshot = Snapshot;
        Assert.Equal(
            snapshot.Alerts.Select(alert => alert.Id).Order(StringComparer.Ordinal), _alerts.Keys.Order(StringComparer.Ordinal));
        Assert.Equal(
            snapshot.Earthquakes.Select(quake => quake.EventId).Order(StringComparer.Ordinal),
            _quakes.Keys.Order(StringComparer.Ordinal));
        Assert.DoesNotContain(snapshot.Alerts, alert => alert != _alerts[alert.Id]);
        Assert.DoesNotContain(snapshot.Earthquakes, quake => quake != _quakes[quake.EventId]);
    }

    private static void Follow<T>(
        Dictionary<string, T> heard, SituationChange change, string oldId, string id, T now, T? previous)
        where T : class
    {
        heard.Remove(oldId, out T? known);
        if (!change.IsEnd)
        {
            Assert.Equal(change.Kind == ChangeKind.Issued, known is null);
            Assert.True(
                Equals(known, previous) && !now.Equals(known), $"{id} was {change.Kind}, but not from what had been heard.");
            heard.Add(id, now);
        }
        else if (change is not { Kind: ChangeKind.Cancelled, Alert.Hazard: Hazard.Eew })
        {
            // Only an early warning is cancelled after it has expired.
            Assert.True(now.Equals(known), $"{id} was {change.Kind}, but had not been heard of in that form.");
        }
    }
}

/// <summary>A clock that can also be set back, which <c>FakeTimeProvider</c> refuses.</summary>
internal sealed class SettableClock : TimeProvider
{
    public DateTimeOffset Now { get; set; } = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public override DateTimeOffset GetUtcNow() => Now.ToUniversalTime();
}
