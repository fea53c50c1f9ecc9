using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace JmaFast.Cli;

/// <summary>The kinds of option that the live commands share. Each refuses a bad value as a wrong call.</summary>
internal static class LiveOptions
{
    private const int MostSeconds = 1_000_000;

    public delegate bool TryParse<T>(string text, out T value);

    public static Option<string> Output()
    {
        var option = new Option<string>("--output") { Description = "What to print for each telegram.", DefaultValueFactory = _ => "show" };
        return option.AcceptOnlyFromAmong("show", "json", "decode");
    }

    public static Printer PrinterOf(string output) => output switch
    {
        "json" => JsonLines.Of(TelegramJson.WriteJson),
        "decode" => JsonLines.Of(DecodeJson.Write),
        _ => Summary.Print,
    };

    public static Option<int?> Number(string name, string description, int least = 1, int most = int.MaxValue) => Of(
        name, description, $"a whole number from {least} to {most}", (string text, out int? value) =>
        {
            value = int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : null;
            return value >= least && value <= most;
        });

    public static Option<TimeSpan?> Seconds(string name, string description, bool allowsZero = false) => Of(
        name, description, $"seconds, from {(allowsZero ? "0" : "0.001")} to {MostSeconds}", (string text, out TimeSpan? value) =>
        {
            bool isValid = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds >= (allowsZero ? 0 : 0.001) && seconds <= MostSeconds;
            value = isValid ? TimeSpan.FromSeconds(seconds) : null;
            return isValid;
        });

    public static Option<T> Of<T>(string name, string description, string expected, TryParse<T> parse) =>
        new(name) { Description = description, CustomParser = result => Read(result, result.Tokens[0], name, expected, parse) };

    public static T Read<T>(ArgumentResult result, Token token, string name, string expected, TryParse<T> parse)
    {
        if (!parse(token.Value, out T value))
        {
            result.AddError($"{name} takes {expected}, not '{token.Value}'.");
        }

        return value;
    }

    public static Option<string?> Host(string name, string description) => Of(name, description, "a host name or an IP address", (string text, out string? value) =>
    {
        value = text;
        return Uri.CheckHostName(text) != UriHostNameType.Unknown && text is not ("0.0.0.0" or "::");
    });
}
