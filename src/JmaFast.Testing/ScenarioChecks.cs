using CsCheck;

namespace JmaFast.Testing;

/// <summary>
/// CsCheck's <c>Sample</c> for scenarios, which the compiler prefers to CsCheck's own. When the property fails, these take
/// telegrams away for as long as it still fails in the same way, and print what is left.
/// </summary>
public static class ScenarioChecks
{
    // The compiler prefers these only while their parameters are exactly those of CsCheck's.

    /// <summary>Checks that an assertion throws for no scenario. The other parameters are those of CsCheck.</summary>
    /// <exception cref="CsCheckException">It throws for some scenario.</exception>
    public static void Sample(
        this Gen<TestScenario> gen, Action<TestScenario> assert, Action<string>? writeLine = null, string? seed = null,
        long iter = -1, int time = -1, int threads = -1, Func<TestScenario, string>? print = null,
        ISampleLogger? logger = null) =>
        Check.Sample(gen, assert, writeLine, seed, iter, time, threads, print ?? Printer(assert), logger);

    /// <summary>Checks that a predicate holds for every scenario. The other parameters are those of CsCheck.</summary>
    /// <exception cref="CsCheckException">It is false, or throws, for some scenario.</exception>
    public static void Sample(
        this Gen<TestScenario> gen, Func<TestScenario, bool> predicate, Action<string>? writeLine = null, string? seed = null,
        long iter = -1, int time = -1, int threads = -1, Func<TestScenario, string>? print = null,
        ISampleLogger? logger = null) =>
        Check.Sample(gen, predicate, writeLine, seed, iter, time, threads, print ?? Printer(predicate), logger);

    /// <summary>Checks that an assertion throws for no scenario. The other parameters are those of CsCheck.</summary>
    /// <exception cref="CsCheckException">It throws for some scenario.</exception>
    public static Task SampleAsync(
        this Gen<TestScenario> gen, Func<TestScenario, Task> assert, Action<string>? writeLine = null, string? seed = null,
        long iter = -1, int time = -1, int threads = -1, Func<TestScenario, string>? print = null,
        ISampleLogger? logger = null) =>
        Check.SampleAsync(gen, assert, writeLine, seed, iter, time, threads, print ?? Printer(Blocking(assert)), logger);

    /// <summary>Checks that a predicate holds for every scenario. The other parameters are those of CsCheck.</summary>
    /// <exception cref="CsCheckException">It is false, or throws, for some scenario.</exception>
    public static Task SampleAsync(
        this Gen<TestScenario> gen, Func<TestScenario, Task<bool>> predicate, Action<string>? writeLine = null,
        string? seed = null,
        long iter = -1, int time = -1, int threads = -1, Func<TestScenario, string>? print = null,
        ISampleLogger? logger = null) =>
        Check.SampleAsync(gen, predicate, writeLine, seed, iter, time, threads, print ?? Printer(Blocking(predicate)), logger);

    private static Func<TestScenario, string> Printer(Func<TestScenario, bool> predicate) =>
        scenario => ShortestFailure.Print(scenario, predicate);

    private static Func<TestScenario, string> Printer(Action<TestScenario> assert) => Printer(scenario =>
    {
        assert(scenario);
        return true;
    });

    private static Action<TestScenario> Blocking(Func<TestScenario, Task> assert) =>
        scenario => Task.Run(() => assert(scenario)).GetAwaiter().GetResult();

    private static Func<TestScenario, bool> Blocking(Func<TestScenario, Task<bool>> predicate) =>
        scenario => Task.Run(() => predicate(scenario)).GetAwaiter().GetResult();
}
