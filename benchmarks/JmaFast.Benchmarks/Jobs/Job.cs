namespace JmaFast.Benchmarks;

/// <summary>Some work, the telegrams that it is timed on, and those who do it. The first side is JmaFast's.</summary>
internal sealed record Job(string Name, Input[] Inputs, params Side[] Sides)
{
    /// <summary>Whether the inputs are alike enough for their geometric mean to say something.</summary>
    public bool HasMean { get; init; } = true;
}

/// <summary>The telegrams that one call of a side goes through.</summary>
internal sealed record Input(string Name, Func<byte[][]> Read)
{
    public static Input[] Of(IEnumerable<string> names) =>
        [.. names.Select(name => new Input(name, () => [BenchmarkSet.Read(name)]))];
}

/// <summary>
/// One way to do a job. <paramref name="Prepare"/> checks its result on the telegrams, and gives the call to time.
/// </summary>
internal sealed record Side(string Name, Func<byte[][], Action> Prepare)
{
    public const string Ours = "JmaFast";

    /// <summary>A side whose input is one telegram.</summary>
    public static Side OfOne(string name, Func<byte[], Action> prepare) => new(name, telegrams => prepare(telegrams.Single()));
}
