using CsCheck;

namespace JmaFast.Testing;

/// <summary>
/// A generator that draws how much to do, and then does it. It shrinks first by that amount, then by the result's length.
/// </summary>
/// <remarks>
/// CsCheck shrinks by drawing again and keeping smaller failures. A draw with too large an amount is dropped before any
/// work, so shrinking is cheap.
/// </remarks>
internal sealed class DiceGen<T>(int least, int most, Func<Dice, int, T> make, Func<T, int> lengthOf) : Gen<T>
{
    public override T Generate(PCG pcg, Size? min, out Size size)
    {
        var dice = new Dice(pcg);
        int amount = dice.Skewed(least, most);
        size = new Size((ulong)amount);
        if (min is not null && min.I < size.I)
        {
            return default!;
        }

        T made = make(dice, amount);
        size.Next = new Size((ulong)lengthOf(made));
        return made;
    }
}
