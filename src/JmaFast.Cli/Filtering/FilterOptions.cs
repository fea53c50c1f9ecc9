using System.CommandLine;

namespace JmaFast.Cli;

/// <summary>The options that choose telegrams. Each takes values separated by commas, and may be repeated.</summary>
internal sealed class FilterOptions
{
    private static readonly string Families = string.Join(
        ", ", [.. Enum.GetValues<TelegramFamily>().Where(family => family != TelegramFamily.Unknown).Select(JsonFields.WordOf), .. KindName.Hazards.Select(JsonFields.WordOf)]);

    private readonly Option<KindName[]> _kinds = OptionValues.List<KindName>(
        "--kind",
        $"Only these kinds: a family or hazard ({Families}), a data type code, or decode's kind.",
        $"a family or hazard ({Families}), a data type code such as VXSE53, or a kind as decode prints it",
        KindName.TryParse);

    private readonly Option<Status[]> _statuses = OptionValues.List("--status", "Only these statuses: normal, drill, test, unknown.", "normal, drill, test or unknown", (string text, out Status status) =>
    {
        status = StatusWords.Parse(text);
        return status != Status.Unknown || (text.All(char.IsAsciiLetter) && Enum.TryParse(text, ignoreCase: true, out status));
    });

    private readonly Option<string[]> _areas = OptionValues.List("--area", "Only telegrams that name one of these area codes, with their liftings and cancellations.", "an area code, such as 390 or 1720400", (string text, out string code) =>
    {
        code = text;
        return text.Length > 0 && text.All(char.IsAsciiLetterOrDigit) && text.Any(char.IsAsciiDigit);
    });

    private readonly Option<Prefecture[]> _prefectures = OptionValues.List<Prefecture>(
        "--prefecture",
        "Only telegrams that warn or report on these prefectures, or on no known one: 石川県, Ishikawa or 17.",
        "a prefecture's name or two-digit code, such as 石川県, Ishikawa or 17",
        Prefecture.TryParseName);

    /// <summary>Adds the options to a command.</summary>
    public FilterOptions(Command command)
    {
        command.Add(_kinds);
        command.Add(_statuses);
        command.Add(_areas);
        command.Add(_prefectures);
    }

    public Filter Read(ParseResult call) => new(call.GetValue(_kinds) ?? [], call.GetValue(_statuses) ?? [], call.GetValue(_areas) ?? [], [.. call.GetValue(_prefectures) ?? []]);
}
