using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>Invents the traffic, and keeps the situation of a receiver that gets all of it at once on a true clock.</summary>
internal sealed class Jma(TimeProvider clock, Random random, bool sendsEew)
{
    private static readonly string[] Towns = [Wajima, Nanao, Muroto];
    private static readonly string[] Coasts = [KochiCoast, "徳島県/580"];
    private static readonly string[] Heights = ["1", "3", "5", "", ""];

    private readonly Situation _undisturbed = new(clock);
    private readonly Dictionary<string, int> _levels = Towns.ToDictionary(town => town, _ => 0);
    private readonly List<(DateTimeOffset From, Dictionary<string, string> Items)> _states = [(DateTimeOffset.MinValue, [])];
    private readonly Dictionary<string, List<Sent>> _causes = [];
    private readonly HashSet<string> _expiring = [];
    private readonly DateTimeOffset _start = clock.GetUtcNow();

    public List<Sent> Telegrams { get; } = [];

    /// <summary>Each alert's rank and each quake's name, under its id.</summary>
    public static Dictionary<string, string> ItemsOf(SituationSnapshot snapshot) =>
        snapshot.Alerts.Select(alert => (alert.Id, $"{alert.Rank}"))
            .Concat(snapshot.Earthquakes.Select(quake => (quake.EventId, $"{quake.Name}")))
            .ToDictionary();

    /// <summary>The telegrams that have changed an alert or a quake.</summary>
    public IEnumerable<Sent> CausesOf(string id) => _causes.GetValueOrDefault(id) ?? [];

    /// <summary>Whether an alert or a quake ends by the clock.</summary>
    public bool Expires(string id) => _expiring.Contains(id);

    /// <summary>What the undisturbed receiver has listed at each moment since a time, the present last.</summary>
    public Dictionary<string, string>[] StatesSince(DateTimeOffset time)
    {
        NoteExpiries();
        return [.. _states.Skip(_states.FindLastIndex(state => state.From <= time)).Select(state => state.Items)];
    }

    /// <summary>What it will list at a later time, if nothing more is sent.</summary>
    public Dictionary<string, string> StateAt(DateTimeOffset time) => ItemsOf(Without(_undisturbed.GetSnapshot(), time));

    public Sent SendQuake() => Send(Quake(clock.GetUtcNow()));

    public Sent SendRoutine() => Send(Invented.Forecast(clock.GetUtcNow()));

    /// <summary>A quake whose name is too long for any receiver.</summary>
    public Sent SendOutsize() => Send(Quake(clock.GetUtcNow(), new string('a', 100_000)));

    public Sent SendEvent()
    {
        DateTimeOffset now = clock.GetUtcNow();
        int coast = random.Next(Coasts.Length);
        return Send(random.Next(sendsEew ? 0 : 3, 10) switch
        {
            < 3 => Eew(now),
            < 5 => Quake(now),
            < 7 => Tsunami(now, Heights[random.Next(Heights.Length)], _start.AddSeconds(-coast), Coasts[coast]),
            7 => VolcanoCommentary(now, $"架空山/{random.Next(501, 504)}"),
            _ => NextRain(now),
        });
    }

    private static SituationSnapshot Without(SituationSnapshot snapshot, DateTimeOffset expiredBy) => snapshot with
    {
        Alerts = [.. snapshot.Alerts.Where(alert => !(alert.ExpiresAt <= expiredBy))],
        Earthquakes = [.. snapshot.Earthquakes.Where(quake => quake.ExpiresAt > expiredBy)],
    };

    // An office lists all its towns in each telegram.
    private string NextRain(DateTimeOffset now)
    {
        _levels[Towns[random.Next(Towns.Length)]] = random.Next(1, 6) is > 1 and var level ? level : 0;
        return Rain(now, [.. _levels.Select(each => (each.Key, each.Value))]);
    }

    private void NoteExpiries()
    {
        while (_undisturbed.NextExpiry is { } due && due <= clock.GetUtcNow())
        {
            _undisturbed.Expire();
            _states.Add((clock.GetUtcNow(), ItemsOf(_undisturbed.GetSnapshot())));
        }
    }

    private Sent Send(string xml)
    {
        NoteExpiries();
        var sent = new Sent(Telegrams.Count + 1, clock.GetUtcNow(), xml);
        Telegrams.Add(sent);
        foreach (SituationChange change in _undisturbed.Apply(Telegram.Parse(sent.Bytes).Report).Changes)
        {
            string id = change.Alert?.Id ?? change.Earthquake!.EventId;
            _causes[id] = [.. CausesOf(id), sent];
            _expiring.UnionWith(change.Alert is { ExpiresAt: null } ? [] : [id]);
        }

        _states.Add((sent.At, ItemsOf(_undisturbed.GetSnapshot())));
        return sent;
    }
}
