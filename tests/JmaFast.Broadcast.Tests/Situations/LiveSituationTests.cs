using JmaFast.Broadcast.Tests.Air;
using Microsoft.Extensions.Time.Testing;
using static JmaFast.Broadcast.Tests.Air.Invented;

namespace JmaFast.Broadcast.Tests.Situations;

public sealed class LiveSituationTests : IDisposable
{
    private readonly TelegramParser _parser = new();
    private readonly FaultyClock _clock = new();
    private readonly LiveSituation _live;

    public LiveSituationTests() => _live = new(_clock);

    [Fact]
    public async Task It_gives_each_expiry_when_it_is_due_under_its_own_status()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        await using IAsyncEnumerator<SituationUpdate> expiries = _live.ReadExpiriesAsync(stop.Token).GetAsyncEnumerator();
        ValueTask<bool> next = expiries.MoveNextAsync();
        Assert.Equal(Status.Test, _live.Apply(_parser.Parse(Invented.Eew(Start)), hasTestFlag: true).Status);
        Assert.Empty(_live.GetSnapshot().Alerts);

        _clock.Advance(TimeSpan.FromMinutes(3));
        Assert.True(await next);
        Assert.Equal((ChangeKind.Expired, Status.Test), (Assert.Single(expiries.Current.Changes).Kind, expiries.Current.Status));
    }

    [Fact]
    public void It_adopts_the_past_without_a_change_and_keeps_what_it_knows_itself()
    {
        var past = new LiveSituation(_clock);
        past.Apply(_parser.Parse(Rain(Start, 3)));
        past.Apply(_parser.Parse(Tsunami(Start, "3")));
        _live.Apply(_parser.Parse(Tsunami(Start, "3")));
        _live.Apply(_parser.Parse(Tsunami(Start.AddSeconds(1), "")));

        _live.Adopt(past);
        Assert.Empty(_live.Expire(Status.Normal).Changes);
        Assert.Equal("室戸市", Assert.Single(_live.GetSnapshot().Alerts).AreaName);
        Assert.Empty(_live.Apply(_parser.Parse(Rain(Start, 3))).Changes);
        Assert.Equal(ChangeKind.Raised, Assert.Single(_live.Apply(_parser.Parse(Rain(Start.AddSeconds(1), 4))).Changes).Kind);
    }

    [Fact]
    public void A_fault_costs_only_its_telegram()
    {
        _clock.FailsOnce = true;
        SituationUpdate failed = _live.Apply(_parser.Parse(Rain(Start, 3)));
        Assert.Equal(("The clock has failed.", 0), (failed.Fault?.Message, failed.Changes.Count));

        Assert.Single(_live.Apply(_parser.Parse(Tsunami(Start, "3"))).Changes);
        Assert.Single(_live.Apply(_parser.Parse(Rain(Start, 3))).Changes);
    }

    [Theory]
    [InlineData(179, false)]
    [InlineData(180, true)]
    public void An_early_warning_that_comes_after_its_expiry_is_flagged(int secondsLate, bool isExpired)
    {
        SituationUpdate update = _live.Apply(_parser.Parse(Invented.Eew(Start.AddSeconds(-secondsLate))));
        Assert.Equal((isExpired, isExpired), (update.IsExpiredOnArrival, update.Changes.Count == 0));
    }

    public void Dispose() => _parser.Dispose();

    private sealed class FaultyClock() : FakeTimeProvider(Invented.Start.ToUniversalTime())
    {
        public bool FailsOnce { get; set; }

        public override DateTimeOffset GetUtcNow()
        {
            (bool fails, FailsOnce) = (FailsOnce, false);
            return fails ? throw new InvalidOperationException("The clock has failed.") : base.GetUtcNow();
        }
    }
}
