using System.CommandLine;

namespace JmaFast.Cli;

/// <summary>The options that choose telegrams. Each takes values separated by commas, and may be repeated.</summary>
internal sealed class FilterOptions
{
    public const string Statuses = "normal, drill, test or unknown";

    private static readonly string Families = string.Join(
        ", ",
        [
            .. Enum.GetValues<TelegramFamily>().Where(family => family != TelegramFamily.Unknown).Select(JsonLines.WordOf),
            .. KindName.Hazards.Select(JsonLines.WordOf),
        ]);

    private readonly Option<KindName[]> _kinds = OptionValues.List<KindName>(
        "--kind",
        $"Only these kinds: a family or hazard ({Families}), a data type code, or decode's kind.",
        $"a family or hazard ({Families}), a data type code such as VXSE53, or a kind as decode prints it",
        KindName.TryParse);

    private readonly Option<Status[]> _statuses =
        OptionValues.List<Status>(
            "--status", "Only these statuses: normal, drill, test, unknown.", Statuses, Status.TryParseName);
    private readonly Option<string[]> _areas =
        Areas("Only telegrams that name one of these area codes, with their liftings and cancellations.");
    private readonly Option<Prefecture[]> _prefectures =
        Prefectures("Only telegrams that warn or report on these prefectures, or on no known one: 石川県, Ishikawa or 17.");

    private readonly SearchOptions? _search;
    private readonly bool _isLive;

    private FilterOptions(Command command, bool isLive)
    {
        command.Add(_kinds);
        command.Add(_statuses);
        command.Add(_areas);
        command.Add(_prefectures);
        _isLive = isLive;
        _search = isLive ? null : new(command, "telegrams issued");
    }

    /// <summary>Adds the options to a command that reads files.</summary>
    public static FilterOptions ForArchive(Command command) => new(command, isLive: false);

    /// <summary>Adds the options to a command that receives live. Its own <c>--since</c> says from when to fetch.</summary>
    public static FilterOptions ForLive(Command command) => new(command, isLive: true);

    public static Option<Status?> OneStatus(string description) =>
        OptionValues.Of("--status", description, Statuses, (string text, out Status? value) =>
        {
            value = Status.TryParseName(text, out Status parsed) ? parsed : null;
            return value is not null;
        });

    public static Option<string[]> Areas(string description) =>
        OptionValues.List("--area", description, "an area code, such as 390 or 1720400", (string text, out string code) =>
        {
            code = text;
            return text.Length > 0 && text.All(char.IsAsciiLetterOrDigit) && text.Any(char.IsAsciiDigit);
        });

    public static Option<Prefecture[]> Prefectures(string description) =>
        OptionValues.List<Prefecture>(
            "--prefecture",
            description,
            "a prefecture's name or two-digit code, such as 石川県, Ishikawa or 17",
            Prefecture.TryParseName);

    public Filter Read(ParseResult call) =>
        new(
            call.GetValue(_kinds) ?? [],
            call.GetValue(_statuses) ?? [],
            call.GetValue(_areas) ?? [],
            [.. call.GetValue(_prefectures) ?? []])
        {
            Search = _search?.Read(call) is { HasConditions: true } search ? search : null,
            IgnoresTestFlag = _isLive,
        };
}
