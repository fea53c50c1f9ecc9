using System.Collections;
using System.Reflection;

namespace JmaFast.Broadcast.Tests;

/// <summary>
/// Holds every property of every record against the view's property of the same name, or the one that is named here.
/// </summary>
public class AgreementTests
{
    // "Record.Property" or "Property", then its path in the view.
    private static readonly Dictionary<string, string> Paths = """
        TimeRecord.Time Value; TimeRecord.Duration Width; QuakeRecord.Latitude Position.Latitude; QuakeRecord.Longitude Position.Longitude;
        DepthKm Depth.Kilometres; QuakeRecord.Depth Depth.Kind; Magnitude Magnitude.Value; MagnitudeState Magnitude.State;
        EewRecord.From MaxIntensity.From; EewRecord.To MaxIntensity.To; EewRecord.LongPeriodFrom MaxLongPeriod.From; EewRecord.LongPeriodTo MaxLongPeriod.To;
        From Intensity.From; To Intensity.To; LongPeriodFrom LongPeriod.From; LongPeriodTo LongPeriod.To; Max MaxIntensity; NankaiRecord.Name KindName;
        TsunamiForecastRecord.Arrival FirstWave.Arrival; TsunamiObservationRecord.Arrival FirstWave.Arrival; TsunamiEstimateRecord.Arrival FirstWave.Arrival;
        TideStationRecord.Arrival FirstWave.Arrival; EewAreaRecord.ArrivalTime ArrivalTime; ArrivalTime FirstWave.Time; ArrivalTimeTo FirstWave.LatestTime;
        ArrivalConditions FirstWave.Conditions; FirstHeight FirstWave.Height; Initial FirstWave.Initial;
        HeightRecord.Metres Metres; HeightRecord.Qualifier Qualifier;
        HeightRecord.IsRising IsRising; Metres HighestWave.Height.Metres; Qualifier HighestWave.Height.Qualifier; IsRising HighestWave.Height.IsRising;
        HeightText HighestWave.HeightText; HeightFrom HighestWave.HeightFrom; HeightTo HighestWave.HeightTo; HeightTime HighestWave.Time;
        Conditions HighestWave.Conditions; Revision HighestWave.Revision; WarningRecord.Code KindCode; WarningRecord.Name KindName;
        FloodRecord.Code KindCode; FloodRecord.Name KindName; RiskRecord.Code KindCode; RiskRecord.Name KindName;
        TyphoonPositionRecord.Latitude Center.Latitude; TyphoonPositionRecord.Longitude Center.Longitude;
        VolcanoStateRecord.Latitude Position.Latitude; VolcanoStateRecord.Longitude Position.Longitude; HeightMetres Position.HeightMetres
        """
        .Split(';', StringSplitOptions.TrimEntries)
        .Select(entry => entry.Split(' '))
        .ToDictionary(entry => entry[0], entry => entry[1]);

    // These have no like in a view: they are a generated view's text as written, or a list that is regrouped. The tests
    // of decode check them.
    private static readonly HashSet<string> Unmatched =
    [
        .. """
        KindText DataTypeCodes StatusText InfoTypeText Office IsFarField PositionText MagnitudeText FromText ToText ArrivalText MaxText IntensityText Received
        ArrivalConditionsText ConditionsText LevelText StateText NankaiRecord.Code HeightRecord.Text VolcanicItemRecord.KindCode VolcanoStateRecord.KindCode
        AshWarningRecord.Change AshRecord.Volcanoes FloodRecord.Cities TimelineRecord.Areas
        """.Split([' ', '\n']),
    ];

    [Fact]
    public void The_records_of_the_samples_and_cases_agree_with_their_views() =>
        Assert.InRange(Repository.Samples.Concat(Cases.Files).Sum(Compare), 1000, int.MaxValue);

    [SharedFact]
    public void The_records_of_JMAs_telegrams_agree_with_their_views() =>
        Assert.InRange(SharedFiles.AllTelegrams().Sum(Compare), 300_000, int.MaxValue);

    /// <summary>Gives how many values were compared.</summary>
    private static int Compare(string file)
    {
        Report report = Telegram.Parse(File.ReadAllBytes(file)).Report;
        AlertRecord record = AlertRecord.From(report);
        var bulletin = new Bulletin(report);
        List<(object? Record, object? View)> pairs =
        [
            (BulletinRecord.From(bulletin), ViewTree.Of(bulletin)),
            (record.Target, bulletin.Target),
            (record.Headline, ViewTree.Of(bulletin.Headline)),
        ];
        Assert.Equal(
            BulletinRecord.From(bulletin).ToJson()[..^1], record.ToJson()[..(BulletinRecord.From(bulletin).ToJson().Length - 1)]);
        pairs.Add((record.Earthquakes ?? [], ViewTree.Of(Quake.In(report))));
        AddIf(record.HeadlineItems is not null, record.HeadlineItems, bulletin.Items);
        if (!record.IsCancellation)
        {
            AddIf(Eew.TryRead(report, out Eew eew) && eew.Quake.Exists, record.Eew, eew);
            AddIf(
                EarthquakeAlert.TryRead(report, out EarthquakeAlert quake) && !quake.Prefectures.IsEmpty,
                record.Intensity,
                quake);
            AddIf(NankaiAlert.TryRead(report, out NankaiAlert nankai), record.Nankai, nankai);
            AddIf(SubsequentQuakeAlert.TryRead(report, out SubsequentQuakeAlert advisory), record.SubsequentQuake, advisory);
            AddIf(TsunamiAlert.TryRead(report, out TsunamiAlert tsunami), record.Tsunami, tsunami);
            AddIf(FloodAlert.TryRead(report, out FloodAlert flood), record.Flood, flood);
            AddIf(TornadoAlert.TryRead(report, out TornadoAlert tornado), record.Tornado, tornado);
            AddIf(FlashAlert.TryRead(report, out FlashAlert flash), record.Flash, flash);
            AddIf(HeatAlert.TryRead(report, out HeatAlert heat), record.Heat, heat);
            AddIf(TyphoonAlert.TryRead(report, out TyphoonAlert typhoon), record.Typhoon, typhoon);
            AddIf(WeatherForecast.TryRead(report, out WeatherForecast forecast), record.Forecast, forecast.Periods);
            AddIf(
                WarningChanceForecast.TryRead(report, out WarningChanceForecast chances), record.WarningChances, chances.Chances);
            AddIf(VolcanoAlert.TryRead(report, out VolcanoAlert volcano), record.Volcano, volcano);
            AddIf(AshAlert.TryRead(report, out AshAlert ash), record.Ash, ash);
            AddIf(WarningTimeline.TryRead(report, out WarningTimeline timeline), record.Timeline, timeline);
            pairs.Add((
                record.Timeline?.Areas.SelectMany(area => area.Risks).ToList() ?? [],
                timeline.Areas.Select(area => area.Risks.Where(risk => risk.IsExpected).Select(ViewTree.Of))
                    .SelectMany(risks => risks)
                    .ToList()));
            AlertList<WeatherWarning> warnings = WeatherAlert.TryRead(report, out WeatherAlert weather) ? weather.Warnings
                : LandslideAlert.TryRead(report, out LandslideAlert landslide) ? landslide.Warnings
                : default;
            pairs.Add((record.Warnings ?? [], warnings.Where(warning => !warning.KindCode.IsEmpty).Select(ViewTree.Of)));
            pairs.Add(
                (
                    record.ClearAreas?.Select(area => area.Code).ToList() ?? [],
                    warnings.Where(warning => warning.KindCode.IsEmpty).Select(warning => warning.AreaCode)));
        }

        return pairs.Sum(pair => Compare(pair.Record, pair.View, Path.GetFileName(file)));

        void AddIf<T>(bool reads, object? section, T view)
            where T : allows ref struct
        {
            Assert.True(reads == section is not null, $"{file}: {typeof(T).Name}");
            pairs.Add((section, reads ? ViewTree.Of(view) : null));
        }
    }

    private static int Compare(object? record, object? view, string place)
    {
        if (record is IEnumerable items and not (string or PrefectureSet))
        {
            object?[] views = [.. (IEnumerable)view!];
            Assert.True(views.Length == items.Cast<object?>().Count(), place);
            return items.Cast<object?>().Select((item, i) => Compare(item, views[i], $"{place}[{i}]")).Sum();
        }

        if (record?.GetType() is not { Namespace: "JmaFast.Broadcast" } type)
        {
            // A record has null for a member that the telegram lacks, where a view has an empty list or an unknown value.
            bool isAbsent = record is null
                && (view is ICollection { Count: 0 }
                    || (view is ValueType and not (int or double or bool)
                        && view.Equals(Activator.CreateInstance(view.GetType()))));
            Assert.True(isAbsent || Equals(record, view), $"{place}: the record has {record}, and the view {view}");
            return 1;
        }

        int count = 0;
        foreach (PropertyInfo property in type.GetProperties()
            .Where(property => !Unmatched.Contains(property.Name) && !Unmatched.Contains($"{type.Name}.{property.Name}")))
        {
            string path = Paths.GetValueOrDefault($"{type.Name}.{property.Name}")
                ?? Paths.GetValueOrDefault(property.Name)
                ?? property.Name;
            object? value = path.Split('.')
                .Aggregate(
                    view,
                    (parent, name) => parent is Dictionary<string, object?> members
                        ? members[name]
                        : parent?.GetType().GetProperty(name)!.GetValue(parent));
            count += Compare(property.GetValue(record), value, $"{place}.{property.Name}");
        }

        return count;
    }
}
