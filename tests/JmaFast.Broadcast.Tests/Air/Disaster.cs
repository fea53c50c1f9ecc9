using System.Globalization;
using System.Text;
using JmaFast.Broadcast.Tests.Situations;
using JmaFast.Cli;
using static JmaFast.Cli.DrillXml;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>Invents a bad half hour from a seed: quakes with early warnings and tsunamis, rain, rivers and drills. Some come late, or twice.</summary>
internal sealed class Disaster
{
    public static readonly Prefecture[] Prefectures = [Prefecture.Hokkaido, Prefecture.Iwate, Prefecture.Miyagi, Prefecture.Kochi];

    private static readonly DateTimeOffset Start = new(2031, 6, 1, 9, 0, 0, TimeSpan.FromHours(9));
    private static readonly string[] Intensities = ["2", "3", "4", "5-", "5+", "6-", "6+", "7"], Heights = ["", "1", "1", "3", "3", "5", "10"];

    private static readonly (string Prefecture, int FirstArea)[] Regions =
        [("北海道/01/9011", 100), ("岩手県/03/9030", 210), ("宮城県/04/9040", 220), ("高知県/39/9390", 630)];

    private static readonly string[] Coasts =
    [
        "北海道太平洋沿岸東部/100", "北海道太平洋沿岸中部/101", "北海道太平洋沿岸西部/102", "北海道日本海沿岸北部/110", "北海道日本海沿岸南部/111", "オホーツク海沿岸/120",
        "岩手県/210", "宮城県/220", "福島県/250", "茨城県/300", "千葉県九十九里・外房/310", "静岡県/380", "高知県/610",
    ];

    private readonly Random _random;
    private readonly List<Arrival> _arrivals = [];

    public Disaster(int seed)
    {
        _random = new(seed);
        Repeat(1, 4, index => Quake(Start.AddSeconds((4 * _random.Next(150)) + index), $"架空第{index}沖/{280 + index}"));
        Repeat(0, 3, index => Rain(index == 0 ? "大雨" : "土砂災害", Pick(Regions).Prefecture));
        Repeat(0, 1, _ => River());
        Real = [.. _arrivals.OrderBy(arrival => arrival.At)];
        IEnumerable<Arrival> drills = Real.Where(_ => Chance(5)).Select(real => Arrival.OnTime(real.Telegram.WithStatus("訓練").Later(TimeSpan.FromSeconds(3))));
        WithDrills = [.. Real.Concat(drills.Where(drill => drill.At >= Real[0].At && drill.At <= Real[^1].At)).OrderBy(arrival => arrival.At)];
    }

    public Arrival[] Real { get; }

    public Arrival[] WithDrills { get; }

    private static string TownOf(string prefecture, int number) =>
        string.Create(CultureInfo.InvariantCulture, $"{prefecture[0]}{number}町/{prefecture.Split('/')[1]}{300 + number}00");

    private bool Chance(int oneIn) => _random.Next(oneIn) == 0;

    private T Pick<T>(T[] items) => items[_random.Next(items.Length)];

    private void Repeat(int least, int most, Action<int> make) => Enumerable.Range(0, _random.Next(least, most + 1)).ToList().ForEach(make);

    private DateTimeOffset After(DateTimeOffset time, int mostSeconds) => time.AddSeconds(_random.Next(1, Chance(4) ? 8 : mostSeconds));

    private void Send(string xml, bool mayBeCancelled = false)
    {
        byte[] telegram = Encoding.UTF8.GetBytes(xml).AsReal();
        var arrival = Arrival.OnTime(telegram);
        _arrivals.Add(Chance(12) ? arrival with { At = arrival.At.AddSeconds(_random.Next(900)) } : arrival);
        _arrivals.AddRange(Chance(15) ? [arrival with { At = After(arrival.At, 200) }] : []);
        _arrivals.AddRange(mayBeCancelled && Chance(8) ? [Arrival.OnTime(telegram.Cancelled().Later(TimeSpan.FromSeconds(-_random.Next(59))))] : []);
    }

    private DrillQuake.Shaking[] Shaking(int townsEach)
    {
        List<DrillQuake.Shaking> places = [];
        foreach ((string prefecture, int firstArea) in Regions.Where((_, index) => index == 2 || Chance(2)))
        {
            string[] ofAreas = _random.GetItems(Intensities, 3);
            for (int town = 0; town < townsEach; town++)
            {
                string area = string.Create(CultureInfo.InvariantCulture, $"{prefecture[..3]}第{town % 3}部/{firstArea + (town % 3)}");
                places.Add(new(prefecture, area, ofAreas[town % 3], TownOf(prefecture, town)));
            }
        }

        return [.. places.OrderByDescending(place => Array.IndexOf(Intensities, place.Intensity))];
    }

    private void Quake(DateTimeOffset origin, string epicentre)
    {
        var quake = new DrillQuake(origin, epicentre, 38, 142, 7.5);
        DateTimeOffset at = origin;
        Repeat(0, 3, serial => Send(quake.EarlyWarning(at = After(at, 20), serial + 1, Shaking(1)), mayBeCancelled: true));
        Repeat(0, 2, _ => Send(Flash(origin, at = After(at, 90)), mayBeCancelled: true));
        bool hasTsunami = Chance(2);
        DateTimeOffset tsunamiAt = at;
        Repeat(hasTsunami ? 1 : 0, hasTsunami ? 5 : 0, _ => Send(Tsunami(quake, tsunamiAt = After(tsunamiAt, 240)), mayBeCancelled: true));
        Repeat(0, 2, _ => Send(quake.Report(at = After(at, 200), Shaking(Chance(3) ? 45 : 3), hasTsunami != Chance(4)), mayBeCancelled: true));
    }

    private string Flash(DateTimeOffset origin, DateTimeOffset at)
    {
        DrillQuake.Shaking[] places = Shaking(3);
        IEnumerable<string> areas = places.Select(place =>
            $"<Pref>{Coded(place.Prefecture)}<MaxInt>{place.Intensity}</MaxInt><Area>{Coded(place.Area)}<MaxInt>{place.Intensity}</MaxInt></Area></Pref>");
        string body = $"<Intensity><Observation><MaxInt>{places[0].Intensity}</MaxInt>{string.Concat(areas)}</Observation></Intensity>";
        string eventId = origin.ToString("yyyyMMddHHmmss", CultureInfo.InvariantCulture);
        return DrillXml.Report(at, TelegramKind.IntensityFlash, "震度速報", "seismology", body, eventId: eventId)
            .Replace($"<TargetDateTime>{Time(at)}", $"<TargetDateTime>{Time(origin)}", StringComparison.Ordinal);
    }

    private string Tsunami(DrillQuake quake, DateTimeOffset at)
    {
        bool isOver = Chance(5);
        IEnumerable<string> coasts = Coasts.Where(coast => coast.EndsWith("220", StringComparison.Ordinal) || !Chance(3));
        string xml = quake.Tsunami(at, [.. coasts.Select(coast => (coast, isOver ? "" : Pick(Heights)))]);
        string first = Pick([$"<ArrivalTime>{Time(at.AddMinutes(20))}</ArrivalTime>", "<Condition>津波到達中と推測</Condition>", "<Condition>第１波の到達を確認</Condition>"]);
        return xml.Replace("<MaxHeight>", $"<FirstHeight>{first}</FirstHeight><MaxHeight>", StringComparison.Ordinal);
    }

    private void Rain(string danger, string prefecture)
    {
        (DateTimeOffset at, int towns, int gravest) = (Start, Pick([1, 4, 40]), _random.Next(3, 6));
        Repeat(1, 4, _ => Send(DrillWeather.Warnings(
            at = After(at, 400),
            danger,
            $"{prefecture[..3]}気象台",
            [.. Enumerable.Range(0, towns).Select(number => (TownOf(prefecture, number), _random.Next(2, gravest + 1)))])));
    }

    private void River()
    {
        DateTimeOffset at = Start;
        string[] kinds = ["レベル３氾濫警報/30", "レベル４氾濫危険警報/40", "レベル５氾濫特別警報/51", "レベル２氾濫注意報解除/10"];
        Repeat(1, 4, number => Send(DrillWeather.Flood(at = After(at, 400), Pick(kinds), "宮城県/04", TownOf("宮城県/04", number)), mayBeCancelled: true));
    }
}
