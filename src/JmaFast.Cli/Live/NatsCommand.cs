using System.CommandLine;
using JmaFast.Nats;
using NATS.Client.Core;

namespace JmaFast.Cli;

/// <summary>Subscribes to the stream that <c>--publish</c> fills.</summary>
internal static class NatsCommand
{
    private const string DefaultUrl = "nats://127.0.0.1:4222";

    public static Command Create(Terminal terminal)
    {
        var url = new Argument<string?>("url")
        {
            Description = $"The NATS server. [default: $NATS_URL, or {DefaultUrl}]",
            Arity = ArgumentArity.ZeroOrOne,
            CustomParser = result => NatsOptions.ReadUrl(result, "The server"),
        };
        Option<string?> consumer = NatsOptions.Word(
            "--consumer", "This station's own name, under which the server remembers what it has had.", "letters, digits, hyphens and underscores", allowsDots: false);
        consumer.Required = true;
        var subject = new Option<string?>("--subject") { Description = "Receive only these subjects, such as 'jma.normal.eew.>'. [default: all]" };
        Option<DateTimeOffset?> since = OptionValues.Time("--since", "Where a new consumer starts. [default: ten minutes ago]");
        Option<int?> count = LiveOutput.Count();
        var command = new Command("nats", "Receive the telegrams that --publish has stored in NATS JetStream, and print each.") { url, consumer, subject, since, count };
        var output = new LiveOutput(command, terminal);
        command.SetAction(async (call, cancellation) =>
        {
            string server = call.GetValue(url) ?? terminal.Variable("NATS_URL") ?? DefaultUrl;
            string? fault = !NatsOptions.IsUrl(server) ? $"NATS_URL takes {NatsOptions.ExpectedUrl}."
                : call.GetValue(subject) is { } filter ? StreamFormat.FaultOfFilter(filter, output.Nats.PrefixOf(call))
                : null;
            if (fault is not null)
            {
                terminal.Complain($"jmafast: {fault}");
                return ExitStatus.WrongCall;
            }

            await using NatsConnection connection = output.Nats.Connect(server, call, terminal);
            var source = new NatsSource(connection, new NatsSourceOptions
            {
                Stream = output.Nats.StreamOf(call),
                SubjectPrefix = output.Nats.PrefixOf(call),
                Consumer = call.GetRequiredValue(consumer)!,
                Subject = call.GetValue(subject),
                Since = call.GetValue(since),
                OnConnectionEvent = happened => terminal.Complain(happened.ToString()),
            });
            return await output.ReceiveAsync<NatsException>(call, source, call.GetValue(count), cancellation);
        });
        return command;
    }
}
