using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using JmaFast.Broadcast.Tests.Situations;
using JmaFast.Broadcast.Tests.Speech;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>
/// The rundown keeps its ten promises. JMAFAST_DISASTERS sets the number of invented disasters, and makes the
/// other runs thorough too.
/// </summary>
public sealed partial class PromiseTests
{
    private static readonly string? Asked = Environment.GetEnvironmentVariable("JMAFAST_DISASTERS");
    private static readonly bool IsThorough = Asked is not null;
    private static readonly DateTimeOffset Noon = new(2031, 6, 1, 12, 0, 0, TimeSpan.FromHours(9));

    [Fact]
    public void On_invented_disasters_with_drills_and_with_restarts()
    {
        for (int seed = 0; seed < int.Parse(Asked ?? "200", CultureInfo.InvariantCulture); seed++)
        {
            var disaster = new Disaster(seed);
            if (disaster.Real.Length == 0)
            {
                continue;
            }

            var timeline = new Timeline(disaster.Real);
            RundownOptions options = StationFor(seed);
            PrefectureSet station = options.Layout.Prefectures;
            AssertKept(
                $"Seed {seed}",
                Promises.Check(Studio.Air(options, disaster.WithDrills), timeline, station, Studio.Air(options, disaster.Real)));

            DateTimeOffset[] restarts =
            [
                .. disaster.Real.Where((_, index) => index % 5 == seed % 5)
                    .Select(arrival => arrival.At.AddSeconds(1 + (seed % 17))),
            ];
            AssertKept(
                $"Seed {seed}, restarted",
                Promises.Check(Studio.AirWithRestarts(options, timeline, restarts), timeline, station));
        }
    }

    [Fact]
    public void In_English_on_invented_disasters_and_on_each_case()
    {
        var english = Vocabulary.EnglishWith(null);
        foreach (int seed in Enumerable.Range(0, int.Parse(Asked ?? "48", CultureInfo.InvariantCulture))
            .Where(seed => new Disaster(seed).Real.Length > 0))
        {
            var disaster = new Disaster(seed);
            RundownOptions options = StationFor(seed).In(Language.English);
            (List<AirPage> log, List<AirPage> withoutDrills) =
                (Studio.Air(options, disaster.WithDrills), Studio.Air(options, disaster.Real));
            AssertKept(
                $"Seed {seed}", Promises.Check(log, new(disaster.Real), options.Layout.Prefectures, withoutDrills, english));
        }

        CheckSeries(CaseSeries(), PlaceNames.Load());
    }

    [SharedFact]
    public void In_English_on_each_of_JMAs_series() => CheckSeries(SharedSeries(), SharedNames.Load());

    [Fact]
    public void On_each_case_alone_and_on_all_at_once()
    {
        Dictionary<string, byte[][]> cases = CaseSeries();
        Assert.Equal(12, cases.Count);
        CheckSeries(cases);
        Check("All the cases", Overlay(cases.Values));
    }

    [SharedFact]
    public void On_each_of_JMAs_series() => CheckSeries(SharedSeries());

    [SharedFact]
    public void On_JMAs_series_laid_over_one_another()
    {
        byte[][][] all = [.. SharedSeries().Values, .. CaseSeries().Values];
        byte[][][] seismic =
            [.. all.Where(series => AlertRecord.Parse(series[0]).Hazard is Hazard.Eew or Hazard.Tsunami or Hazard.Earthquake)];
        for (int seed = 0; seed < (IsThorough ? 300 : 12); seed++)
        {
            var random = new Random(seed);
            Check($"Overlay {seed}", Overlay([.. random.GetItems(seismic, 4), .. random.GetItems(all, 6)]));
        }
    }

    private static RundownOptions StationFor(int seed)
    {
        Prefecture[][] stations =
            [[], [Disaster.Prefectures[seed % 4]], [Prefecture.Miyagi], [Prefecture.Iwate, Prefecture.Miyagi]];
        return Studio.At(stations[seed / 4 % 4]);
    }

    private static Dictionary<string, byte[][]> CaseSeries() => Directory.GetDirectories(Repository.PathOf("tests/Cases/air"))
        .Order(StringComparer.Ordinal)
        .ToDictionary(folder => Path.GetFileName(folder), folder =>
            Directory.GetFiles(folder).Select(File.ReadAllBytes).OrderBy(Xml.SentAt).ToArray());

    // A sample's series is the first two parts of its name. A telegram that was really issued goes with the others of its day.
    internal static Dictionary<string, byte[][]> SharedSeries() => SharedFiles.AllTelegrams()
        .Order(StringComparer.Ordinal)
        .Select(path => (Name: Path.GetFileName(path), Bytes: Xml.InUtf8(File.ReadAllBytes(path))))
        .GroupBy(
            file => file.Name.Length > 8 && file.Name[..8].All(char.IsAsciiDigit)
                ? file.Name[..8]
                : string.Join('_', file.Name.Split('_').Take(2)))
        .ToDictionary(series => series.Key, series => series.Select(file => file.Bytes).OrderBy(Xml.SentAt).ToArray());

    /// <summary>The series as real telegrams from a start, with no pause longer than the longest.</summary>
    private static IEnumerable<byte[]> Squeezed(byte[][] series, DateTimeOffset start, TimeSpan longestPause)
    {
        DateTimeOffset before = Xml.SentAt(series[0]);
        foreach (byte[] telegram in series)
        {
            start += new[] { Xml.SentAt(telegram) - before, longestPause }.Min();
            before = Xml.SentAt(telegram);
            yield return telegram.RealAt(start);
        }
    }

    private static Arrival[] Overlay(IEnumerable<byte[][]> all) =>
        Studio.OnTime(all.SelectMany((series, index) =>
            Squeezed(series, Noon.AddSeconds(17 * index), TimeSpan.FromSeconds(100))
                .Select(telegram => WithOwnQuakeIds(telegram, index))));

    // Many series use the same ids, which must not join quakes of different times.
    private static byte[] WithOwnQuakeIds(byte[] telegram, int series) =>
        Encoding.UTF8.GetBytes(
            QuakeIdCentury().Replace(Encoding.UTF8.GetString(telegram), (30 + series).ToString(CultureInfo.InvariantCulture)));

    [GeneratedRegex(@"(?<=EventID>[\d ]*)\b20(?=\d{12}\b)")]
    private static partial Regex QuakeIdCentury();

    private static void CheckSeries(Dictionary<string, byte[][]> all, PlaceNames? inEnglish = null)
    {
        foreach ((string name, byte[][] series) in all)
        {
            Check(
                name,
                Studio.OnTime(Squeezed(series, Xml.SentAt(series[0]), TimeSpan.FromMinutes(IsThorough ? 60 : 11))),
                inEnglish);
        }
    }

    private static void Check(string name, Arrival[] arrivals, PlaceNames? inEnglish = null)
    {
        var timeline = new Timeline(arrivals);
        Vocabulary? words = inEnglish is null ? null : Vocabulary.EnglishWith(inEnglish);
        IEnumerable<Prefecture> busiestFirst = timeline.Moments.SelectMany(moment => moment.Changes)
            .SelectMany(change => change.Alert?.Prefectures ?? change.Earthquake!.Prefectures)
            .CountBy(prefecture => prefecture)
            .OrderByDescending(each => each.Value)
            .Select(each => each.Key);
        foreach (RundownOptions options in busiestFirst.Take(IsThorough ? 47 : 2)
            .Select(prefecture => Studio.At(prefecture))
            .Prepend(Studio.At()))
        {
            PrefectureSet station = options.Layout.Prefectures;
            List<AirPage> log = Studio.Air(inEnglish is null ? options : options.In(Language.English, inEnglish), arrivals);
            AssertKept($"{name} in [{station}]", Promises.Check(log, timeline, station, words: words));
        }
    }

    private static void AssertKept(string run, List<Breach> breaches) =>
        Assert.True(breaches.Count == 0, $"{run}:\n{string.Join('\n', breaches)}");
}
