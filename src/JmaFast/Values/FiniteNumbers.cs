namespace JmaFast.Values;

internal static class FiniteNumbers
{
    /// <summary>JMA writes NaN for "no number", which must never reach a screen as one.</summary>
    public static double? Finite(this double? number) => number is { } value && double.IsFinite(value) ? value : null;
}
