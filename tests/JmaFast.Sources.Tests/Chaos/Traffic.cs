using System.Collections.Concurrent;
using System.Globalization;

namespace JmaFast.Sources.Tests.Chaos;

[Flags]
internal enum Routes
{
    LineA = 1,
    LineB = 2,
    Feed = 4,
}

/// <summary>One invented telegram. Within a unit, a higher number is newer.</summary>
internal sealed record Planned(int Number, int Unit, string Title, Routes Routes)
{
    public byte[] ToBytes() => Wire.Bytes($"""
        <?xml version="1.0" encoding="UTF-8"?>
        <Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
        <Control><Title>{Title}</Title><DateTime>{Traffic.Start.AddSeconds(Number):s}Z</DateTime><Status>訓練</Status></Control>
        <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><EventID>{Unit}</EventID><InfoType>発表</InfoType><Serial>{Number}</Serial></Head>
        </Report>
        """);
}

/// <summary>The telegrams of one run, and the counts of what befell them.</summary>
internal sealed class Traffic
{
    public static readonly DateTimeOffset Start = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly string[] Titles = ["緊急地震速報（警報）", "津波警報・注意報・予報a", "震度速報", "府県天気概況"];

    private readonly ConcurrentDictionary<string, int> _counts = new();
    private readonly TaskCompletionSource _broken = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Traffic(int seed, int count)
    {
        var random = new Random(seed);
        Telegrams = new Planned[count];
        for (int number = 0; number < count; number++)
        {
            // Eight units are open at a time. The feeds carry no early warnings.
            int unit = (number / 32 * 8) + random.Next(8);
            Telegrams[number] = new Planned(
                number, unit, Titles[unit % Titles.Length], (Routes)random.Next(1, unit % Titles.Length == 0 ? 4 : 8));
        }
    }

    public Planned[] Telegrams { get; }

    /// <summary>Fails at the first broken claim, whatever thread or catch block it was made under.</summary>
    public Task Broken => _broken.Task;

    public int this[string what] => _counts.GetValueOrDefault(what);

    public void Count(string what) => _counts.AddOrUpdate(what, 1, (_, count) => count + 1);

    /// <summary>True once in so many times, and counted when it is.</summary>
    public bool Happens(Random random, int oneIn, string what)
    {
        bool happens = random.Next(oneIn) == 0;
        if (happens)
        {
            Count(what);
        }

        return happens;
    }

    public void Claim(bool holds, string failure) =>
        _ = !holds && _broken.TrySetException(new InvalidOperationException(failure));

    /// <summary>The telegrams of a route, some moved out of order.</summary>
    public List<Planned> On(Routes route, Random random) =>
        [
            .. Telegrams.Where(each => each.Routes.HasFlag(route))
                .OrderBy(each => each.Number + (Happens(random, 10, "moved out of order") ? random.Next(2, 30) : 0)),
        ];

    public override string ToString() =>
        string.Join(
            '\n',
            _counts.OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => string.Create(CultureInfo.InvariantCulture, $"{pair.Value,9:N0} {pair.Key}")));
}
