using System.Globalization;
using System.Text;
using System.Xml;
using JmaFast.Broadcast;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>
/// From a telegram's bytes to its changes, against a bare <see cref="XmlReader"/> loop. No call is a duplicate, and
/// each is checked to give its changes.
/// </summary>
internal static class SituationReport
{
    private const int TownsInPrefecture = NationwideDigest.TownsInPrefecture;

    private static readonly DateTimeOffset Start = new(2031, 7, 1, 12, 0, 0, TimeSpan.FromHours(9));
    private static readonly TelegramParser Parser = new();

    public static int Run()
    {
        Console.WriteLine(
            "| Bytes to changes | Changes | JmaFast, µs | Allocated, KB | XmlReader | With all Japan warned |\n"
            + "|---|--:|--:|--:|--:|--:|");
        foreach (string name in BenchmarkSet.Names[..2])
        {
            byte[] bytes = BenchmarkSet.Read(name);
            int areas = Math.Max(1, AlertRecord.Parse(bytes).Eew!.Areas.Count);
            foreach (bool commits in new[] { false, true })
            {
                Print(
                    $"{name}, {(commits ? "next report, committed" : "first report")}",
                    areas,
                    bytes,
                    EewJob(bytes, areas, commits, false),
                    EewJob(bytes, areas, commits, true));
            }
        }

        byte[] digest = NationwideDigest.Of(Start, Start);
        Print(
            "Nationwide digest, all new",
            NationwideDigest.Alerts,
            digest,
            () => Expect(NationwideDigest.Alerts, new Situation(new Clock()).Apply(Parser.Parse(digest))));
        Print("Nationwide digest, every town changed", NationwideDigest.Alerts, digest, AllChangedJob());
        Print(
            "Nationwide digest, one prefecture changed",
            TownsInPrefecture,
            digest,
            FewChangedJob(town => town < TownsInPrefecture));
        Print(
            "Nationwide digest, a town changed in each prefecture",
            47,
            digest,
            FewChangedJob(town => town % TownsInPrefecture == 0));
        Print("Nationwide digest, nothing changed", 0, digest, FewChangedJob(_ => false));
        return 0;
    }

    // A report that is never committed is the first each time.
    private static Action EewJob(byte[] original, int changes, bool commits, bool isJapanWarned)
    {
        var clock = new Clock();
        var eew = new Redated(original, withKinds: false);
        var situation = new Situation(clock, new() { Status = AlertRecord.Parse(original).Status });
        if (isJapanWarned)
        {
            string status = Wording.Of(situation.Options.Status);
            byte[] digest = Encoding.UTF8.GetBytes(
                Encoding.UTF8.GetString(NationwideDigest.Of(Start, Start))
                    .Replace(">通常<", $">{status}<", StringComparison.Ordinal));
            Expect(NationwideDigest.Alerts, situation.Apply(Parser.Parse(digest)));
        }

        eew.SetTo(clock.Now);
        return commits
            ? () => Expect(changes, situation.Apply(Parser.Parse(eew.SetTo(clock.Tick()))))
            : () => Expect(changes, situation.Judge(Parser.Parse(eew.Bytes)));
    }

    private static Action AllChangedJob() =>
        DigestJob(
            NationwideDigest.Alerts,
            new(NationwideDigest.Of(Start, Start), true),
            new(NationwideDigest.Of(Start, Start, _ => true), true));

    private static Action FewChangedJob(Func<int, bool> isChanged) => DigestJob(
        Enumerable.Range(0, NationwideDigest.Towns).Count(isChanged),
        new(NationwideDigest.Of(Start, Start), withKinds: false),
        new(NationwideDigest.Of(Start, Start, isChanged), withKinds: false));

    // The two digests take turns, each with a later date than the one before.
    private static Action DigestJob(int changes, params Redated[] digests)
    {
        var clock = new Clock();
        var situation = new Situation(clock);
        situation.Apply(Parser.Parse(digests[0].Bytes));
        int calls = 0;
        return () => Expect(changes, situation.Apply(Parser.Parse(digests[++calls % 2].SetTo(clock.Tick()))));
    }

    private static void Print(string name, int changes, byte[] bytes, params Action[] ours)
    {
        Action[] jobs = [() => ReadAll(bytes), .. ours];
        Checks.Settle(() => Array.ForEach(jobs, job => job()));
        var turns = new Turns(101, jobs);
        Console.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"| {name} | {changes:N0} | {turns.Microseconds(1):N1} | {turns.Bytes(1) / 1e3:N0} | {turns.Ratio(0, 1):F2}× | "
                    + $"{(ours.Length > 1 ? Invariant($"{turns.Ratio(2, 1):F2}") : "")} |"));
    }

    private static void ReadAll(byte[] bytes)
    {
        using var reader = XmlReader.Create(new MemoryStream(bytes));
        while (reader.Read())
        {
        }
    }

    private static void Expect(int changes, SituationUpdate update)
    {
        if (update.Changes.Count != changes)
        {
            throw new InvalidOperationException($"There were {update.Changes.Count} changes, not {changes}.");
        }
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; private set; } = Start;

        public DateTimeOffset Tick() => Now = Now.AddSeconds(1);

        public override DateTimeOffset GetUtcNow() => Now.ToUniversalTime();
    }

    /// <summary>A telegram whose times of sending and issue are rewritten in place. That work is counted as JmaFast's.</summary>
    private sealed class Redated(byte[] original, bool withKinds)
    {
        private const int TimeLength = 19;

        private readonly int _sent = After(original, "<DateTime>"u8)[0];
        private readonly int[] _issued =
            [After(original, "<ReportDateTime>"u8)[0], .. withKinds ? After(original, "\"発表時刻\">"u8) : []];

        public byte[] Bytes { get; } = [.. original];

        public byte[] SetTo(DateTimeOffset time)
        {
            time.UtcDateTime.TryFormat(Bytes.AsSpan(_sent, TimeLength), out _, "s", null);
            time.DateTime.TryFormat(Bytes.AsSpan(_issued[0], TimeLength), out _, "s", null);
            foreach (int at in _issued.AsSpan(1))
            {
                Bytes.AsSpan(_issued[0], TimeLength).CopyTo(Bytes.AsSpan(at));
            }

            return Bytes;
        }

        private static List<int> After(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> mark)
        {
            List<int> places = [];
            for (int at = 0; bytes[at..].IndexOf(mark) is >= 0 and var found;)
            {
                places.Add(at += found + mark.Length);
            }

            return places;
        }
    }
}
