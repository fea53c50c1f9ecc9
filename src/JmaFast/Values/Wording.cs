namespace JmaFast.Values;

/// <summary>Looks for words in a telegram's text.</summary>
internal static class Wording
{
    public static bool Has(this Utf8Text text, scoped ReadOnlySpan<byte> word) => text.Span.IndexOf(word) >= 0;

    public static bool StartsWith(this Utf8Text text, scoped ReadOnlySpan<byte> word) => text.Span.StartsWith(word);

    public static bool EndsWith(this Utf8Text text, scoped ReadOnlySpan<byte> word) => text.Span.EndsWith(word);

    /// <summary>JMA writes NaN for "no number", which must never reach a screen as one.</summary>
    public static double? Finite(this double? number) => number is { } value && double.IsFinite(value) ? value : null;
}
