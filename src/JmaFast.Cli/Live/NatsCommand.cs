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
        Option<string?> consumer =
            NatsOptions.Consumer("This station's own name, under which the server remembers what it has had.");
        consumer.Required = true;
        var subject = new Option<string?>("--subject")
        {
            Description = "Receive only these subjects, such as 'jma.normal.eew.>'. [default: all]",
        };
        Option<DateTimeOffset?> since = OptionValues.Time("--since", "Where a new consumer starts. [default: ten minutes ago]");
        Option<int?> count = LiveOutput.Count();
        var command = new Command("nats", "Receive the telegrams that --publish has stored in NATS JetStream, and print each.")
        {
            url,
            consumer,
            subject,
            since,
            count,
        };
        var output = new LiveOutput(command, terminal);
        command.SetAction(async (call, cancellation) =>
        {
            string server = call.GetValue(url) ?? terminal.Variable("NATS_URL") ?? DefaultUrl;
            if (!NatsOptions.IsUrl(server))
            {
                terminal.Complain($"jmafast: NATS_URL takes {NatsOptions.ExpectedUrl}.");
                return ExitStatus.WrongCall;
            }

            await using NatsConnection connection = output.Nats.Connect(server, call, terminal);
            NatsSource source;
            try
            {
                source = new NatsSource(connection, new NatsSourceOptions
                {
                    Stream = output.Nats.StreamOf(call),
                    SubjectPrefix = output.Nats.PrefixOf(call),
                    Consumer = call.GetRequiredValue(consumer)!,
                    Subject = call.GetValue(subject),
                    Since = call.GetValue(since),
                    OnConnectionEvent = happened => terminal.Complain(happened.ToString()),
                });
            }
            catch (ArgumentException fault)
            {
                // Only the subject can be wrong here. The name of the library's parameter would mean nothing to the reader.
                terminal.Complain(
                    $"jmafast: {fault.Message.Replace($" (Parameter '{fault.ParamName}')", "", StringComparison.Ordinal)}");
                return ExitStatus.WrongCall;
            }

            return await output.ReceiveAsync<NatsException>(call, source, call.GetValue(count), cancellation);
        });
        return command;
    }
}
