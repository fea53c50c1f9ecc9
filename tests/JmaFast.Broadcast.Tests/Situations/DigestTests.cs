using System.Text;
using static System.FormattableString;

namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>
/// A digest shares what it can with the one before. These hold it to the plain rule, and to the memory that this saves.
/// </summary>
public sealed class DigestTests
{
    private const string Lifted = "解除", Continued = "継続";

    private static readonly DateTimeOffset Start = Xml.Time("2032-07-01T12:00+09:00");
    private static readonly string[] Towns = ["1720200", "1720400", "3920200"];

    // A warning for rain belongs to one cell, and an advisory for waves to another.
    private static readonly Dictionary<string, string> KindNames =
        new() { ["03"] = "レベル３大雨警報", ["43"] = "レベル４大雨危険警報", ["16"] = "波浪注意報" };

    [Fact]
    public void In_any_order_each_cell_has_the_newest_statement_and_the_changes_lead_to_it() => Gen.Int.Sample(
        seed =>
        {
            var random = new Random(seed);
            Said[] sent = [.. Invent(random)];
            using var parser = new TelegramParser();
            var situation = new Situation(new SettableClock { Now = Start.AddHours(1) });
            (List<Said> had, Dictionary<string, SituationAlert> heard) = ([], []);

            // Mostly in order, as the sharing needs, with some that come late or again.
            foreach (Said telegram in sent.Select(each => random.Next(4) == 0 ? sent[random.Next(sent.Length)] : each)
                .Concat(sent))
            {
                had.Add(telegram);
                foreach (SituationChange change in situation.Apply(parser.Parse(telegram.ToXml())).Changes)
                {
                    heard.Remove(change.Alert!.Id);
                    if (!change.IsEnd)
                    {
                        heard.Add(change.Alert.Id, change.Alert);
                    }
                }

                Assert.Equal(InForceAfter(had), Describe(situation.GetSnapshot().Alerts));
                Assert.Equal(InForceAfter(had), Describe(heard.Values));
            }
        },
        iter: 1500);

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    public void A_digest_that_changes_little_allocates_little(int changedTowns)
    {
        using var parser = new TelegramParser();
        var situation = new Situation(new SettableClock { Now = Start.AddHours(1) });
        (long first, _) = Apply(minute: 0, graverTowns: 0);
        Apply(minute: 10, graverTowns: 0);
        (long next, int changes) = Apply(minute: 20, changedTowns);

        Assert.Equal(changedTowns, changes);
        Assert.InRange(next, 0, first / 10);

        (long Bytes, int Changes) Apply(int minute, int graverTowns)
        {
            IEnumerable<Warning> warnings = Enumerable.Range(0, 47 * 38).SelectMany(town =>
            {
                string code = Invariant($"{1 + (town / 38):00}{200 + (town % 38)}00");
                return new Warning[] { new(code, town < graverTowns ? "43" : "03", Continued, 0), new(code, "16", Continued, 0) };
            });
            Report report = parser.Parse(new Said(IsDigest: true, minute, SentAtSecond: 60 * minute, [.. warnings]).ToXml());
            long before = GC.GetAllocatedBytesForCurrentThread();
            int count = situation.Apply(report).Changes.Count;
            return (GC.GetAllocatedBytesForCurrentThread() - before, count);
        }
    }

    private static IEnumerable<Said> Invent(Random random)
    {
        Dictionary<string, Warning[]> byTown = Towns.ToDictionary(town => town, town => WarningsOf(town, 0));
        for (int step = 0, minute = 0; step < 12; step++, minute += random.Next(2))
        {
            string town = random.GetItems(Towns, 1)[0];
            int second = (60 * minute) + step;
            if (random.Next(4) == 0)
            {
                Warning rain = new(town, random.GetItems(["03", "43"], 1)[0], random.GetItems([Lifted, Continued], 1)[0], null);
                yield return new(IsDigest: false, Math.Max(0, minute - random.Next(2)), second, [rain]);
                continue;
            }

            byTown[town] = random.Next(2) == 0 ? WarningsOf(town, minute) : byTown[town];
            yield return new(
                IsDigest: true,
                minute,
                second,
                [.. Towns.Where(each => each == town || random.Next(12) > 0).SelectMany(each => byTown[each])]);
        }

        Warning[] WarningsOf(string town, int minute)
        {
            Warning[] stated =
            [
                .. new[] { random.GetItems(["03", "43"], 1)[0], "16" }.Where(_ => random.Next(2) == 0)
                    .Select(
                        kind => new Warning(
                            town,
                            kind,
                            random.Next(4) == 0 ? Lifted : Continued,
                            random.Next(8) == 0 ? null : random.Next(minute + 1))),
            ];
            return stated.Length > 0 ? stated : [new(town, null, "発表警報・注意報はなし", null)];
        }
    }

    // The rule of docs/situation.md: the latest time of issue holds. At one time an office's own telegram beats a digest, and
    // then the later sent.
    private static IEnumerable<string> InForceAfter(List<Said> telegrams)
    {
        var statements =
            from telegram in telegrams
            from town in telegram.Warnings.GroupBy(warning => warning.Town)
            from isRain in telegram.IsDigest ? [true, false] : new[] { true }
            let own = town.SingleOrDefault(warning => warning.Kind is not null && warning.Kind != "16" == isRain)
            let minute = own is null ? town.Max(warning => warning.Minute ?? telegram.Minute) : own.Minute ?? telegram.Minute
            select (Cell: (town.Key, isRain), Rank: (minute, !telegram.IsDigest, telegram.SentAtSecond), Warning: own);
        return statements.GroupBy(each => each.Cell, (_, same) => same.MaxBy(each => each.Rank))
            .Where(newest => newest.Warning?.Status == Continued)
            .Select(newest => $"{newest.Warning!.Town} {newest.Warning.Kind} {newest.Rank.minute}")
            .Order();
    }

    private static IEnumerable<string> Describe(IEnumerable<SituationAlert> alerts) =>
        alerts.Select(alert => $"{alert.AreaCode} {alert.Code} {(alert.IssuedAt - Start)?.TotalMinutes}").Order();

    private static string TimeAt(int second) => Invariant($"{Start.AddSeconds(second):yyyy-MM-dd'T'HH:mm:sszzz}");

    private sealed record Warning(string Town, string? Kind, string Status, int? Minute)
    {
        public string ToXml() => "<Kind>"
            + (Kind is null ? "" : $"<Name>{KindNames[Kind]}</Name><Code>{Kind}</Code>")
            + $"<Status>{Status}</Status>"
            + (Minute is { } minute ? $"<DateTime type=\"発表時刻\">{TimeAt(60 * minute)}</DateTime>" : "")
            + "</Kind>";
    }

    private sealed record Said(bool IsDigest, int Minute, int SentAtSecond, Warning[] Warnings)
    {
        public byte[] ToXml()
        {
            IEnumerable<string> items = Warnings.GroupBy(warning => warning.Town).Select(town =>
                $"<Item>{string.Concat(town.Select(warning => warning.ToXml()))}<Area><Name>架空{town.Key}町</Name>"
                + $"<Code>{town.Key}</Code></Area></Item>");
            return Encoding.UTF8.GetBytes($"""
                <Report xmlns="http://xml.kishou.go.jp/jmaxml1/"><Control>
                <Title>{(IsDigest ? TelegramKind.WeatherWarningDigest : TelegramKind.HeavyRainWarning).Text}</Title>
                <DateTime>{TimeAt(SentAtSecond)}</DateTime><Status>通常</Status><EditorialOffice>架空気象台</EditorialOffice></Control>
                <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
                <ReportDateTime>{TimeAt(60 * Minute)}</ReportDateTime><InfoType>発表</InfoType></Head>
                <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/"><Warning type="気象警報・注意報（市町村等）">{string.Concat(items)}</Warning></Body>
                </Report>
                """);
        }
    }
}
