namespace JmaFast.Hosting;

/// <summary>Puts changes and telegrams into the queues of the handlers that want them. It never waits for a handler.</summary>
internal sealed class Dispatcher(IReadOnlyList<HandlerWorker> workers, PrefectureSet prefectures) : IDisposable
{
    private readonly HandlerWorker[] _ofChanges = [.. workers.Where(worker => worker.Method.OnChanges is not null)];
    private readonly HandlerWorker[] _ofTelegrams = [.. workers.Where(worker => worker.Method.OnTelegram is not null)];
    private readonly HandlerWorker[] _ofSpeech = [.. workers.Where(worker => worker.Method.Speaker is not null)];

    public IReadOnlyList<HandlerWorker> Workers => workers;

    public bool WantsTelegrams => _ofTelegrams.Length > 0;

    /// <summary>
    /// The station's share of some changes of one status, as at most two lists. The urgent hazards get a list of their own, which
    /// may overtake others in a queue. No alert is ever in both kinds of list, so each alert's changes keep their order.
    /// </summary>
    public IReadOnlyList<SituationChange>[] Split(IReadOnlyList<SituationChange> changes)
    {
        if (_ofChanges.Length == 0 || changes.Count == 0)
        {
            return [];
        }

        List<SituationChange> urgent = [], ordinary = [];
        foreach (SituationChange change in changes)
        {
            if (change.Concerns(prefectures))
            {
                (Changes.IsUrgent(change) ? urgent : ordinary).Add(change);
            }
        }

        return (urgent.Count, ordinary.Count) switch
        {
            (0, 0) => [],
            (0, _) => [ordinary.AsReadOnly()],
            (_, 0) => [urgent.AsReadOnly()],
            _ => [urgent.AsReadOnly(), ordinary.AsReadOnly()],
        };
    }

    /// <param name="all">
    /// Some changes of one status. A speaker gets the whole country's, so that it knows of every tsunami.
    /// </param>
    /// <param name="lists">What <see cref="Split"/> has made of them.</param>
    /// <param name="size">About how many bytes they take.</param>
    /// <param name="pending">Counts each delivery.</param>
    public void HandOver(
        IReadOnlyList<SituationChange> all, IReadOnlyList<SituationChange>[] lists, long size, PendingDeliveries pending)
    {
        foreach (HandlerWorker worker in all.Count > 0 ? _ofSpeech : [])
        {
            worker.Add(new SpeechDelivery(pending, all, size, worker.Method.Speaker!));
        }

        foreach (IReadOnlyList<SituationChange> changes in lists)
        {
            foreach (HandlerWorker worker in _ofChanges)
            {
                if (changes[0].Status == Status.Normal || worker.Options.IncludesDrillsAndTests)
                {
                    worker.Add(new ChangeDelivery(pending, changes, size, worker.Method.OnChanges!));
                }
            }
        }
    }

    /// <param name="telegram">The telegram.</param>
    /// <param name="isStale">Whether it is too old or superseded already.</param>
    /// <param name="isSuperseded">Says whether it has been superseded by the time that a failed call is tried again.</param>
    /// <param name="pending">Counts each delivery.</param>
    public void HandOver(
        ReceivedTelegram telegram, bool isStale, Func<ReceivedTelegram, bool> isSuperseded, PendingDeliveries pending)
    {
        foreach (HandlerWorker worker in _ofTelegrams)
        {
            HandlerOptions wants = worker.Options;
            if ((telegram.Status == Status.Normal || wants.IncludesDrillsAndTests) && (!isStale || wants.IncludesStale))
            {
                worker.Add(
                    new TelegramDelivery(
                        pending, telegram, worker.Method.OnTelegram!, wants.IncludesStale ? static _ => false : isSuperseded));
            }
        }
    }

    public Task DrainAsync() => Task.WhenAll(workers.Select(worker => worker.DrainAsync()));

    public void Dispose()
    {
        foreach (HandlerWorker worker in workers)
        {
            worker.Dispose();
        }
    }
}
