namespace JmaFast.Nats;

/// <summary>Checks names and subjects. They become part of NATS's text protocol, where a space or a dot has a meaning.</summary>
internal static class NatsNames
{
    private const int LongestName = 200;

    public static string RequireName(string value) =>
        IsToken(value)
            ? value
            : throw new ArgumentException(
                $"A name has 1 to {LongestName} letters, digits, hyphens or underscores, which '{value}' has not.",
                nameof(value));

    public static string RequireSubject(string value, bool allowsWildcards)
    {
        string[] tokens = value?.Split('.') ?? [""];
        bool isValid = tokens.Index()
            .All(
                token => IsToken(token.Item)
                    || (allowsWildcards && (token.Item == "*" || (token.Item == ">" && token.Index == tokens.Length - 1))));
        return isValid
            ? value!
            : throw new ArgumentException(
                $"'{value}' is not names joined by "
                + $"dots{(allowsWildcards ? ", with * for any one name and a last > for the rest" : "")}.",
                nameof(value));
    }

    public static bool IsToken(string? text) =>
        text is { Length: > 0 and <= LongestName } && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');
}
