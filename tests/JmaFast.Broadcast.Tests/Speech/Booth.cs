using JmaFast.Broadcast.Tests.Air;
using JmaFast.Broadcast.Tests.Situations;

namespace JmaFast.Broadcast.Tests.Speech;

/// <summary>An announcer behind a situation, with a clock that each telegram sets.</summary>
internal sealed class Booth
{
    private readonly SettableClock _clock = new();
    private readonly LiveSituation _situation;

    public Booth(AnnouncerOptions? options = null) => (Announcer, _situation) = (new(options), new(_clock));

    public Announcer Announcer { get; }

    public DateTimeOffset Now { get => _clock.Now; set => _clock.Now = value; }

    /// <summary>What is said of one alert or quake that has just been issued.</summary>
    public static Announcement[] Of(SituationAlert? alert, SituationQuake? quake = null, AnnouncerOptions? options = null)
    {
        var booth = new Booth(options) { Now = Invented.Start };
        booth.Announcer.Add(
            [new() { Kind = ChangeKind.Issued, Status = Status.Normal, At = booth.Now, Alert = alert, Earthquake = quake }]);
        return booth.SayAll();
    }

    public Booth Take(params byte[][] telegrams)
    {
        Array.ForEach(telegrams, telegram => Take(Arrival.OnTime(telegram)));
        return this;
    }

    public IReadOnlyList<SituationChange> Take(Arrival arrival)
    {
        Now = arrival.At;
        SituationChange[] changes =
        [
            .. LiveSituation.Statuses.SelectMany(status => _situation.Expire(status).Changes),
            .. _situation.Apply(Telegram.Parse(arrival.Telegram).Report).Changes,
        ];
        Announcer.Add(changes);
        return changes;
    }

    public Announcement[] SayAll() =>
        [.. Enumerable.Repeat(0, 100_000).Select(_ => Announcer.Next(Now)).TakeWhile(next => next is not null)!];

    public string[] Texts() => [.. SayAll().Select(announcement => announcement.Text)];
}

/// <summary>JMA's files of names, as a user would supply them.</summary>
internal static class SharedNames
{
    public static string[] Folders => [SharedFiles.PathOf("jma/names"), SharedFiles.PathOf("jma/places")];

    public static PlaceNames Load() => PlaceNames.Load(Folders);
}
