namespace JmaFast.Fuzz;

/// <summary>Something to fuzz. Any exception from <see cref="Run"/> is a finding.</summary>
internal interface ITarget
{
    /// <summary>The inputs to start from.</summary>
    IEnumerable<byte[]> Seeds();

    void Run(byte[] input);
}
