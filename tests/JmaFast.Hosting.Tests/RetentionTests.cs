using JmaFast.Testing;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class RetentionTests : RigTests
{
    [Fact]
    public async Task Old_telegrams_go_unless_something_in_force_rests_on_them()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(Volcano);
        await Rig.SendAsync(now => Eew(now));
        await Rig.SendAsync(now => Rain(now, (Wajima, 3), (Nanao, 3)));
        await Rig.RainAsync(Nanao, 0);
        await Rig.RainAsync(Muroto, 3);
        await Rig.RainAsync(Muroto, 0);
        await Rig.SendAsync(now => Quake(now));
        await Rig.Log.FindAsync("Deleted 0");
        Rig.Clock.Advance(TimeSpan.FromDays(30));
        await Rig.SendAsync(now => Eew(now));
        Rig.Clock.Advance(TimeSpan.FromHours(1));
        await Rig.Log.FindAsync("Deleted 4");
        await Rig.StartAsync();

        Assert.Equal(["輪島市", "桜島"], Rig.PlacesInForce);
        Assert.Equal([8, 4, 3, 1], (await Rig.GetJsonAsync("/api/telegrams")).AsArray().Select(row => (int)row!["id"]!));
    }

    [Fact]
    public void A_tsunami_that_a_higher_one_hides_is_kept()
    {
        using var archive = new Archive();
        archive.Receive(Tsunami(Start, "5"));
        archive.Receive(Tsunami(Start.AddSeconds(9), "1", origin: Start.AddSeconds(5)));
        archive.Clock.Advance(TimeSpan.FromDays(8));
        archive.Receive(Tsunami(archive.Clock.GetUtcNow(), ""));
        archive.Prune();

        Assert.Equal(AlertRank.Advisory, Assert.Single(archive.Rebuild().Alerts).Rank);
    }

    [Fact]
    public void After_any_months_of_disasters_the_pruned_store_gives_the_situation_of_all_their_telegrams()
    {
        (int received, int deleted, int inForce) = (0, 0, 0);
        for (int seed = 0; seed < 12; seed++)
        {
            using var archive = new Archive();
            var random = new Random(seed);
            for (int episode = 0; episode < 8; episode++)
            {
                TestScenario scenario =
                    TelegramGen.Scenario(Status.Normal, archive.Clock.GetUtcNow()).DrawAt((100 * seed) + episode);
                archive.Clock.SetUtcNow(scenario.End);
                foreach (TestTelegram telegram in scenario.Arrivals)
                {
                    archive.Receive(telegram.Bytes);
                }

                // The horizon falls between two disasters, or in the middle of this one.
                archive.Clock.Advance(
                    random.Next(2) == 0
                        ? TimeSpan.FromDays(random.Next(12))
                        : TimeSpan.FromDays(7) - ((scenario.End - scenario.Start) * random.NextDouble()));
                archive.Receive(Eew(archive.Clock.GetUtcNow()));
                (received, deleted) = (received + scenario.Telegrams.Count + 1, deleted + archive.Prune());
                Assert.Equal(archive.Live.GetSnapshot().ToJson(), archive.Rebuild().ToJson());
            }

            inForce += archive.Live.GetSnapshot().Alerts.Count;
        }

        Assert.InRange(deleted, received / 3, received);
        Assert.InRange(inForce, 50, int.MaxValue);
    }

    /// <summary>A store beside a situation that has had every telegram.</summary>
    private sealed class Archive : IDisposable
    {
        private readonly TelegramStore _store = TelegramStore.OpenInMemory();

        public FakeTimeProvider Clock { get; } = new(Start.ToUniversalTime());

        public Situation Live => field ??= new(Clock);

        public void Receive(string xml) => Receive(Wire.Bytes(xml));

        public void Receive(byte[] bytes)
        {
            Report report = Telegram.Parse(bytes).Report;
            Live.Apply(report);
            var entry = new StoreEntry(null!, "test", Clock.GetUtcNow(), hasTestFlag: false);
            entry.Describe(report, Status.Normal);
            entry.Copy(bytes);
            _store.Write([entry], [], [], [], []);
        }

        public int Prune() =>
            new Retention(_store, new(), NullLogger.Instance).Prune(Clock.GetUtcNow(), TimeSpan.FromDays(7), default);

        public SituationSnapshot Rebuild()
        {
            var situations = new Situations(Clock, new());
            using var replay = new Replay(_store, NullLogger.Instance);
            replay.Run(_store.ReadKinds().Select(row => row.Id), situations, Clock.GetUtcNow(), _ => true, null, default);
            return situations.Live.GetSnapshot();
        }

        public void Dispose() => _store.Dispose();
    }
}
