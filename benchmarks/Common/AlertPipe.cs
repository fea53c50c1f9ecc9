using System.IO.Pipelines;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>
/// A pipe with a reader waiting at its far end. The reader runs inside the write, as it does on a socket's receive thread.
/// </summary>
internal sealed class AlertPipe
{
    private readonly Pipe _pipe = new(new PipeOptions(
        readerScheduler: PipeScheduler.Inline,
        writerScheduler: PipeScheduler.Inline,
        pauseWriterThreshold: 0,
        minimumSegmentSize: 64 * 1024,
        useSynchronizationContext: false));

    private readonly Task _reading;
    private long _delivered;

    private AlertPipe(Func<AlertPipe, Task> read) => _reading = read(this);

    /// <summary>Runs once an alert has been read, before the reader turns to the next.</summary>
    public Action? OnAlert { get; set; }

    public static AlertPipe WithJmaFast(IValueSink sink) => new(pipe => pipe.ReadWithJmaFastAsync(sink));

    public static AlertPipe WithXmlReader(IValueSink sink) => new(pipe => pipe.ReadWithXmlReaderAsync(sink));

    /// <summary>Puts a telegram in the pipe's buffer, where the reader cannot yet see it.</summary>
    public void Write(byte[] telegram)
    {
        telegram.CopyTo(_pipe.Writer.GetSpan(telegram.Length));
        _pipe.Writer.Advance(telegram.Length);
    }

    /// <summary>Hands the telegram over, and returns once its alert has been read.</summary>
    public void Flush()
    {
        long before = _delivered;
        ValueTask<FlushResult> flush = _pipe.Writer.FlushAsync();
        if (!flush.IsCompletedSuccessfully || _delivered != before + 1)
        {
            throw new InvalidOperationException("The alert was not read.", _reading.Exception);
        }
    }

    public void Send(byte[] telegram)
    {
        Write(telegram);
        Flush();
    }

    private async Task ReadWithJmaFastAsync(IValueSink sink)
    {
        await using var reader = new TelegramReader(_pipe.Reader);
        while (await reader.ReadAsync())
        {
            ViewAlerts.Read(
                reader.TryGetReport(out Report report, out TelegramError error)
                    ? report
                    : throw new TelegramFormatException(error),
                sink);
            Delivered();
        }
    }

    private async Task ReadWithXmlReaderAsync(IValueSink sink)
    {
        var alerts = new XmlReaderAlerts();
        while ((await _pipe.Reader.ReadAsync()).Buffer is { IsEmpty: false } telegram)
        {
            alerts.Read(telegram, sink);
            Delivered();
            _pipe.Reader.AdvanceTo(telegram.End);
        }
    }

    private void Delivered()
    {
        OnAlert?.Invoke();
        _delivered++;
    }
}
