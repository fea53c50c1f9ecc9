using System.Diagnostics.Metrics;
using System.Text.Json;

namespace JmaFast.Hosting;

/// <summary>The instruments of the meter <c>JmaFast.Hosting</c>. Each is also a line of <c>/metrics</c>.</summary>
internal sealed class ReceiverMetrics : IDisposable
{
    private readonly Meter _meter;
    private readonly Counter<long> _received, _changes, _handlerFailures, _handlerDrops, _storeFailures, _droppedClients;
    private readonly UpDownCounter<long> _clients;
    private readonly Histogram<double> _handlerDuration;

    public ReceiverMetrics(IMeterFactory factory)
    {
        _meter = factory.Create("JmaFast.Hosting");
        Page = new(_meter);
        _received = _meter.CreateCounter<long>("jmafast.received", "{telegram}", "Telegrams that have arrived, readable or not.");
        _changes = _meter.CreateCounter<long>("jmafast.changes", "{change}", "Changes to what is in force.");
        _handlerDuration = _meter.CreateHistogram<double>("jmafast.handler.duration", "s", "The time of one call of a handler.");
        _handlerFailures = _meter.CreateCounter<long>("jmafast.handler.failures", "{call}", "Calls in which a handler failed.");
        _handlerDrops =
            _meter.CreateCounter<long>("jmafast.handler.dropped", "{delivery}", "Deliveries that a handler has missed.");
        _storeFailures = _meter.CreateCounter<long>("jmafast.store.failures", "{write}", "Writes to the store that failed.");
        _clients = _meter.CreateUpDownCounter<long>("jmafast.event_clients", "{client}", "Open streams of server-sent events.");
        _droppedClients =
            _meter.CreateCounter<long>("jmafast.event_clients.dropped", "{client}", "Clients that were dropped for being slow.");
    }

    public MetricsPage Page { get; }

    public void Observe(ReceiverState state, AirChannels channels)
    {
        // An alert rule cannot see a counter's first rise unless it has seen its zero.
        _received.Add(0, Tag("readable", "true"));
        _received.Add(0, Tag("readable", "false"));
        _storeFailures.Add(0);
        foreach (HandlerWorker worker in state.Intake.Dispatcher.Workers)
        {
            _handlerFailures.Add(0, Tag("handler", worker.Name));
            NoteHandlerDrops(worker.Name, 0);
        }

        _meter.CreateObservableGauge(
            "jmafast.health",
            () => (int)ReceiverHealth.Of(state).Status,
            description: "2 while healthy, 1 while degraded and 0 while unhealthy.");
        _meter.CreateObservableGauge(
            "jmafast.alerts", () => AlertCounts(state.Intake.GetSnapshot(Status.Normal)), "{alert}", "Real alerts in force.");
        _meter.CreateObservableGauge(
            "jmafast.alerts.pulled",
            () => state.Intake.GetSnapshot(Status.Normal).Alerts.Count(alert => alert.IsPulled),
            "{alert}",
            "Real alerts that the desk has pulled.");
        _meter.CreateObservableGauge(
            "jmafast.hold",
            () => state.Desk.HoldInForce is null ? 0 : 1,
            description: "1 while the desk holds the routine pages.");
        _meter.CreateObservableGauge(
            "jmafast.screens", () => channels.Screens, "{client}", "Caption pages and clients of /api/air.");
        _meter.CreateObservableGauge(
            "jmafast.source.working",
            () => state.Sources.Select(source =>
                new Measurement<int>(source.Report().State == SourceState.Working ? 1 : 0, Tag("source", source.Name))),
            description: "1 while a source has no fault and is not catching up, and otherwise 0.");
        _meter.CreateObservableGauge(
            "jmafast.handler.waiting",
            () => state.Intake.Dispatcher.Workers.Select(worker =>
                new Measurement<int>(worker.Health.Waiting, Tag("handler", worker.Name))),
            "{delivery}",
            "Deliveries that wait for a handler.");
        _meter.CreateObservableGauge(
            "jmafast.store.waiting", () => state.Writer.Health.Waiting, "{telegram}", "Telegrams that are not on the disk yet.");
        _meter.CreateObservableGauge(
            "jmafast.clock.skew", () => state.Clock.Health.SkewSeconds, "s", "How far the machine's clock is ahead of JMA's.");
        _meter.CreateObservableCounter(
            "jmafast.log.dropped", () => state.Log.Dropped, "{line}", "Lines that could not be logged.");
    }

    public void NoteTelegram(bool isReadable) => _received.Add(1, Tag("readable", isReadable ? "true" : "false"));

    public void NoteChanges(Status status, int count)
    {
        if (_changes.Enabled && count > 0)
        {
            _changes.Add(count, Tag("status", status));
        }
    }

    public void NoteHandled(string handler, TimeSpan duration) =>
        _handlerDuration.Record(duration.TotalSeconds, Tag("handler", handler));

    public void NoteHandlerFailure(string handler) => _handlerFailures.Add(1, Tag("handler", handler));

    public void NoteHandlerDrops(string handler, int count) => _handlerDrops.Add(count, Tag("handler", handler));

    public void NoteStoreFailure() => _storeFailures.Add(1);

    public void NoteClients(int change) => _clients.Add(change);

    public void NoteClientDropped() => _droppedClients.Add(1);

    public void Dispose() => Page.Dispose();

    private static IEnumerable<Measurement<int>> AlertCounts(SituationSnapshot snapshot) =>
        Enum.GetValues<AlertRank>()
            .Select(rank => new Measurement<int>(snapshot.Alerts.Count(alert => alert.Rank == rank), Tag("rank", rank)));

    private static KeyValuePair<string, object?> Tag(string name, Enum value) =>
        new(name, JsonNamingPolicy.CamelCase.ConvertName(value.ToString()));

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);
}
