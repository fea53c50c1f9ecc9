using System.Xml.Linq;
using JmaFast.Broadcast;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// Several telegrams into a <see cref="Situation"/>, with form feeds between them. Their order must not matter, a repeat must
/// change nothing, and the changes must add up to the snapshot. The first telegram gives the status, and the last one the time at
/// which the clock starts. Each telegram is XML, or a <see cref="TelegramRecipe"/>.
/// </summary>
internal sealed class SituationTarget : ITarget
{
    public const byte Separator = (byte)'\f';

    private const int MostTelegrams = 6;
    private const int MostExpiries = 4;
    private const int MostTurns = 8;

    private static readonly DateTimeOffset UsualStart = new(2031, 7, 1, 9, 0, 0, TimeSpan.Zero);
    private static readonly CaptionOptions Page = new() { LineWidth = 12, LineCount = 2 };
    private static readonly TelegramParser Parser = new(new TelegramParserOptions { MaxSize = ParserCheck.MaxSize });

    public IEnumerable<byte[]> Seeds() => SituationSeeds.All();

    public void Run(byte[] input)
    {
        List<Telegram> telegrams = Parse(input);
        if (telegrams.Count == 0)
        {
            return;
        }

        var clock = new ManualClock(telegrams[^1].Report.Control.DateTime is { Year: > 1 and < 9999 } sent ? sent : UsualStart);
        var options = new SituationOptions { Status = new Bulletin(telegrams[0].Report).Status };
        (Situation forward, Situation backward, SituationListener listener) = (new(clock, options), new(clock, options), new());
        var rundown = new Rundown(new() { Layout = Page, Statuses = [options.Status], LowestRank = AlertRank.Advisory });
        Language language = Language.All[input.Length % Language.All.Count];
        var announcer =
            new Announcer(new() { Language = language, Statuses = [options.Status], LowestRank = AlertRank.Advisory });
        bool isOrderFree = true;
        foreach (Telegram telegram in telegrams)
        {
            SituationUpdate update = Deliver(telegram.Report, forward, listener);
            rundown.Add(update.Changes);
            rundown.PageAt(clock.Now);
            announcer.Add(update.Changes);
            RequireSoundAnnouncements(announcer, clock.Now);

            // A telegram from the future is ordered by its arrival. One that is too old counts only if it
            // comes after what it ends.
            var bulletin = new Bulletin(telegram.Report);
            isOrderFree &= !update.IsFutureDated && !(clock.Now - (bulletin.SentAt ?? bulletin.IssuedAt) > options.MaxAge);
        }

        RequireSoundPages(rundown, clock.Now);

        SituationSnapshot snapshot = forward.GetSnapshot();
        listener.RequireListedIn(snapshot.ToJson());
        RequireFit(Captions.Of(snapshot, Page), options.Status);
        foreach (CaptionPage page in language == Language.English ? Captions.Of(snapshot, Page with { Language = language }) : [])
        {
            Claim.That(page.Lines.Count <= Page.LineCount && page.Lines.All(line => line.Length <= 2 * Page.LineWidth), page);
        }

        for (int i = telegrams.Count - 1; i >= 0 && isOrderFree; i--)
        {
            backward.Apply(telegrams[i].Report);
            Claim.That(forward.Apply(telegrams[i].Report).Changes.Count == 0, "A late repeat changed something.");
        }

        for (int step = 0; ; step++)
        {
            if (isOrderFree && forward.GetSnapshot() != backward.GetSnapshot())
            {
                throw new InvalidOperationException(
                    $"The order of arrival matters:\n{forward.GetSnapshot().ToJson()}\n{backward.GetSnapshot().ToJson()}");
            }

            if (step == MostExpiries || forward.NextExpiry is not { Year: < 9999 } due)
            {
                return;
            }

            Claim.That(due > clock.Now);
            clock.Now = due;
            SituationSnapshot ahead = forward.GetSnapshot();
            IReadOnlyList<SituationChange> changes = forward.Expire().Changes;
            Claim.That(changes.Count > 0 && ahead == forward.GetSnapshot());
            listener.Hear(changes, ahead);
        }
    }

    // A warm-up is left out, since it gives changes that are not remembered.
    private static List<Telegram> Parse(ReadOnlySpan<byte> input)
    {
        List<Telegram> telegrams = [];
        foreach (Range part in input.Split(Separator))
        {
            byte[] bytes = input[part] is [TelegramRecipe.Mark, _, ..] recipe
                ? TelegramRecipe.Make(recipe)
                : input[part].ToArray();
            if (Parser.TryParse(bytes, out Report report, out _) && !report.IsWarmup)
            {
                telegrams.Add(Telegram.Parse(bytes));
            }

            if (telegrams.Count == MostTelegrams)
            {
                break;
            }
        }

        return telegrams;
    }

    private static SituationUpdate Deliver(Report report, Situation situation, SituationListener listener)
    {
        SituationSnapshot before = situation.GetSnapshot();
        SituationUpdate update = situation.Judge(report);
        Claim.That(situation.GetSnapshot() == before, "Judging changed the situation.");
        Claim.That(update.Changes.Count == 0 || (new Bulletin(report).Status == situation.Options.Status && !update.IsTooOld));
        situation.Commit(update);
        listener.Hear(update.Changes, situation.GetSnapshot());
        RequireFit(Captions.Of(update.Changes, Page), situation.Options.Status);
        Claim.That(situation.Apply(report).Changes.Count == 0, "A repeat changed something.");
        return update;
    }

    private static void RequireSoundPages(Rundown rundown, DateTimeOffset now)
    {
        for (int turn = 0; turn < MostTurns && rundown.PageAt(now) is { } page; turn++)
        {
            Claim.That(page.Start == now && page.End > now && !(page.End > page.ExpiresAt), page);
            RequireFit(page.Lines, page.Status);
            now = page.End;
        }
    }

    private static void RequireSoundAnnouncements(Announcer announcer, DateTimeOffset now)
    {
        for (int turn = 0; turn < MostTurns && announcer.Next(now) is { } said; turn++)
        {
            XElement speak = XElement.Parse(said.Ssml, LoadOptions.PreserveWhitespace);
            Claim.That(
                said.Text != "" && speak.Value == said.Text && speak.Descendants().All(element => element.Name == "sub"), said);
            Claim.That(!announcer.ShouldStop(now) && !announcer.IsWithdrawn(said, now), said);
        }
    }

    private static void RequireFit(IReadOnlyList<CaptionPage> pages, Status status)
    {
        foreach (CaptionPage page in pages)
        {
            RequireFit(page.Lines, status);
        }
    }

    private static void RequireFit(IReadOnlyList<string> lines, Status status)
    {
        string mark = status switch { Status.Drill => "【訓練】", Status.Test => "【試験】", _ => "" };
        Claim.That(lines.Count <= Page.LineCount && lines.All(line => line.Length <= Page.LineWidth), lines);
        Claim.That(lines[0].StartsWith(mark, StringComparison.Ordinal), lines);
    }
}
