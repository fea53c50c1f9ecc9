using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace JmaFast.Checks;

/// <summary>Assertions for the checks that both the tests and the fuzz targets run.</summary>
internal static class Claim
{
    public static void That(
        [DoesNotReturnIf(false)] bool condition,
        object? detail = null,
        [CallerArgumentExpression(nameof(condition))] string claim = "")
    {
        if (!condition)
        {
            throw new InvalidOperationException($"Untrue: {claim}. {detail}");
        }
    }

    public static void Same<T>(T expected, T actual, [CallerArgumentExpression(nameof(actual))] string what = "")
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            throw new InvalidOperationException($"{what} is [{actual}], not [{expected}].");
        }
    }
}
