using System.Globalization;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Xunit.Abstractions;

namespace JmaFast.Hosting.Tests;

/// <summary>
/// Runs whole receivers through random faults. At every moment, either the situation equals that of an undisturbed receiver,
/// allowing for the stated delays, or health says why not. It watches the thread pool, so no other test may run beside it.
/// </summary>
[Collection(nameof(SimulationTests))]
[CollectionDefinition(nameof(SimulationTests), DisableParallelization = true)]
public sealed class SimulationTests(ITestOutputHelper output)
{
    private const int StepsWithFaults = 60;

    private static readonly TimeSpan[] Skews =
        [
            default, default, TimeSpan.FromMinutes(4), TimeSpan.FromMinutes(-4), TimeSpan.FromHours(9), TimeSpan.FromHours(-9),
            TimeSpan.FromDays(365),
        ];

    private static readonly TimeSpan[] Downtimes =
        [
            default, TimeSpan.FromSeconds(20), TimeSpan.FromMinutes(4), TimeSpan.FromMinutes(25), TimeSpan.FromHours(5),
            TimeSpan.FromDays(8),
        ];

    [Fact]
    public Task Whatever_goes_wrong_the_situation_is_right_or_health_says_why_not() => OnOwnThreadAsync(() =>
    {
        (int first, int runs) = (Setting("JMAFAST_FIRST_SEED", 0), Setting("JMAFAST_SIMULATIONS", 50));
        (int made, long checks, long healthy) = (0, 0, 0);
        List<string> failures = [];
        for (int seed = first; seed < first + runs && failures.Count < 10; seed++)
        {
            var random = new Random(seed);
            using var world = new World(random, seed % World.Ways);
            if (Record.Exception(() => Disturb(world, random)) is { } fault)
            {
                failures.Add($"Seed {seed}: {fault.Message}\n{world.Story}\n{fault.StackTrace}");
            }

            (made, checks, healthy) = (made + 1, checks + world.Checks, healthy + world.HealthyChecks);
        }

        output.WriteLine($"{made} runs made {checks} checks, at {healthy} of which the receiver was healthy and was compared.");
        Assert.True(failures.Count == 0, string.Join("\n\n", failures));
        Assert.InRange(healthy, checks / 10, checks);
    });

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(4)]
    public Task A_quiet_week_raises_no_alarm(int way) => OnOwnThreadAsync(() =>
    {
        var random = new Random(way);
        using var world = new World(random, way);
        world.Send(world.Jma.SendRoutine());
        world.Start();
        AwaitHealth(world, random);

        var step = TimeSpan.FromMinutes(1);
        for (TimeSpan passed = default; passed < TimeSpan.FromDays(7); passed += step)
        {
            if (passed.Ticks % TimeSpan.FromHours(3).Ticks == 0)
            {
                world.Send(world.Jma.SendQuake());
            }

            if (passed.Ticks % TimeSpan.FromMinutes(20).Ticks == 0)
            {
                world.Send(world.Jma.SendRoutine());
            }

            (world.Supply as DmdataSupply)?.Ping();
            world.Pass(step);
            Assert.True(SpinWait.SpinUntil(() => world.Rig.Now - world.Health.Sources[0].LastHeardAt <= 2 * step, Rig.Timeout));

            // A feed has an open gap, without any alarm, while it checks in the long feed that it has missed nothing.
            ReceiverHealth health = world.Health;
            Assert.True(health.Status == HealthStatus.Healthy, $"After {passed}: {health.Summary}");
            Assert.DoesNotContain(health.Sources[0].Gaps, gap => gap.To is not null);
        }
    });

    private static int Setting(string name, int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), CultureInfo.InvariantCulture, out int value) ? value : usual;

    private static Task OnOwnThreadAsync(Action test) => Task.Factory.StartNew(
        () =>
        {
            Idleness.Background = Enumerable.Range(0, 100_000).Min(_ => Idleness.BusyThreads());
            test();
        },
        default,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private static void Disturb(World world, Random random)
    {
        // A socket has no past, so what it sent before the first start is not known, and not looked for.
        if (world.Supply.KnowsThePast)
        {
            SendWhileDown(world, random, TimeSpan.FromHours(5));
        }

        world.SetSkew(random.Next(4) == 0 ? Pick(Skews) : default);
        Start(world, random);
        for (int step = 0; step < StepsWithFaults; step++)
        {
            SendTraffic(world, random);
            world.Pass(World.Step / 2);
            switch (random.Next(100))
            {
                case < 4:
                    world.Stop(isCrash: random.Next(2) == 0);
                    SendWhileDown(world, random, Pick(Downtimes));
                    world.SetSkew(random.Next(3) == 0 ? Pick(Skews) : world.Rig.Machine.Skew);
                    Start(world, random);
                    break;
                case < 6:
                    world.SetSkew(Pick(Skews));
                    break;
                case < 10:
                    (string fault, TimeSpan noticedWithin) = world.Supply.Break(random);
                    world.Note($"the supply {fault}");
                    world.Referee.AllowToNotice(noticedWithin);
                    break;
                case < 20:
                    world.Note("the supply is mended");
                    world.Supply.Mend();
                    break;
                case < 28 when world.Jma.Telegrams.Count > 0:
                    world.Repeat(Pick([.. world.Jma.Telegrams]));
                    break;
                case 28 when random.Next(2) == 0:
                    Pick<Action>([world.EmptyStore, world.DeleteStore])();
                    break;
                case 29:
                    world.Note("the log fails");
                    world.Rig.BeforeLogging = () => throw new IOException("No space left on device");
                    break;
                case 30 when random.Next(4) == 0:
                    world.Send(world.Jma.SendOutsize());
                    break;
            }

            world.Pass(World.Step / 2);
        }

        // Once all is mended it must be healthy again, or the rule would hold for a receiver that always complains.
        world.Note("all is mended");
        world.Supply.Mend();
        world.SetSkew(default);
        world.Pass(World.Step);
        if (world.HasEmptiedStore
            || world.Health is not { Store.State: StoreState.Working, Situation.State: SituationState.Complete })
        {
            world.Stop(isCrash: false);
            world.Start();
            world.Stop(isCrash: false);
            SendWhileDown(world, random, TimeSpan.FromMinutes(61));
            world.Start();
        }

        AwaitHealth(world, random);

        T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
    }

    private static void Start(World world, Random random)
    {
        world.Start(random.Next(2) == 0 ? null : () =>
        {
            for (int step = 0; step < 4; step++)
            {
                world.Pass(World.Step / 2);
                SendTraffic(world, random);
            }
        });
        world.Supply.Tick();
    }

    private static void SendTraffic(World world, Random random)
    {
        if (random.Next(3) > 0)
        {
            world.Send(random.Next(2) == 0 ? world.Jma.SendEvent() : world.Jma.SendRoutine());
        }
    }

    private static void SendWhileDown(World world, Random random, TimeSpan downtime)
    {
        const int Parts = 5;
        for (int part = 0; part < Parts && downtime > TimeSpan.Zero; part++)
        {
            world.Rig.Clock.Advance(downtime / Parts / 2);
            world.Send(world.Jma.SendEvent());
            world.Rig.Clock.Advance(downtime / Parts / 2);
        }
    }

    private static void AwaitHealth(World world, Random random)
    {
        for (DateTimeOffset start = world.Rig.Now; ;)
        {
            world.Pass(World.Step);
            if (world.Health.Status == HealthStatus.Healthy)
            {
                return;
            }

            Assert.True(world.Rig.Now - start < TimeSpan.FromHours(3), $"It does not recover: {world.Health.Summary}");
            if (random.Next(6) == 0)
            {
                world.Send(random.Next(20) == 0 ? world.Jma.SendQuake() : world.Jma.SendRoutine());
            }
        }
    }
}
