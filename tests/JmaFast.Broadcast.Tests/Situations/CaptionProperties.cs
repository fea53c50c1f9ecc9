using System.Text;
using JmaFast.Testing;

namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>
/// For any page size and any station: no line is too wide, no name is split, no warned place is left out, and a drill
/// says so on every page.
/// </summary>
public sealed class CaptionProperties
{
    private static readonly Gen<PrefectureSet> Stations =
        Gen.OneOf(
            Gen.Const(default(PrefectureSet)),
            Gen.Int[1, 47].Array[1, 12].Select(codes =>
                codes.Aggregate(default(PrefectureSet), (all, code) => all | (Prefecture)code)));

    private static readonly Gen<CaptionOptions> Sizes =
        Gen.Select(
            Gen.Int[8, 40],
            Gen.Int[1, 5],
            Stations,
            (width, count, station) => new CaptionOptions { LineWidth = width, LineCount = count, Prefectures = station });

    [Theory]
    [InlineData(Status.Normal)]
    [InlineData(Status.Drill)]
    [InlineData(Status.Test)]
    public void The_pages_of_a_scenario_are_sound(Status status) =>
        TelegramGen.Scenario(status)
            .Select(Sizes.Array[4])
            .Holds(40, each => CheckAll(each.Item1.Arrivals.Select(telegram => telegram.Bytes), status, each.Item2));

    [SharedTheory]
    [InlineData(Status.Normal)]
    [InlineData(Status.Drill)]
    public void The_pages_of_all_JMAs_telegrams_are_sound(Status status) =>
        CheckAll(
            SituationProperties.AllOfJma(),
            status,
            [new(), new() { LineWidth = 8, LineCount = 1 }, new() { LineWidth = 15, LineCount = 2 }, .. Sizes.Draw(9)]);

    private static void CheckAll(IEnumerable<byte[]> telegrams, Status status, CaptionOptions[] sizes)
    {
        var desk = new Desk(new() { Status = status }) { ChecksLater = true };
        foreach (SituationChange[] changes in telegrams.Select(telegram => desk.Play(telegram)))
        {
            IEnumerable<SituationAlert> alerts = changes.Where(change => change.Kind is ChangeKind.Issued or ChangeKind.Raised)
                .Select(change => change.Alert)
                .OfType<SituationAlert>();

            // A place whose intensity has already been announced need not be named again.
            IEnumerable<ShakingRecord> shaken = changes.Where(change => !change.IsEnd)
                .SelectMany(
                    change => PlacesOf(change.Earthquake).ExceptBy(
                        PlacesOf(change.PreviousEarthquake).Select(place => (place.Name, place.Intensity)),
                        place => (place.Name, place.Intensity)));
            Array.ForEach(sizes, size => Check(Captions.Of(changes, size), size, status, alerts, shaken));
        }

        Array.ForEach(sizes, size =>
            Check(Captions.Of(desk.Snapshot, size), size, status, desk.Alerts, desk.Snapshot.Earthquakes.SelectMany(PlacesOf)));
    }

    // While a flash is newer than the detailed report, that report's towns may be of another quake, and are not named.
    private static IEnumerable<ShakingRecord> PlacesOf(SituationQuake? quake) =>
        quake?.Intensity is { } intensity
            ? intensity.Areas.Concat(quake.UnconfirmedShakingAt is null ? intensity.Cities : [])
            : [];

    private static void Check(
        IReadOnlyList<CaptionPage> pages,
        CaptionOptions size,
        Status status,
        IEnumerable<SituationAlert> alerts,
        IEnumerable<ShakingRecord> shaken)
    {
        Assert.All(pages, page =>
        {
            Assert.InRange(page.Lines.Count, 1, size.LineCount);
            Assert.All(page.Lines, line => Assert.InRange(line.Length, 1, size.LineWidth));
            Assert.DoesNotContain(page.Lines, line => line.Any(char.IsAscii));
            Assert.Equal(
                status != Status.Normal,
                page.Lines[0].StartsWith(status == Status.Drill ? "【訓練】" : "【試験】", StringComparison.Ordinal));
        });

        bool IsServed(PrefectureSet place) => size.Prefectures.IsEmpty || place.IsEmpty || place.Overlaps(size.Prefectures);
        string[] lines =
        [
            .. pages.SelectMany(page => page.Lines)
                .Select(
                    line =>
                        line.Normalize(NormalizationForm.FormKC)
                            .Replace("【訓練】", "", StringComparison.Ordinal)
                            .Replace("【試験】", "", StringComparison.Ordinal)),
        ];
        (string text, string unbroken) =
            ($" {string.Join(" \n ", lines)} ", string.Concat(lines).Replace(" ", "", StringComparison.Ordinal));

        // A name may be broken only when no line can hold it. On a page of one line, the mark of a drill takes
        // four of the characters.
        int room = size.LineWidth - (size.LineCount == 1 && status != Status.Normal ? 4 : 0);
        bool IsNamed(string name) => name.Normalize(NormalizationForm.FormKC) is var plain && name.Length <= room
            ? text.Contains($" {plain} ", StringComparison.Ordinal)
            : unbroken.Contains(plain.Replace(" ", "", StringComparison.Ordinal), StringComparison.Ordinal);

        SituationAlert[] served = [.. alerts.Where(alert => alert.AreaName is not null && IsServed(alert.Prefectures))];
        IEnumerable<string> names = served.Where(alert => alert.Hazard != Hazard.Eew).Select(alert => alert.AreaName!)
            .Concat(
                shaken.Where(place => place.Intensity >= SeismicIntensity.Three && IsServed(place.Prefectures))
                    .Select(place => place.Name!));
        Assert.True(
            names.All(IsNamed), $"{string.Join(' ', names.Where(name => !IsNamed(name)).Take(9))} are missing from:{text}");

        // An early warning's area is named by its prefecture or its region.
        Assert.DoesNotContain(served, alert =>
            alert is { Hazard: Hazard.Eew, Rank: AlertRank.Warning } && !WiderNamesOf(alert).Any(IsNamed));
    }

    private static IEnumerable<string> WiderNamesOf(SituationAlert area) =>
        area.Eew!.WarnedPrefectures.Concat(area.Eew.WarnedRegions)
            .Where(place => place.Prefectures.Overlaps(area.Prefectures)).Select(place => place.Name!)
            .Concat(area.Prefectures.Select(prefecture => prefecture.JapaneseName.TrimEnd('県', '府')));
}
