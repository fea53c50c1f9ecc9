using System.CommandLine;
using System.Globalization;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Follows the Atom feeds.</summary>
internal static class FeedCommand
{
    public static Command Create(Terminal terminal)
    {
        var defaults = new FeedClientOptions();
        var feeds = new Argument<string[]>("feed") { Description = "The feeds to follow. [default: all four]", Arity = ArgumentArity.ZeroOrMore };
        feeds.AcceptOnlyFromAmong("regular", "extra", "eqvol", "other");
        Option<Uri?> address = OptionValues.Of(
            "--base-address",
            $"The folder that holds the feeds. [default: {defaults.BaseAddress}]",
            "an http:// or https:// address",
            (string text, out Uri? value) => Uri.TryCreate(text, UriKind.Absolute, out value) && value.Scheme is "http" or "https");
        Option<DateTimeOffset?> since = OptionValues.Of(
            "--since", "Start from this time, up to about a week ago.", "a time with its offset, such as 2027-09-01T10:00:00+09:00", (string text, out DateTimeOffset? value) =>
            {
                value = DateTimeOffset.TryParseExact(text, ["yyyy-MM-dd'T'HH:mm:sszzz", "yyyy-MM-dd'T'HH:mm:ss'Z'"], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time) ? time : null;
                return value is not null;
            });
        Option<TimeSpan?> interval = OptionValues.Seconds("--interval", $"Seconds from one poll to the next. [default: {defaults.PollInterval.TotalSeconds}]");
        var once = new Option<bool>("--once") { Description = "Poll once, and stop." };
        var command = new Command("feed", "Follow JMA's Atom feeds, and print each telegram. They carry no earthquake early warnings.") { feeds, address, since, interval, once };
        var output = new LiveOutput(command);
        command.SetAction((call, cancellation) =>
        {
            var options = new FeedClientOptions
            {
                BaseAddress = call.GetValue(address) ?? defaults.BaseAddress,
                Feeds = call.GetValue(feeds) is { Length: > 0 } names ? Enum.Parse<Feeds>(string.Join(',', names), ignoreCase: true) : defaults.Feeds,
                Since = call.GetValue(since),
                PollInterval = call.GetValue(interval) ?? defaults.PollInterval,
            };
            return RunAsync(options, call.GetValue(once), output.ResultsOf(call, terminal), cancellation);
        });
        return command;
    }

    private static async Task<int> RunAsync(FeedClientOptions options, bool once, Results results, CancellationToken cancellation)
    {
        using var client = new FeedClient(options);
        try
        {
            await (once ? client.PollAsync(HandleAsync, cancellation) : client.RunAsync(HandleAsync, cancellation));
        }
        catch (IOException exception)
        {
            results.FailOutput(exception);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // This is how following ends.
        }

        return results.Status;

        ValueTask HandleAsync(FeedMessage message, CancellationToken stopping)
        {
            message.TryGetReport(out Report report, out TelegramError error);
            return results.AddAsync(results.OutcomeOf(report, error, new TelegramSource(message.Address.AbsoluteUri, message.Body)), stopping);
        }
    }
}
