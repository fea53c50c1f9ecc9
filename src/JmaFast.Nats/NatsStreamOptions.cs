using JmaFast.Sources;

namespace JmaFast.Nats;

/// <summary>The settings that a publisher and its subscribers share.</summary>
public abstract class NatsStreamOptions
{
    /// <summary>The default of <see cref="Stream"/>.</summary>
    public const string DefaultStream = "JMA";

    /// <summary>The default of <see cref="SubjectPrefix"/>.</summary>
    public const string DefaultSubjectPrefix = "jma";

    private protected NatsStreamOptions()
    {
    }

    /// <summary>
    /// The JetStream stream. It is created if it is missing, and otherwise left as it is. The default is <c>JMA</c>.
    /// </summary>
    public string Stream { get; init => field = NatsNames.RequireName(value); } = DefaultStream;

    /// <summary>What each telegram's subject starts with. The default is <c>jma</c>.</summary>
    public string SubjectPrefix { get; init => field = NatsNames.RequireSubject(value, allowsWildcards: false); } =
        DefaultSubjectPrefix;

    /// <summary>
    /// Told when JetStream is reached or lost, and of other faults, for logging. It may be called on several threads at once.
    /// </summary>
    public Action<ConnectionEvent>? OnConnectionEvent { get; init; }

    /// <summary>
    /// The clock for times of receipt, and for the start of a new consumer. Waits for the server go by the system's clock.
    /// </summary>
    public TimeProvider TimeProvider { get; init => field = Require.NotNull(value); } = TimeProvider.System;
}

/// <summary>The settings of a <see cref="NatsPublisher"/>.</summary>
public sealed class NatsPublisherOptions : NatsStreamOptions
{
    /// <summary>
    /// The most telegrams that wait while JetStream cannot be reached. Beyond that, or beyond 256 MiB, the oldest of the least
    /// urgent fails. The default is 10,000.
    /// </summary>
    public int MaxWaitingTelegrams { get; init => field = Require.Positive(value); } = 10_000;

    /// <summary>
    /// Says whether this site is getting telegrams. It is asked every two seconds, and while it says no, the publisher sends no
    /// heartbeat, so that the stations report it as silent. Null, the default, always says yes.
    /// </summary>
    public Func<CancellationToken, ValueTask<bool>>? IsReceivingAsync { get; init; }
}

/// <summary>The settings of a <see cref="NatsSource"/>.</summary>
public sealed class NatsSourceOptions : NatsStreamOptions
{
    /// <summary>
    /// The name under which the server remembers what this station has had. Each station needs its own, because readers that
    /// share a name share the telegrams out between them.
    /// </summary>
    public required string Consumer { get; init => field = NatsNames.RequireName(value); }

    /// <summary>
    /// The subjects to receive, such as <c>jma.normal.eew.&gt;</c> for real early warnings. Null, the default, receives all.
    /// </summary>
    public string? Subject { get; init => field = value is null ? null : NatsNames.RequireSubject(value, allowsWildcards: true); }

    /// <summary>
    /// The time from which a new consumer starts. Null, the default, is ten minutes before it is created. One that
    /// exists goes on where it stopped.
    /// </summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>
    /// Where the source notes the last message that it got. With it, a restarted station can tell that the server has lost
    /// messages meanwhile. Null, the default, keeps that in memory only.
    /// </summary>
    public IFeedStateStore? StateStore { get; init; }

    /// <summary>The limits on a telegram.</summary>
    public TelegramParserOptions ParserOptions { get; init => field = Require.NotNull(value); } = new();

    /// <summary>
    /// Told when the handler throws. With it, the source goes on, and offers that telegram again for about an hour. Without it,
    /// the run ends with the exception, and the next run gets the telegram again. It may be called on several threads at once.
    /// </summary>
    public Action<Exception>? OnHandlerError { get; init; }
}
