using System.Globalization;
using System.Text;
using JmaFast.Broadcast.Tests.Situations;
using JmaFast.Testing;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>
/// Invents a bad half hour from a seed: quakes with early warnings and tsunamis, rain, rivers and drills. Some
/// come late, or twice.
/// </summary>
internal sealed class Disaster
{
    public static readonly Prefecture[] Prefectures =
        [Prefecture.Hokkaido, Prefecture.Iwate, Prefecture.Miyagi, Prefecture.Kochi];

    private static readonly DateTimeOffset Start = new(2031, 6, 1, 9, 0, 0, TimeSpan.FromHours(9));
    private static readonly string[] Heights = ["", "1", "1", "3", "3", "5", "10"];

    private static readonly SeismicIntensity[] Intensities =
        [.. "2 3 4 5- 5+ 6- 6+ 7".Split(' ').Select(text => SeismicIntensity.FromUtf8(Encoding.UTF8.GetBytes(text)))];

    private static readonly (string Prefecture, int FirstArea)[] Regions =
        [("北海道/01", 100), ("岩手県/03", 210), ("宮城県/04", 220), ("高知県/39", 630)];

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
        Repeat(0, 3, index => Rain(isRain: index == 0, Pick(Regions).Prefecture));
        Repeat(0, 1, _ => River());
        Real = [.. _arrivals.OrderBy(arrival => arrival.At)];
        IEnumerable<Arrival> drills = Real.Where(_ => Chance(5))
            .Select(real => Arrival.OnTime(real.Telegram.WithStatus("訓練").Later(TimeSpan.FromSeconds(3))));
        WithDrills =
        [
            .. Real.Concat(drills.Where(drill => drill.At >= Real[0].At && drill.At <= Real[^1].At))
                .OrderBy(arrival => arrival.At),
        ];
    }

    public Arrival[] Real { get; }

    public Arrival[] WithDrills { get; }

    private static string TownOf(string prefecture, int number) =>
        string.Create(CultureInfo.InvariantCulture, $"{prefecture[0]}{number}町/{prefecture.Split('/')[1]}{300 + number}00");

    private bool Chance(int oneIn) => _random.Next(oneIn) == 0;

    private T Pick<T>(T[] items) => items[_random.Next(items.Length)];

    private void Repeat(int least, int most, Action<int> make) =>
        Enumerable.Range(0, _random.Next(least, most + 1)).ToList().ForEach(make);

    private DateTimeOffset After(DateTimeOffset time, int mostSeconds) =>
        time.AddSeconds(_random.Next(1, Chance(4) ? 8 : mostSeconds));

    private void Send(string xml, bool mayBeCancelled = false)
    {
        byte[] telegram = Encoding.UTF8.GetBytes(xml);
        var arrival = Arrival.OnTime(telegram);
        _arrivals.Add(Chance(12) ? arrival with { At = arrival.At.AddSeconds(_random.Next(900)) } : arrival);
        _arrivals.AddRange(Chance(15) ? [arrival with { At = After(arrival.At, 200) }] : []);
        _arrivals.AddRange(
            mayBeCancelled && Chance(8)
                ? [Arrival.OnTime(telegram.Cancelled().Later(TimeSpan.FromSeconds(-_random.Next(59))))]
                : []);
    }

    // An early warning lists only the areas that expect intensity 4, so it draws from that up.
    private (string Area, SeismicIntensity Intensity)[] Shaking(int townsEach, int weakest = 0)
    {
        List<(string, SeismicIntensity)> places = [];
        foreach ((string prefecture, int firstArea) in Regions.Where((_, index) => index == 2 || Chance(2)))
        {
            SeismicIntensity[] ofAreas = _random.GetItems(Intensities[weakest..], 3);
            for (int town = 0; town < townsEach; town++)
            {
                string area =
                    string.Create(CultureInfo.InvariantCulture, $"{prefecture[..3]}第{town % 3}部/{firstArea + (town % 3)}");
                places.Add(($"{area} {TownOf(prefecture, town)}", ofAreas[town % 3]));
            }
        }

        return [.. places];
    }

    private void Quake(DateTimeOffset origin, string epicentre)
    {
        TelegramBuilder At(DateTimeOffset time) => InventedEvents.QuakeAt(time, origin, epicentre) with { Position = (38, 142) };
        DateTimeOffset at = origin;
        Repeat(
            0,
            3,
            serial => Send(
                (At(at = After(at, 20)) with { Serial = serial + 1 }).EewWarning(Shaking(1, weakest: 2)).ToString(),
                mayBeCancelled: true));
        Repeat(0, 2, _ => Send(At(at = After(at, 90)).IntensityFlash(Shaking(3)).ToString(), mayBeCancelled: true));
        bool hasTsunami = Chance(2);
        DateTimeOffset tsunamiAt = at;
        Repeat(hasTsunami ? 1 : 0, hasTsunami ? 5 : 0, _ =>
            Send(Tsunami(At(tsunamiAt = After(tsunamiAt, 240))), mayBeCancelled: true));
        Repeat(0, 2, _ =>
            Send(At(at = After(at, 200)).Report(hasTsunami != Chance(4), Shaking(Chance(3) ? 45 : 3)), mayBeCancelled: true));
    }

    private string Tsunami(TelegramBuilder quake)
    {
        bool isOver = Chance(5);
        IEnumerable<string> coasts = Coasts.Where(coast => coast.EndsWith("220", StringComparison.Ordinal) || !Chance(3));
        string arrival = string.Create(
            CultureInfo.InvariantCulture, $"<ArrivalTime>{quake.Time.AddMinutes(20):yyyy-MM-dd'T'HH:mm:sszzz}</ArrivalTime>");
        return quake.Heights(
            [.. coasts.Select(coast => (coast, isOver ? "" : Pick(Heights)))],
            Pick([arrival, "<Condition>津波到達中と推測</Condition>", "<Condition>第１波の到達を確認</Condition>"]));
    }

    private void Rain(bool isRain, string prefecture)
    {
        (DateTimeOffset at, int towns, int gravest) = (Start, Pick([1, 4, 40]), _random.Next(3, 6));
        Repeat(1, 4, _ => Send(InventedEvents.Levels(
            at = After(at, 400),
            isRain,
            $"{prefecture[..3]}気象台",
            [.. Enumerable.Range(0, towns).Select(number => (TownOf(prefecture, number), _random.Next(2, gravest + 1)))])));
    }

    private void River()
    {
        DateTimeOffset at = Start;
        Repeat(1, 4, number => Send(
            InventedEvents.At(at = After(at, 400))
                .Flood("架空川/890999000100", Pick<int?>([3, 4, 5, null]), TownOf("宮城県/04", number))
                .ToString(),
            mayBeCancelled: true));
    }
}
