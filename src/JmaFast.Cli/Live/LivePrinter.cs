using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Prints what a live source hands over. Two messages may be formatted at once, but each is written whole.</summary>
/// <param name="results">What formats and writes.</param>
/// <param name="tracks">Whether to drop duplicates and stale telegrams.</param>
/// <param name="count">How many telegrams to print before stopping; null for no limit.</param>
/// <param name="situations">Where to merge the telegrams, if their changes are to be printed in their place.</param>
/// <param name="relay">Where to pass the telegrams on, if anywhere. <see cref="RunAsync"/> closes it.</param>
internal sealed class LivePrinter(Results results, bool tracks, int? count, LiveSituations? situations, Relay? relay)
    : IDisposable
{
    private const string TestFlagRemark = " (The line flags it as a test.)";

    // A test transmission must not make the real one a duplicate, or stale.
    private readonly TelegramTracker _tracker = new();
    private readonly TelegramTracker _testTracker = new();
    private readonly SemaphoreSlim _writing = new(1);
    private readonly CancellationTokenSource _stop = new();
    private int? _telegramsLeft = count;

    public Results Results => results;

    /// <summary>Runs a source until it ends, the count is reached, the output fails, or the user interrupts.</summary>
    public async Task RunAsync(
        Func<Func<SourceMessage, CancellationToken, ValueTask>, CancellationToken, Task> source, CancellationToken cancellation)
    {
        await using Relay? closing = relay;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _stop.Token);
        Task expiries =
            situations?.PrintExpiriesAsync((outcome, stopping) => WriteAsync(outcome, isTelegram: false, stopping), stop.Token)
            ?? Task.CompletedTask;
        try
        {
            await UntilStoppedAsync(() => source(HandleAsync, stop.Token), stop.Token);
        }
        finally
        {
            await stop.CancelAsync();
            await UntilStoppedAsync(() => expiries, stop.Token);
            if (relay is not null && await relay.FlushAsync() is > 0 and int unstored)
            {
                results.Fail($"jmafast: The run has ended, and JetStream has not stored {unstored} of its telegrams.");
            }
        }
    }

    /// <summary>
    /// Ends once the telegram's result is flushed. Only then does the tracker or the situation remember it, and the
    /// source acknowledge it.
    /// </summary>
    public async ValueTask HandleAsync(SourceMessage message, CancellationToken cancellation)
    {
        await (relay?.PassOnAsync(message) ?? default);
        TelegramTracker trackerOfFlag = message.HasTestFlag ? _testTracker : _tracker;
        TelegramTracker? tracker = tracks && situations is null ? trackerOfFlag : null;
        (Outcome outcome, Action? commitChanges) = ChangesOf(message) ?? (OutcomeOf(message, tracker), null);
        if (outcome.Complaint is not null || !outcome.Output.IsEmpty)
        {
            await WriteAsync(
                outcome is { Complaint: { } line } && message.HasTestFlag
                    ? outcome with { Complaint = line + TestFlagRemark }
                    : outcome,
                isTelegram: true,
                cancellation);
        }

        commitChanges?.Invoke();
        if (tracker is not null && !outcome.HasFailed)
        {
            Commit(message, tracker);
        }
    }

    public void Dispose()
    {
        _writing.Dispose();
        _stop.Dispose();
    }

    private static async Task UntilStoppedAsync(Func<Task> work, CancellationToken stop)
    {
        try
        {
            await work();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // This is how a receiver ends.
        }
    }

    private static void Commit(SourceMessage message, TelegramTracker tracker)
    {
        if (message.TryGetReport(out Report report, out _))
        {
            tracker.Commit(report);
        }
    }

    private (Outcome, Action?)? ChangesOf(SourceMessage message) =>
        situations is not null && message.TryGetReport(out Report report, out _)
            ? situations.Judge(report, new TelegramSource(message.Origin, message.Body) { HasTestFlag = message.HasTestFlag })
            : null;

    private Outcome OutcomeOf(SourceMessage message, TelegramTracker? tracker)
    {
        if (message.IsRaw)
        {
            (string what, string? label) = message is SocketMessage frame
                ? ($"{frame.FrameType} frame", $"{frame.Heading}")
                : ("message", (message as DmdataMessage)?.DataTypeCode);
            string remark = $"{message.Origin}: A {what} of {message.Body.Length} bytes holds no JMA XML. {label}";
            return Outcome.Remark(remark.TrimEnd());
        }

        Judgement? judgement = message.TryGetReport(out Report report, out TelegramError error) ? tracker?.Judge(report) : null;
        var source = new TelegramSource(message.Origin, message.Body)
        {
            HasTestFlag = message.HasTestFlag,
            IsFutureDated = judgement is { IsFutureDated: true },
        };
        return judgement is { ShouldDeliver: false } ? default : results.OutcomeOf(report, error, source);
    }

    private async ValueTask WriteAsync(Outcome outcome, bool isTelegram, CancellationToken cancellation)
    {
        await _writing.WaitAsync(cancellation);
        try
        {
            _stop.Token.ThrowIfCancellationRequested();
            await results.AddAsync(outcome, cancellation);
            if (isTelegram && !outcome.Output.IsEmpty && --_telegramsLeft == 0)
            {
                await _stop.CancelAsync();
            }
        }
        catch (IOException exception)
        {
            results.FailOutput(exception);
            await _stop.CancelAsync();
            throw new OperationCanceledException(_stop.Token);
        }
        finally
        {
            _writing.Release();
        }
    }
}
