using System.CommandLine;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>The options that <c>air</c> and <c>announce</c> share: what a station tells, and in which words.</summary>
internal sealed class StationOptions
{
    private readonly Option<Prefecture[]> _prefectures =
        FilterOptions.Prefectures("The station's prefectures: 石川県, Ishikawa or 17. [default: the whole country]");

    private readonly Option<Status[]> _statuses = OptionValues.List<Status>(
        "--status",
        "Also these statuses, when nothing real comes first: drill, test or unknown.",
        FilterOptions.Statuses,
        Status.TryParseName);

    private readonly Option<string> _from =
        new("--from") { Description = "The lowest rank to tell of.", DefaultValueFactory = _ => "warning" };

    private readonly Option<Language?> _language = OptionValues.Of<Language?>(
        "--language",
        "ja, en for English, or ja-easy for easy Japanese. [default: ja]",
        string.Join(", ", Language.All),
        Language.TryParse);

    private readonly Option<string[]> _names = NamesOption();

    /// <summary>Adds the options to a command.</summary>
    public StationOptions(Command command)
    {
        Option[] options =
            [_prefectures, _statuses, _from.AcceptOnlyFromAmong("advisory", "warning", "danger", "emergency"), _language, _names];
        Array.ForEach(options, command.Add);
    }

    public static Option<string[]> NamesOption() => new("--names")
    {
        Description = "A folder with JMA's files of place names, for their readings and English. It may be repeated.",
        HelpName = OptionValues.PathHelpName,
    };

    /// <summary>Gives null, and complains, if the names cannot be read. Each name that they lack is reported once.</summary>
    public AnnouncerOptions? Read(ParseResult call, Terminal terminal)
    {
        PlaceNames names;
        try
        {
            names = PlaceNames.Load(call.GetValue(_names) ?? []);
        }
        catch (PlaceNamesException fault)
        {
            terminal.Complain($"jmafast: {fault.Message}");
            return null;
        }

        names.Missing += (_, name) => terminal.Complain($"jmafast: {name}");
        return new()
        {
            Prefectures = [.. call.GetValue(_prefectures) ?? []],
            Statuses = call.GetValue(_statuses) ?? [],
            LowestRank = Enum.Parse<AlertRank>(call.GetRequiredValue(_from), ignoreCase: true),
            Language = call.GetValue(_language) ?? Language.Japanese,
            Names = names,
        };
    }
}
