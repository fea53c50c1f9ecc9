using System.Net;

namespace JmaFast.Sources;

/// <summary>
/// Keeps one connection to DMDATA open: it gets a ticket, connects, frees the slot of a connection that died, and tries again.
/// </summary>
internal sealed class DmdataLine(int number, DmdataClientOptions options, DmdataParts parts) : ISessionListener
{
    // A server that keeps saying that it is restarting gets this many attempts without a wait, within RestartPeriod.
    private const int MostAttemptsAtOnce = 5;

    private static readonly TimeSpan RestartPeriod = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LastRequestTime = TimeSpan.FromSeconds(2);

    private readonly Backoff _backoff = new(options.ReconnectDelay, options.MaxReconnectDelay) { IsJittered = true };
    private readonly Queue<long> _attemptsAtOnce = new();
    private DnsEndPoint _peer = parts.Access.Server;
    private bool _isOpen;
    private volatile Action? _close;

    /// <summary>Ends only by cancellation, or with a fault that no new attempt can cure.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        try
        {
            for (bool hasNoSlot = false; ;)
            {
                await FreeSlotsAsync(hasNoSlot, cancellation).ConfigureAwait(false);
                (ConnectionEventKind ending, DmdataException? fault) =
                    await ConnectAndReadAsync(cancellation).ConfigureAwait(false);
                cancellation.ThrowIfCancellationRequested();

                // The refusal of a second connection must not end the first.
                if (fault is { IsFinal: true } && (DmdataCodes.MeansStop(fault.Code) || !parts.Coverage.Health.IsConnected))
                {
                    throw fault;
                }

                hasNoSlot = DmdataCodes.MeansNoFreeSlot(fault?.Code);
                Task waiting = Task.Delay(DelayAfter(fault), options.TimeProvider, cancellation);
                Tell(ending, fault);
                await waiting.ConfigureAwait(false);
            }
        }
        finally
        {
            using var limit = new CancellationTokenSource(LastRequestTime);
            await FreeSlotsAsync(hasNoSlot: false, limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Closes the connection, if there is one, so that a new one is opened. Any thread may call it.</summary>
    public void Reopen() => _close?.Invoke();

    void ISessionListener.OnHeard(DateTimeOffset time)
    {
        if (_isOpen)
        {
            parts.Coverage.NoteHeard(number, time);
            return;
        }

        _isOpen = true;
        ReportGap(parts.Coverage.NoteOpened(number));
        parts.CatchUp.Start();
        Tell(ConnectionEventKind.Opened);
    }

    void ISessionListener.OnGranted(string[] classifications) => parts.Contracts.NoteGranted(number, classifications);

    void ISessionListener.OnData(DmdataMessage message) => parts.Handover.Add(message);

    void ISessionListener.OnUnreadable(TelegramErrorKind kind, string cause)
    {
        parts.Handover.Notify(kind, cause);
        parts.CatchUp.NoteLoss();
    }

    void ISessionListener.OnWarning(DmdataException fault) => Tell(ConnectionEventKind.Warning, fault);

    private async Task<(ConnectionEventKind, DmdataException?)> ConnectAndReadAsync(CancellationToken cancellation)
    {
        SocketTicket? ticket = null;
        (ConnectionEventKind ending, DmdataException? fault) = (ConnectionEventKind.Failed, null);

        // The server may have taken a connection although its answer was lost.
        bool hasEndedCleanly = false;
        try
        {
            _peer = parts.Access.Server;
            ticket = await parts.Api.GetTicketAsync(number, cancellation).ConfigureAwait(false);
            _peer = DmdataAccess.PeerOf(ticket.Address);
            parts.Slots.NoteTicket(ticket.SocketId);

            using var session = new SocketSession(
                await parts.Api.ConnectAsync(ticket, cancellation).ConfigureAwait(false),
                ConnectionEvent.NameOf(_peer),
                options,
                parts.Access,
                this);
            _close = session.Close;
            await session.RunAsync(cancellation).ConfigureAwait(false);
            (ending, fault, hasEndedCleanly) = (session.Ending, session.Fault, session.HasEndedCleanly);
            if (session.HasWorked)
            {
                _backoff.Reset();
            }
        }
        catch (DmdataException refusal)
        {
            fault = refusal;
        }
        finally
        {
            parts.Slots.NoteEnded(ticket?.SocketId, hasEndedCleanly);
            NoteEnd(fault);
        }

        return (ending, fault);
    }

    private void NoteEnd(DmdataException? fault)
    {
        if (_isOpen)
        {
            _isOpen = false;
            ReportGap(parts.Coverage.NoteClosed(number));
        }
        else
        {
            parts.Coverage.NoteRefused(number, fault?.Message ?? "The server closed the connection before it said anything.");
        }
    }

    private async Task FreeSlotsAsync(bool hasNoSlot, CancellationToken cancellation)
    {
        await TryAsync(hasNoSlot ? parts.Slots.FindDeadAsync(cancellation) : Task.CompletedTask).ConfigureAwait(false);
        await TryAsync(parts.Slots.FreeDeadAsync(cancellation)).ConfigureAwait(false);

        async Task TryAsync(Task step)
        {
            try
            {
                await step.ConfigureAwait(false);
            }
            catch (DmdataException fault)
            {
                Tell(
                    ConnectionEventKind.Warning,
                    new DmdataException($"The slot of an earlier connection could not be freed: {fault.Message}", fault.Code));
            }
        }
    }

    private TimeSpan DelayAfter(DmdataException? fault)
    {
        while (_attemptsAtOnce.TryPeek(out long oldest) && options.TimeProvider.GetElapsedTime(oldest) > RestartPeriod)
        {
            _attemptsAtOnce.Dequeue();
        }

        if (fault?.Code == DmdataCodes.Restarting && _attemptsAtOnce.Count < MostAttemptsAtOnce)
        {
            _attemptsAtOnce.Enqueue(options.TimeProvider.GetTimestamp());
            return TimeSpan.Zero;
        }

        return _backoff.Next(atLeast: fault?.RetryAfter ?? default);
    }

    private void ReportGap(SourceGap? gap)
    {
        if (gap is { To: { } to })
        {
            parts.CatchUp.NoteLoss();
            bool hasEew = options.Classifications.Any(DataHead.IsEewClassification);
            parts.Handover.Notify(
                TelegramErrorKind.SourceGap,
                $"No connection was working from {gap.From.UtcDateTime:s}Z to {to.UtcDateTime:s}Z."
                    + (hasEew ? " Earthquake early warnings (EEW) of that time may have been missed, and cannot be fetched." : "")
                    + (parts.CatchUp.IsPossible ? " The telegrams that DMDATA lists for that time are being fetched." : ""));
        }
    }

    private void Tell(ConnectionEventKind kind, DmdataException? fault = null) =>
        options.OnConnectionEvent?.Invoke(new ConnectionEvent(kind, _peer, fault));
}
