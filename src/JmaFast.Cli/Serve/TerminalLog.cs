using JmaFast.Broadcast;
using JmaFast.Hosting;
using Microsoft.Extensions.Logging;

namespace JmaFast.Cli;

/// <summary>Writes each message of the host as one line of standard error.</summary>
/// <remarks>
/// All lines go through the receiver's logger, which calls this from a thread of its own, and counts the lines
/// that cannot be written.
/// </remarks>
internal sealed class TerminalLog(Terminal terminal) : ILoggerProvider
{
    private static readonly EventId PlainLine = new(0, nameof(PlainLine));

    /// <summary>The receiver's logger, once the host has been built. Nothing is logged before that.</summary>
    public ILogger? Queue { get; set; }

    public ILogger CreateLogger(string categoryName) => new Logger(categoryName == typeof(Receiver).FullName ? Write : Enqueue);

    /// <summary>Writes a line without a time or a level.</summary>
    public void Say(string line) => Enqueue(LogLevel.Information, PlainLine, line);

    public void Dispose()
    {
    }

    private void Enqueue(LogLevel level, EventId id, string text) => Queue?.Log(level, id, text, null, static (line, _) => line);

    private void Write(LogLevel level, EventId id, string text)
    {
        string word = level switch
        {
            >= LogLevel.Error => "error",
            LogLevel.Warning => "warning",
            _ => "info",
        };
        terminal.WriteError(
            id.Name == PlainLine.Name
                ? text
                : $"{Wording.TimeOf(terminal.Clock.GetUtcNow(), "yyyy-MM-dd HH:mm:ss")} JST {word}: {text}");
    }

    private sealed class Logger(Action<LogLevel, EventId, string> write) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            write(logLevel, eventId, $"{formatter(state, exception)} {exception?.Message}".TrimEnd());
    }
}
