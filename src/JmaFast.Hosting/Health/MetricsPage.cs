using System.Diagnostics.Metrics;
using Prometheus;

namespace JmaFast.Hosting;

/// <summary>Gives the instruments of one meter in Prometheus's format.</summary>
/// <remarks>
/// Between two scrapes it only adds up numbers. The library is first loaded by a scrape, so neither a start nor
/// an alert waits for it.
/// </remarks>
internal sealed class MetricsPage : IDisposable
{
    private readonly MeterListener _listener = new();
    private readonly Lock _lock = new();

    // No instrument has more than one tag, and a tag's values come from the configuration or from an enum.
    private readonly Dictionary<Instrument, Dictionary<string, Series>> _series = [];

    public MetricsPage(Meter meter)
    {
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter == meter)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        _listener.SetMeasurementEventCallback<int>((instrument, value, tags, _) => Note(instrument, value, tags));
        _listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Note(instrument, value, tags));
        _listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Note(instrument, value, tags));
        _listener.Start();
    }

    public Task WriteAsync(Stream output, CancellationToken cancellation)
    {
        _listener.RecordObservableInstruments();
        (Instrument Instrument, string Label, Series Series)[] all;
        lock (_lock)
        {
            all = [.. _series.SelectMany(each => each.Value, (each, series) => (each.Key, series.Key, series.Value with { }))];
        }

        CollectorRegistry registry = Metrics.NewCustomRegistry();
        MetricFactory factory = Metrics.WithCustomRegistry(registry);
        foreach ((Instrument instrument, string label, Series series) in all)
        {
            (string name, string help) = (instrument.Name.Replace('.', '_'), instrument.Description ?? "");
            (string unit, string[] names, string[] labels) =
                (instrument.Unit == "s" ? "_seconds" : "", series.Tag is null ? [] : [series.Tag],
                    series.Tag is null ? [] : [label]);
            if (instrument is Histogram<double>)
            {
                factory.CreateCounter($"{name}_samples_total", $"{help} This counts them.", names)
                    .WithLabels(labels)
                    .IncTo(series.Samples);
            }

            if (instrument is Counter<long> or ObservableCounter<long> or Histogram<double>)
            {
                factory.CreateCounter($"{name}{unit}_total", help, names).WithLabels(labels).IncTo(series.Value);
            }
            else
            {
                factory.CreateGauge(name + unit, help, names).WithLabels(labels).Set(series.Value);
            }
        }

        return registry.CollectAndExportAsTextAsync(output, cancellation);
    }

    public void Dispose() => _listener.Dispose();

    private void Note(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object?>> tags)
    {
        string label = tags.IsEmpty ? "" : (string)tags[0].Value!;
        lock (_lock)
        {
            Dictionary<string, Series> byLabel = _series.GetValueOrDefault(instrument) ?? (_series[instrument] = []);
            Series series = byLabel.GetValueOrDefault(label) ?? (byLabel[label] = new(tags.IsEmpty ? null : tags[0].Key));
            series.Value = instrument.IsObservable ? value : series.Value + value;
            series.Samples++;
        }
    }

    private sealed record Series(string? Tag)
    {
        public double Value { get; set; }

        public long Samples { get; set; }
    }
}
