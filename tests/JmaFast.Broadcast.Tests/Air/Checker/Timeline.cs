using JmaFast.Broadcast.Tests.Situations;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>An instant at which the real situation changed, and how it stood afterwards.</summary>
internal sealed record Moment(DateTimeOffset At, SituationChange[] Changes, SituationSnapshot After)
{
    public Dictionary<string, SituationAlert> Alerts { get; } = After.Alerts.ToDictionary(alert => alert.Id);

    public SituationQuake? Quake(string? eventId) => After.Earthquakes.FirstOrDefault(quake => quake.EventId == eventId);
}

/// <summary>What was really in force at each time, from the telegrams alone. It knows nothing of the rundown.</summary>
internal sealed class Timeline
{
    private readonly List<Moment> _moments = [];
    private readonly SettableClock _clock = new();
    private readonly Situation _situation;
    private readonly DateTimeOffset[] _times;

    public Timeline(Arrival[] arrivals)
    {
        _situation = new(_clock);
        End = arrivals[^1].At + Studio.RunOut;
        using var parser = new TelegramParser();
        foreach (var together in arrivals.GroupBy(arrival => arrival.At))
        {
            ExpireBefore(together.Key);
            _clock.Now = together.Key;
            List<SituationChange> changes = [.. _situation.Expire().Changes];
            foreach (Arrival arrival in together)
            {
                changes.AddRange(_situation.Apply(parser.Parse(arrival.Telegram)).Changes);
            }

            _moments.Add(new(together.Key, [.. changes], _situation.GetSnapshot()));
        }

        ExpireBefore(End);
        _times = [.. _moments.Select(moment => moment.At)];
    }

    public IReadOnlyList<Moment> Moments => _moments;

    public DateTimeOffset End { get; }

    public Moment At(DateTimeOffset time) => _moments[IndexAt(time)];

    /// <summary>Each state from one time up to, but not at, another.</summary>
    public IEnumerable<Moment> During(DateTimeOffset start, DateTimeOffset end) =>
        _moments.Skip(IndexAt(start)).TakeWhile((moment, index) => index == 0 || moment.At < end);

    /// <summary>The first time from this one at which a condition holds; the end if there is none.</summary>
    public DateTimeOffset FirstTime(DateTimeOffset from, Func<Moment, bool> condition) =>
        During(from, End).FirstOrDefault(condition) is { } moment ? new[] { moment.At, from }.Max() : End;

    private int IndexAt(DateTimeOffset time) =>
        Array.BinarySearch(_times, time) is var found && found >= 0 ? found : Math.Max(0, ~found - 1);

    private void ExpireBefore(DateTimeOffset time)
    {
        while (_situation.NextExpiry is { } due && due < time && due > _clock.Now)
        {
            _clock.Now = due;
            _moments.Add(new(due, [.. _situation.Expire().Changes], _situation.GetSnapshot()));
        }
    }
}
