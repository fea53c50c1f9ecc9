using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>Reads each value that the view of an early warning or a tsunami warning takes from its telegram.</summary>
internal static class EveryAlertValue
{
    public static void Read(Report report, ValueSink sink)
    {
        var bulletin = new Bulletin(report);
        sink.Add((int)bulletin.Status);
        sink.Add((int)bulletin.InfoType);
        sink.Add(bulletin.Title);
        sink.Add(bulletin.Headline);
        sink.Add(bulletin.EventIds.Text);
        sink.Add(bulletin.Serial);
        Add(bulletin.IssuedAt, sink);
        if (Eew.TryRead(report, out Eew eew))
        {
            Read(eew, sink);
        }
        else if (TsunamiAlert.TryRead(report, out TsunamiAlert tsunami))
        {
            Read(tsunami, sink);
        }
    }

    private static void Read(Eew eew, ValueSink sink)
    {
        sink.Add(eew.IsWarning);
        sink.Add(eew.IsFinal);
        sink.Add(eew.Text);
        Read(eew.Quake, sink);
        Add(eew.MaxIntensity, eew.MaxLongPeriod, sink);
        Read(eew.WarnedRegions, sink);
        Read(eew.WarnedPrefectures, sink);
        Read(eew.WarnedAreas, sink);
        foreach (EewArea area in eew.Areas)
        {
            sink.Add(area.Name);
            sink.Add(area.Code);
            sink.Add(area.PrefectureName);
            sink.Add(area.PrefectureCode);
            sink.Add(area.IsWarning);
            sink.Add((int)area.Arrival);
            Add(area.ArrivalTime, sink);
            Add(area.Intensity, area.LongPeriod, sink);
        }
    }

    private static void Read(TsunamiAlert tsunami, ValueSink sink)
    {
        sink.Add((int)tsunami.MaxLevel);
        sink.Add(tsunami.Text);
        foreach (Quake quake in tsunami.Quakes)
        {
            Read(quake, sink);
        }

        foreach (TsunamiForecast coast in tsunami.Forecasts)
        {
            FirstWave first = coast.FirstWave;
            HighestWave highest = coast.HighestWave;
            sink.Add(coast.Name);
            sink.Add(coast.Code);
            sink.Add(coast.KindName);
            sink.Add((int)coast.Level);
            sink.Add((int)coast.PreviousLevel);
            sink.Add((int)first.Arrival);
            sink.Add(first.Revision);
            Add(first.Time, sink);
            sink.Add(highest.Height.Metres.GetValueOrDefault());
            sink.Add(highest.HeightText);
            sink.Add(highest.Revision);
        }
    }

    private static void Read(Quake quake, ValueSink sink)
    {
        GeoPoint position = quake.Position.GetValueOrDefault();
        sink.Add(quake.Name);
        sink.Add(quake.Code);
        Add(quake.OriginTime, sink);
        Add(quake.DetectedAt, sink);
        sink.Add(position.Latitude + position.Longitude);
        sink.Add(quake.Depth.Kilometres.GetValueOrDefault());
        sink.Add(quake.Magnitude.Value.GetValueOrDefault());
    }

    private static void Read(AlertList<AlertArea> areas, ValueSink sink)
    {
        foreach (AlertArea area in areas)
        {
            sink.Add(area.Name);
            sink.Add(area.Code);
        }
    }

    private static void Add(IntensityRange intensity, LongPeriodRange longPeriod, ValueSink sink) =>
        sink.Add((int)intensity.From + (int)intensity.To + (int)longPeriod.From + (int)longPeriod.To);

    private static void Add(DateTimeOffset? time, ValueSink sink) => sink.Add(time.GetValueOrDefault());
}
