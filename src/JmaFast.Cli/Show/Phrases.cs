namespace JmaFast.Cli;

/// <summary>Puts words together, any of which may be missing.</summary>
internal static class Phrases
{
    public static string Join(params string?[] words) => string.Join(' ', words.Where(word => !string.IsNullOrEmpty(word)));

    public static string Or(this string? text, string? otherwise) => string.IsNullOrEmpty(text) ? otherwise ?? "" : text;
}
