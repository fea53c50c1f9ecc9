using CsCheck;

namespace JmaFast.Testing;

/// <summary>Random choices from CsCheck's stream, so that its seed repeats them.</summary>
internal sealed class Dice(PCG pcg)
{
    public int Below(int count) => count <= 1 ? 0 : (int)pcg.Next((uint)count);

    public int Between(int least, int most) => least + Below(most - least + 1);

    public bool OneIn(int count) => Below(count) == 0;

    public T Pick<T>(params IReadOnlyList<T> items) => items[Below(items.Count)];

    /// <summary>A number in a range, small ones the likeliest: each doubling is about as likely as the last.</summary>
    public int Skewed(int least, int most) => least - 1 + (int)Math.Pow(most - least + 2, Below(1024) / 1024.0);

    public List<T> Shuffle<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => pcg.Next())];
}
