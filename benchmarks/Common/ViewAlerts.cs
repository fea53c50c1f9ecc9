using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>What a broadcaster takes from an early warning or a tsunami warning, read through the alert views.</summary>
internal static class ViewAlerts
{
    public static void Read(Report report, IValueSink sink)
    {
        var bulletin = new Bulletin(report);
        sink.Add(bulletin.IsReal);
        sink.Add(bulletin.IsCancellation);
        sink.Add(bulletin.EventIds.Text);
        Add(bulletin.IssuedAt, sink);
        if (Eew.TryRead(report, out Eew eew))
        {
            Read(eew.Quake, sink);
            Add(eew.MaxIntensity, sink);
            foreach (EewArea area in eew.Areas)
            {
                sink.Add(area.Name);
                sink.Add(area.Code);
                sink.Add(area.IsWarning);
                Add(area.Intensity, sink);
                Add(area.ArrivalTime, sink);
            }
        }
        else if (TsunamiAlert.TryRead(report, out TsunamiAlert tsunami))
        {
            foreach (Quake quake in tsunami.Quakes)
            {
                Read(quake, sink);
            }

            foreach (TsunamiForecast coast in tsunami.Forecasts)
            {
                sink.Add(coast.Name);
                sink.Add(coast.Code);
                sink.Add((int)coast.Level);
                Add(coast.FirstWave.Time, sink);
                Add(coast.HighestWave.Height.Metres, sink);
            }
        }
    }

    private static void Read(Quake quake, IValueSink sink)
    {
        GeoPoint? position = quake.Position;
        sink.Add(quake.Name);
        Add(quake.OriginTime, sink);
        Add(position?.Latitude, sink);
        Add(position?.Longitude, sink);
        Add(quake.Depth.Kilometres, sink);
        Add(quake.Magnitude.Value, sink);
    }

    private static void Add(IntensityRange range, IValueSink sink)
    {
        sink.Add((int)range.From);
        sink.Add((int)range.To);
    }

    private static void Add(DateTimeOffset? time, IValueSink sink)
    {
        if (time is { } value)
        {
            sink.Add(value);
        }
    }

    private static void Add(double? number, IValueSink sink)
    {
        if (number is { } value)
        {
            sink.Add(value);
        }
    }
}
