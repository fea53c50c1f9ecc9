using System.CommandLine;
using System.Net;

namespace JmaFast.Cli;

/// <summary>
/// The options of <c>serve</c>. No option takes a secret, because other users of a machine can read a command line.
/// </summary>
internal sealed class ServeOptions
{
    public const string TokenVariable = "JMAFAST_TOKEN", OperatorTokenVariable = "JMAFAST_OPERATOR_TOKEN";
    public const int DefaultPort = 8080;

    /// <summary>Adds the options to a command.</summary>
    public ServeOptions(Command command)
    {
        Option[] options =
        [
            Demo,
            OptionValues.Path(ConfigFile.OptionName, "Take further options from this JSON file, such as { \"listen\": 5000 }."),
            State,
            Retention,
            AsRunRetention,
            MaxStateSize,
            Names,
            Prefectures, Port, Bind, TokenFile, AllowAnonymous, AllowedHosts, AllowedOrigins, Listen, ListenBind, AllowedPeers,
            Connect, Watch, Feeds,
            FeedAddress, FeedInterval, Dmdata, DmdataConnections, DmdataAddress, Nats, Consumer, SilenceTimeout,
            Output.AcceptOnlyFromAmong("none", "changes"), Publish,
        ];
        foreach (Option option in options)
        {
            command.Add(option);
        }

        NatsAccess = new NatsOptions(command);
    }

    public Option<bool> Demo { get; } =
        new("--demo") { Description = "Play an invented drill. It needs no network, and never opens the file of --state." };

    public Option<string?> State { get; } =
        OptionValues.Path("--state", "Keep the telegrams in this SQLite file, so that a restart forgets nothing.");

    public Option<int?> AsRunRetention { get; } =
        OptionValues.Number("--as-run-retention", "Days to keep the log of the pages that have aired. [default: 100]", 1, 36_500);

    public Option<int?> Retention { get; } =
        OptionValues.Number("--retention", "Days to keep a telegram on which nothing in force rests. [default: 7]", 7, 36_500);

    public Option<int?> MaxStateSize { get; } =
        OptionValues.Number("--max-state-size", "The most megabytes in the store. [default: 4096]");

    public Option<Prefecture[]> Prefectures { get; } =
        FilterOptions.Prefectures("The station's prefectures, such as 石川県, Ishikawa or 17. [default: the whole country]");

    public Option<string[]> Names { get; } = StationOptions.NamesOption();

    public Option<int?> Port { get; } =
        OptionValues.Number("--port", $"The port for HTTP. 0 takes a free one. [default: {DefaultPort}]", 0, IPEndPoint.MaxPort);

    public Option<IPAddress?> Bind { get; } =
        Address(
            "--bind", "The local address for HTTP. Any but loopback needs a token or --allow-anonymous. [default: 127.0.0.1]");

    public Option<string?> TokenFile { get; } =
        OptionValues.Path(
            "--token-file", $"A file with the token that every HTTP request must carry. [default: ${TokenVariable}]");

    public Option<bool> AllowAnonymous { get; } =
        new("--allow-anonymous") { Description = "Serve HTTP to other machines without a token." };

    public Option<string[]> AllowedHosts { get; } =
        Words("--allow-host", "A name by which browsers reach this machine, such as board.example.jp.");

    public Option<string[]> AllowedOrigins { get; } =
        Words("--allow-origin", "Another origin whose pages may use the API, such as https://news.example.jp.");

    public Option<int?> Listen { get; } =
        OptionValues.Number(
            "--listen", "Receive by the JMA socket procedure on this port. 0 takes a free one.", 0, IPEndPoint.MaxPort);

    public Option<IPAddress?> ListenBind { get; } =
        Address("--listen-bind", "The local address for --listen. Any but loopback needs --allow. [default: 127.0.0.1]");

    public Option<IPNetwork[]> AllowedPeers { get; } = OptionValues.List<IPNetwork>(
        "--allow",
        "An address or network that may connect to --listen, such as 192.0.2.0/24.",
        "an IP address or network",
        ListenCommand.TryParseNetwork);

    public Option<string[]> Connect { get; } =
        Words("--connect", "Receive by the socket procedure from this sender, written as host:port.");

    public Option<string[]> Watch { get; } = new("--watch")
    {
        Description = "Read each telegram that appears as a file in this folder, as by FTP. No file is changed or deleted.",
        HelpName = OptionValues.PathHelpName,
    };

    public Option<string[]> Feeds { get; } = OptionValues.List(
        "--feed", "Follow these Atom feeds of JMA: all, regular, extra, eqvol or other.", "all, regular, extra, eqvol or other",
        (string text, out string value) => (value = text) is "all" or "regular" or "extra" or "eqvol" or "other");

    public Option<Uri?> FeedAddress { get; } =
        OptionValues.HttpAddress("--feed-address", "The folder that holds the feeds. [default: JMA's]");

    public Option<TimeSpan?> FeedInterval { get; } =
        OptionValues.Seconds(
            "--feed-interval", "Seconds from one poll to the next; on JMA's own host never under 60. [default: 60]");

    public Option<string[]> Dmdata { get; } = new("--dmdata")
    {
        Description = $"Receive these classifications from DMDATA.JP, such as eew.warning,telegram.earthquake. "
            + $"The key is read from {DmdataCommand.KeyVariable}.",
        CustomParser = DmdataCommand.ReadClassifications,
    };

    public Option<int?> DmdataConnections { get; } =
        OptionValues.Number("--dmdata-connections", "2 holds one to Tokyo and one to Osaka. [default: 1]", 1, 2);

    public Option<Uri?> DmdataAddress { get; } =
        OptionValues.HttpAddress("--dmdata-address", "The address of the REST API. [default: DMDATA's]");

    public Option<string?> Nats { get; } = Url("--nats", "Receive from NATS JetStream at this nats:// address.");

    public Option<string?> Consumer { get; } =
        NatsOptions.Consumer("This receiver's own name, under which NATS remembers what it has had.");

    public Option<TimeSpan?> SilenceTimeout { get; } =
        OptionValues.Seconds("--silence-timeout", "Report a source that has sent nothing for this many seconds. [default: 300]");

    public Option<string> Output { get; } = new("--output")
    {
        Description = "With changes, print one JSON line for each change, drills and tests too. [default: none]",
    };

    public Option<string?> Publish { get; } =
        Url("--publish", "Also store every telegram in NATS JetStream at this nats:// address.");

    public NatsOptions NatsAccess { get; }

    /// <summary>Why the options do not go together; null if they do.</summary>
    public string? FaultOf(ParseResult call, Terminal terminal)
    {
        bool Has(params Option[] options) => options.Any(option => call.GetResult(option) is { Implicit: false });
        bool IsOpen(Option<IPAddress?> option) => call.GetValue(option) is { } address && !IPAddress.IsLoopback(address);

        (bool IsBroken, string Rule)[] rules =
        [
            (
                call.GetValue(Demo) && Has(Connect, Feeds, Dmdata, Nats, Publish),
                "--demo uses no network, so it takes no other source than --listen and --watch, and no --publish."),
            (
                !call.GetValue(Demo) && !Has(Listen, Connect, Feeds, Dmdata, Nats, Watch),
                "Give a source: --listen, --connect, --feed, --dmdata, --nats or --watch. To look around first, give --demo."),
            (
                IsOpen(ListenBind) && !Has(AllowedPeers),
                "Whoever can reach the socket port can put an alert on air. With this --listen-bind, "
                + "name the senders with --allow."),
            (IsOpen(Bind) && !Has(TokenFile) && terminal.Variable(TokenVariable) is null && !call.GetValue(AllowAnonymous),
                $"Other machines can reach this --bind. Set a token in {TokenVariable} or --token-file, "
                + "or give --allow-anonymous."),
            (Has(ListenBind, AllowedPeers) && !Has(Listen), "--listen-bind and --allow need --listen."),
            (Has(FeedAddress, FeedInterval) && !Has(Feeds), "--feed-address and --feed-interval need --feed."),
            (Has(DmdataAddress, DmdataConnections) && !Has(Dmdata), "--dmdata-address and --dmdata-connections need --dmdata."),
            (
                Has(Dmdata) && terminal.Variable(DmdataCommand.KeyVariable) is null,
                $"Set the environment variable {DmdataCommand.KeyVariable} to your DMDATA API key."),
            (call.GetValue(Watch)?.Any(string.IsNullOrWhiteSpace) == true, "--watch takes the path of a folder."),
            (Has(Nats) != Has(Consumer), "--nats and --consumer go together."),
        ];
        return rules.FirstOrDefault(rule => rule.IsBroken).Rule;
    }

    private static Option<IPAddress?> Address(string name, string description) =>
        OptionValues.Of<IPAddress?>(name, description, "an IP address", IPAddress.TryParse);

    private static Option<string[]> Words(string name, string description) =>
        OptionValues.List(name, description, "a value", (string text, out string value) => (value = text).Length > 0);

    private static Option<string?> Url(string name, string description) =>
        new(name) { Description = description, CustomParser = result => NatsOptions.ReadUrl(result, name) };
}
