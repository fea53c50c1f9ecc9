using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace JmaFast.Cli;

/// <summary>The kinds of option that the commands share. Each refuses a bad value as a wrong call.</summary>
internal static class OptionValues
{
    /// <summary>What the help calls the value of an option that names a file.</summary>
    public const string PathHelpName = "file";

    private const int MostSeconds = 1_000_000;

    public delegate bool TryParse<T>(string text, out T value);

    public static Option<int?> Number(string name, string description, int least = 1, int most = int.MaxValue) => Of(
        name, description, $"a whole number from {least} to {most}", (string text, out int? value) =>
        {
            value = int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : null;
            return value >= least && value <= most;
        });

    public static Option<TimeSpan?> Seconds(string name, string description, bool allowsZero = false) =>
        Seconds(name, description, allowsZero ? 0 : 0.001, MostSeconds);

    public static Option<TimeSpan?> Seconds(string name, string description, double least, double most) => Of(
        name,
        description,
        string.Create(CultureInfo.InvariantCulture, $"seconds, from {least} to {most}"),
        (string text, out TimeSpan? value) =>
        {
            bool isValid = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
                && seconds >= least && seconds <= most;
            value = isValid ? TimeSpan.FromSeconds(seconds) : null;
            return isValid;
        });

    public static Option<DateTimeOffset?> Time(string name, string description) =>
        Of<DateTimeOffset?>(name, description, "a time with its offset, such as 2027-09-01T10:00:00+09:00", TryParseTime);

    public static bool TryParseTime(string text, out DateTimeOffset? value)
    {
        string[] forms =
        [
            "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz",
            "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'",
            "yyyy-MM-dd'T'HH:mmzzz",
            "yyyy-MM-dd'T'HH:mm'Z'",
        ];
        value = DateTimeOffset.TryParseExact(
            text, forms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? time
            : null;
        return value is not null;
    }

    public static Option<Uri?> HttpAddress(string name, string description) => Of(
        name,
        description,
        "an http:// or https:// address",
        (string text, out Uri? value) => Uri.TryCreate(text, UriKind.Absolute, out value) && value.Scheme is "http" or "https");

    public static Option<string?> Path(string name, string description)
    {
        Option<string?> option =
            Of(name, description, "the path of a file", (string text, out string? value) => (value = text).Length > 0);
        option.HelpName = PathHelpName;
        return option;
    }

    public static Option<T> Of<T>(string name, string description, string expected, TryParse<T> parse) =>
        new(name)
        {
            Description = description,

            // Without a name, the help would list an enum's members, which are not the words that the option takes.
            HelpName = (Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)).IsEnum ? name.TrimStart('-') : null,
            CustomParser = result => Read(result, result.Tokens[0].Value, name, expected, parse),
        };

    /// <summary>An option whose values are separated by commas. It may be repeated.</summary>
    public static Option<T[]> List<T>(string name, string description, string expected, TryParse<T> parse) => new(name)
    {
        Description = description,
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result =>
        [
            .. result.Tokens.SelectMany(token => token.Value.Split(',', StringSplitOptions.TrimEntries))
                .Select(text => Read(result, text, name, expected, parse)),
        ],
    };

    private static T Read<T>(ArgumentResult result, string text, string name, string expected, TryParse<T> parse)
    {
        if (!parse(text, out T value))
        {
            result.AddError($"{name} takes {expected}, not '{text}'.");
        }

        return value;
    }

    public static Option<string?> Host(string name, string description) =>
        Of(name, description, "a host name or an IP address", (string text, out string? value) =>
        {
            value = text;
            return Uri.CheckHostName(text) != UriHostNameType.Unknown && text is not ("0.0.0.0" or "::");
        });
}
