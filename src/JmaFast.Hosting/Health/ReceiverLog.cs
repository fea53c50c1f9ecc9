using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// The receiver's logger. It passes each line on from a thread of its own, so a log that blocks or throws, as on a full disk,
/// holds up no alert. A line that finds no room, or that cannot be written, is dropped and counted.
/// </summary>
internal sealed class ReceiverLog : ILogger<Receiver>, IDisposable
{
    public const int MostWaitingLines = 4096;

    private static readonly TimeSpan LastWait = TimeSpan.FromSeconds(2);

    private readonly BlockingCollection<Action> _lines = new(MostWaitingLines);
    private readonly ILogger _log;
    private readonly Thread _writing;
    private long _dropped;

    public ReceiverLog(ILoggerFactory factory)
    {
        _log = factory.CreateLogger<Receiver>();
        _writing = new Thread(Write) { IsBackground = true, Name = "JmaFast log" };
        _writing.Start();
    }

    public long Dropped => Interlocked.Read(ref _dropped);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => _log.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        lock (_writing)
        {
            if (_lines.IsAddingCompleted || !_lines.TryAdd(() => _log.Log(logLevel, eventId, state, exception, formatter)))
            {
                Interlocked.Increment(ref _dropped);
            }
        }
    }

    // The queue is not disposed of, because a thread that is stuck in the log will still read it.
    public void Dispose()
    {
        lock (_writing)
        {
            if (_lines.IsAddingCompleted)
            {
                return;
            }

            _lines.CompleteAdding();
        }

        _writing.Join(LastWait);
    }

    private static bool TryWrite(Action line)
    {
        try
        {
            line();
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private void Write()
    {
        long reported = 0;
        foreach (Action line in _lines.GetConsumingEnumerable())
        {
            if (!TryWrite(line))
            {
                Interlocked.Increment(ref _dropped);
            }
            else if (_lines.Count == 0
                && Dropped is var dropped
                && dropped > reported
                && TryWrite(() => _log.LinesDropped(dropped - reported)))
            {
                reported = dropped;
            }
        }
    }
}
