using System.CommandLine;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Follows the Atom feeds.</summary>
internal static class FeedCommand
{
    public static Command Create(Terminal terminal)
    {
        var defaults = new FeedClientOptions();
        var feeds = new Argument<string[]>("feed")
        {
            Description = "The feeds to follow. [default: all four]",
            Arity = ArgumentArity.ZeroOrMore,
        };
        feeds.AcceptOnlyFromAmong("regular", "extra", "eqvol", "other");
        Option<Uri?> address =
            OptionValues.HttpAddress("--base-address", $"The folder that holds the feeds. [default: {defaults.BaseAddress}]");
        Option<DateTimeOffset?> since = OptionValues.Time("--since", "Start from this time, up to about a week ago.");
        Option<string?> state =
            OptionValues.Path("--state", "Keep the position in this file, so that the next run repeats and loses nothing.");
        Option<TimeSpan?> interval = OptionValues.Seconds(
            "--interval",
            "Seconds from one poll to the next; on JMA's own host never under 60. [default: "
            + $"{defaults.PollInterval.TotalSeconds}]");
        Option<TimeSpan?> stall = OptionValues.Seconds(
            "--stall-timeout",
            $"Report a feed that has not moved for this many seconds. [default: {defaults.StallTimeout.TotalSeconds}, "
            + "and a day for eqvol and other]");
        var once = new Option<bool>("--once") { Description = "Poll once, and stop." };
        var command = new Command(
            "feed", "Follow JMA's Atom feeds, and print each telegram. They carry no earthquake early warnings.")
        {
            feeds, address, since, state, interval, stall, once,
        };
        var output = new LiveOutput(command, terminal);
        command.SetAction(async (call, cancellation) =>
        {
            using var client = new FeedClient(new FeedClientOptions
            {
                BaseAddress = call.GetValue(address) ?? defaults.BaseAddress,
                Feeds = call.GetValue(feeds) is { Length: > 0 } names
                    ? Enum.Parse<Feeds>(string.Join(',', names), ignoreCase: true)
                    : defaults.Feeds,
                Since = call.GetValue(since),
                StateStore = call.GetValue(state) is { } path ? new FileFeedStateStore(path) : null,
                KindFilter = output.FilterOf(call).PassesKind,
                PollInterval = call.GetValue(interval) ?? defaults.PollInterval,
                StallTimeout = call.GetValue(stall) ?? defaults.StallTimeout,
                QuietStallTimeout = call.GetValue(stall) ?? defaults.QuietStallTimeout,
            });
            output.Source = client;
            using LivePrinter printer = output.PrinterOf(call);
            try
            {
                await printer.RunAsync(
                    call.GetValue(once) ? client.PollAsync : new MergedSource(client) { HasUrgentLane = true }.RunAsync,
                    cancellation);
            }
            catch (Exception exception) when (exception is IOException or InvalidDataException or UnauthorizedAccessException)
            {
                printer.Results.Fail($"{call.GetValue(state)}: {exception.Message}");
            }

            foreach (SourceGap gap in client.Health.Gaps.Where(gap => gap.To is null))
            {
                terminal.Complain(gap.Cause);
            }

            return printer.Results.Status;
        });
        return command;
    }
}
