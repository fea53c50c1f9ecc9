using System.CommandLine;
using System.CommandLine.Parsing;
using JmaFast.Nats;
using NATS.Client.Core;

namespace JmaFast.Cli;

/// <summary>
/// The options that say how to reach NATS, for publishing and for subscribing. The variables are those of the <c>nats</c> tool.
/// </summary>
internal sealed class NatsOptions
{
    public const string ExpectedUrl = "a nats://, tls://, ws:// or wss:// address, or several with commas between them";

    private const string ExpectedName = "letters, digits, hyphens and underscores";

    private readonly Option<string?> _stream = Checked(
        "--nats-stream",
        $"The JetStream stream. [default: {NatsStreamOptions.DefaultStream}]",
        ExpectedName,
        text => new NatsPublisherOptions { Stream = text });

    private readonly Option<string?> _prefix = Checked(
        "--nats-prefix",
        $"What each subject starts with. [default: {NatsStreamOptions.DefaultSubjectPrefix}]",
        "names joined by dots",
        text => new NatsPublisherOptions { SubjectPrefix = text });

    private readonly Option<string?> _creds = ExistingFile("--nats-creds", "A NATS credentials file. [default: $NATS_CREDS]");
    private readonly Option<string?> _nkey = ExistingFile("--nats-nkey", "A file that holds an NKey seed. [default: $NATS_NKEY]");
    private readonly Option<string?> _ca =
        ExistingFile("--nats-ca", "The PEM certificate of the authority to trust for TLS. [default: $NATS_CA]");
    private readonly Option<string?> _cert = ExistingFile("--nats-cert", "The client's PEM certificate. [default: $NATS_CERT]");
    private readonly Option<string?> _key = ExistingFile("--nats-key", "The client's PEM key. [default: $NATS_KEY]");

    /// <summary>Adds the options to a command.</summary>
    public NatsOptions(Command command)
    {
        foreach (Option option in new[] { _stream, _prefix, _creds, _nkey, _ca, _cert, _key })
        {
            command.Add(option);
        }
    }

    public static bool IsUrl(string text) => text.Split(',', StringSplitOptions.TrimEntries).All(
        part => Uri.TryCreate(part, UriKind.Absolute, out Uri? url)
            && url is { Scheme: "nats" or "tls" or "ws" or "wss", Host.Length: > 0 });

    /// <summary>Reads an address. The error does not quote it, because it may hold a password.</summary>
    public static string? ReadUrl(ArgumentResult result, string name)
    {
        if (!IsUrl(result.Tokens[0].Value))
        {
            result.AddError($"{name} takes {ExpectedUrl}.");
        }

        return result.Tokens[0].Value;
    }

    public string StreamOf(ParseResult call) => call.GetValue(_stream) ?? NatsStreamOptions.DefaultStream;

    public string PrefixOf(ParseResult call) => call.GetValue(_prefix) ?? NatsStreamOptions.DefaultSubjectPrefix;

    public NatsPublisherOptions PublisherOptionsOf(
        ParseResult call, Action<string> log, Func<CancellationToken, ValueTask<bool>> isReceiving) => new()
        {
            Stream = StreamOf(call),
            SubjectPrefix = PrefixOf(call),
            OnConnectionEvent = happened => log($"Publishing to {happened}"),
            IsReceivingAsync = isReceiving,
        };

    /// <summary>Makes a connection that never gives up. It connects when it is first used.</summary>
    public NatsConnection Connect(string url, ParseResult call, Terminal terminal)
    {
        string? Setting(Option<string?> option, string variable) => call.GetValue(option) ?? terminal.Variable(variable);

        // As in the nats tool, a user without a password is a token.
        (string? user, string? password) = (terminal.Variable("NATS_USER"), terminal.Variable("NATS_PASSWORD"));
        return new NatsConnection(new NatsOpts
        {
            Url = url,
            Name = "jmafast",
            AuthOpts = new NatsAuthOpts
            {
                Username = password is null ? null : user,
                Password = password,
                Token = terminal.Variable("NATS_TOKEN") ?? (password is null ? user : null),
                CredsFile = Setting(_creds, "NATS_CREDS"),
                NKeyFile = Setting(_nkey, "NATS_NKEY"),
            },
            TlsOpts = new NatsTlsOpts
            {
                CaFile = Setting(_ca, "NATS_CA"),
                CertFile = Setting(_cert, "NATS_CERT"),
                KeyFile = Setting(_key, "NATS_KEY"),
            },
            IgnoreAuthErrorAbort = true,
            PingInterval = TimeSpan.FromSeconds(10),
            ReconnectWaitMin = TimeSpan.FromMilliseconds(250),
            ReconnectWaitMax = TimeSpan.FromSeconds(2),
        });
    }

    public static Option<string?> Consumer(string description) =>
        Checked("--consumer", description, ExpectedName, text => new NatsSourceOptions { Consumer = text });

    /// <summary>An option that takes what the library's own settings take.</summary>
    private static Option<string?> Checked(string name, string description, string expected, Func<string, object> settingsOf) =>
        OptionValues.Of(name, description, expected, (string text, out string? value) =>
        {
            try
            {
                settingsOf(value = text);
                return true;
            }
            catch (ArgumentException)
            {
                value = null;
                return false;
            }
        });

    private static Option<string?> ExistingFile(string name, string description)
    {
        Option<string?> option =
            OptionValues.Of(
                name,
                description,
                "the path of a file that exists",
                (string text, out string? value) => File.Exists(value = text));
        option.HelpName = OptionValues.PathHelpName;
        return option;
    }
}
