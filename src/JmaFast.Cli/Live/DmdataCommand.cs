using System.CommandLine;
using System.CommandLine.Parsing;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Receives from DMDATA.JP. No option takes the key, because other users of a machine can read a command line.</summary>
internal static class DmdataCommand
{
    public const string KeyVariable = "DMDATA_API_KEY";

    public static Command Create(Terminal terminal)
    {
        var defaults = new DmdataClientOptions { ApiKey = KeyVariable };
        var classifications = new Argument<string[]>("classification")
        {
            Description = $"What to receive. Each needs a contract. [default: {string.Join(' ', defaults.Classifications)}]",
            Arity = ArgumentArity.ZeroOrMore,
            CustomParser = ReadClassifications,
        };
        Option<Uri?> address =
            OptionValues.HttpAddress("--base-address", $"The address of the REST API. [default: {defaults.BaseAddress}]");
        Option<int?> connections = OptionValues.Number(
            "--connections",
            "2 holds one to Tokyo and one to Osaka, so that a restart loses no early warning. [default: 1]",
            1,
            2);
        Option<DateTimeOffset?> since =
            OptionValues.Time(
                "--since", "First fetch the telegrams since this time, except early warnings. [default: ten minutes ago]");
        Option<TimeSpan?> idle = OptionValues.Seconds(
            "--idle-timeout",
            $"Give a connection up after this many silent seconds. [default: {defaults.IdleTimeout.TotalSeconds}]");
        Option<int?> count = LiveOutput.Count();
        var command = new Command(
            "dmdata",
            $"Receive telegrams from DMDATA.JP, early warnings too, and print each. The API key is read from {KeyVariable}.")
        {
            classifications, address, connections, since, idle, count,
        };
        var output = new LiveOutput(command, terminal);
        command.SetAction(async (call, cancellation) =>
        {
            if (terminal.Variable(KeyVariable) is not { } key)
            {
                terminal.Complain($"jmafast: Set the environment variable {KeyVariable} to your DMDATA API key.");
                return ExitStatus.WrongCall;
            }

            using var client = new DmdataClient(new DmdataClientOptions
            {
                ApiKey = key,
                BaseAddress = call.GetValue(address) ?? defaults.BaseAddress,
                Classifications = call.GetValue(classifications) is { Length: > 0 } names ? names : defaults.Classifications,
                IncludesDrillsAndTests = output.Publishes(call)
                    || Enum.GetValues<Status>()
                        .Any(status => status != Status.Normal && output.FilterOf(call).PassesStatus(status)),
                Connections = call.GetValue(connections) ?? defaults.Connections,
                Since = call.GetValue(since),
                IdleTimeout = call.GetValue(idle) ?? defaults.IdleTimeout,
                OnConnectionEvent = happened => terminal.Complain(happened.ToString()),
            });
            return await output.ReceiveAsync<DmdataException>(call, client, call.GetValue(count), cancellation);
        });
        return command;
    }

    /// <summary>Reads the names of classifications. The error does not quote the word, in case it is the key.</summary>
    public static string[] ReadClassifications(ArgumentResult result)
    {
        string[] words = [.. result.Tokens.SelectMany(token => token.Value.Split(','))];
        if (!words.All(word =>
            word.Split('.') is [{ Length: > 0 }, { Length: > 0 }] && word.All(c => char.IsAsciiLetterLower(c) || c == '.')))
        {
            result.AddError(
                "An argument is neither an option nor a classification, such as eew.warning or telegram.weather. "
                + $"The key goes in {KeyVariable}.");
        }

        return words;
    }
}
