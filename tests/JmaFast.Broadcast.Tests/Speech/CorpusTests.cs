using System.Text.RegularExpressions;
using System.Xml.Linq;
using JmaFast.Broadcast.Tests.Air;

namespace JmaFast.Broadcast.Tests.Speech;

/// <summary>JMA's telegrams and JMA's files of names.</summary>
public sealed partial class CorpusTests
{
    /// <summary>The names in JMA's telegrams that its files lack: the table, the code and the name.</summary>
    private static readonly string[] Exceptions =
        [.. File.ReadLines(Repository.PathOf("tests/JmaFast.Broadcast.Tests/Speech/missing-names.tsv")).Skip(1)];

    [SharedFact]
    public void With_the_names_given_only_the_listed_exceptions_lack_kana_or_English()
    {
        (PlaceNames names, SortedSet<string> missing) = (SharedNames.Load(), new(StringComparer.Ordinal));
        names.Missing += (_, name) => missing.Add($"{name.Table}\t{name.Code}\t{name.Name}");
        string[] excepted = [.. Exceptions.Select(line => line.Split('\t')[2]).OrderByDescending(name => name.Length)];
        string Rest(string text, Regex expected) =>
            expected.IsMatch(text) ? text : excepted.Aggregate(text, (rest, name) => rest.Replace(name, ""));

        AnnouncerOptions options =
            new() { Names = names, LowestRank = AlertRank.Advisory, Prefectures = [.. Enum.GetValues<Prefecture>().Skip(1)] };
        foreach (byte[][] series in PromiseTests.SharedSeries().Values)
        {
            (var japanese, var english) = (new Booth(options), new Announcer(options with { Language = Language.English }));
            foreach (IReadOnlyList<SituationChange> changes in series.Select(
                telegram => japanese.Take(Arrival.OnTime(telegram.AsReal()))))
            {
                Assert.All(japanese.SayAll(), said =>
                {
                    Assert.Matches(Hiragana(), Rest(said.Kana, Hiragana()));
                    Assert.Equal(said.Text, XElement.Parse(said.Ssml).Value);
                });
                english.Add(changes);
                while (english.Next(japanese.Now) is { } said)
                {
                    Assert.Matches(Latin(), Rest(said.Text, Latin()));
                }

                Assert.All(
                    Captions.Of(changes, new() { Language = Language.English, Names = names }).SelectMany(page => page.Lines),
                    line =>
                    {
                        Assert.Matches(Latin(), Rest(line, Latin()));
                        Assert.InRange(line.Length + line.Count(c => c > 'ÿ'), 1, 48);
                    });
            }
        }

        Assert.Equal(Exceptions, missing);
    }

    [SharedFact]
    public void No_exception_has_a_reading_in_JMAs_files()
    {
        string[] rows =
        [
            .. SharedNames.Folders.SelectMany(folder => Directory.GetFiles(folder, "*.csv"))
                .SelectMany(File.ReadLines)
                .Select(row => $",{row},"),
        ];
        Assert.All(Exceptions.Select(line => line.Split('\t')).Where(cells => cells[1] != ""), cells => Assert.DoesNotContain(
            rows,
            row => row.Contains($",{cells[1]},", StringComparison.Ordinal)
                && row.Contains($",{cells[2]},", StringComparison.Ordinal)));
    }

    [SharedTheory]
    [InlineData("jma/codes/AreaTsunami.csv", 98)]
    [InlineData("jma/places/AreaForecastEEW.csv", 14)]
    [InlineData("jma/places/AreaForecastLocalEEW.csv", 56)]
    [InlineData("jma/places/AreaForecastLocalE_AreaInformationCity_PointSeismicIntensity.csv", 188)]
    public void With_no_names_every_coast_and_area_has_JMAs_reading_and_an_English_name(string file, int count)
    {
        string[][] places =
            [.. File.ReadLines(SharedFiles.PathOf(file)).Select(row => row.Split(',')).DistinctBy(cells => cells[0])];
        Assert.Equal(count, places.Length);
        foreach (string[] cells in places)
        {
            // A telegram writes 奄美(群島) as 奄美.
            var place = new PlaceRecord { Code = cells[0], Name = cells[1].Split('(')[0] };
            Announcement Say(Language language) => file switch
            {
                "jma/codes/AreaTsunami.csv" =>
                    Booth.Of(Warning(Hazard.Tsunami, place), options: new() { Language = language })[0],
                _ when place.Code.Length == 4 => Booth.Of(Warning(Hazard.Eew, place), options: new() { Language = language })[0],
                _ => Booth.Of(null, QuakeIn(place), new() { Language = language })[^1],
            };
            Assert.Matches($"[、。]{cells[2].Split('（')[0]}[にで]", Say(Language.Japanese).Kana);
            Assert.Matches(Latin(), Say(Language.English).Text);
        }
    }

    [SharedFact]
    public void With_no_names_every_epicentre_has_a_reading_and_an_English_name() =>
        Assert.All(File.ReadLines(SharedFiles.PathOf("jma/names/AreaEpicenter.csv")).Select(row => row.Split(',')), cells =>
        {
            SituationQuake quake = QuakeIn(new() { Name = "高知県" }) with { Code = cells[0], Name = cells[1] };
            Assert.Matches(Hiragana(), Booth.Of(null, quake)[0].Kana);
            Assert.Matches(Latin(), Booth.Of(null, quake, new() { Language = Language.English })[0].Text);
        });

    private static SituationAlert Warning(Hazard hazard, PlaceRecord place) => new()
    {
        Id = "alert",
        Hazard = hazard,
        Rank = AlertRank.Warning,
        Name = "津波警報",
        AreaCode = place.Code,
        AreaName = place.Name,
        Eew = hazard == Hazard.Eew ? new() { WarnedPrefectures = [place] } : null,
    };

    private static SituationQuake QuakeIn(PlaceRecord area) => new()
    {
        EventId = "1",
        IssuedAt = Invented.Start,
        ExpiresAt = Invented.Start.AddDays(1),
        Intensity = new() { Areas = [new() { Code = area.Code, Name = area.Name, Intensity = SeismicIntensity.Four }] },
    };

    [GeneratedRegex("^[ぁ-ゖー、。]*$")]
    private static partial Regex Hiragana();

    [GeneratedRegex("^[ -~·]*$")]
    private static partial Regex Latin();
}
