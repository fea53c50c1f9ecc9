using System.Xml.Linq;
using JmaFast.Broadcast.Tests.Air;
using static JmaFast.Broadcast.Tests.Air.Invented;

namespace JmaFast.Broadcast.Tests.Speech;

public sealed class AnnouncerTests
{
    private static readonly AnnouncerOptions Kochi = new() { Prefectures = Prefecture.Kochi, Statuses = [Status.Drill] };

    [Fact]
    public void A_major_warning_says_the_danger_what_to_do_and_the_place_and_says_them_twice()
    {
        Announcement said = Assert.Single(new Booth(Kochi).Take(Tsunami(Start, "5")).SayAll());
        Assert.Matches("^大津波警報です。今すぐ逃げて.*高知県に、大津波警報が発表.*5メートル.*繰り返します。高知県に、大津波警報。今すぐ逃げて", said.Text);
        Assert.Matches("^[ぁ-んー、。]+$", said.Kana);
        Assert.Contains("高知県（こうちけん）に", said.Script, StringComparison.Ordinal);
        Assert.Equal(
            (Hazard.Tsunami, CaptionPriority.Tsunami, Status.Normal, "ja"),
            (said.Hazard, said.Priority, said.Status, said.Language));
        Assert.Empty(said.MissingNames);

        XElement speak = XElement.Parse(said.Ssml);
        Assert.Equal(("speak", said.Text), (speak.Name.ToString(), speak.Value));
        Assert.Contains(speak.Elements("sub"), sub => (sub.Value, (string?)sub.Attribute("alias")) == ("高知県", "こうちけん"));
    }

    [Fact]
    public void An_advisory_is_said_once() =>
        Assert.DoesNotContain("繰り返", new Booth(Kochi).Take(Tsunami(Start, "1")).Texts()[0], StringComparison.Ordinal);

    [Theory]
    [InlineData(
        "en",
        "^Earthquake Early Warning.*Kochi.*I repeat",
        "^Major Tsunami Warning. Evacuate.*Kochi Prefecture.*5 meters.*I repeat")]
    [InlineData("ja-easy", "頭を守ってください.*高知.*もう一度言います", "すぐに高いところへ逃げてください.*高知県.*もう一度言います")]
    public void Other_languages(string tag, string earlyWarning, string tsunami)
    {
        Assert.True(Language.TryParse(tag, out Language? language));
        Announcement[] said =
            new Booth(Kochi with { Language = language }).Take(Eew(Start), Tsunami(Start.AddSeconds(90), "5")).SayAll();
        Assert.Matches(earlyWarning, said[0].Text);
        Assert.Matches(tsunami, said[1].Text);
        Assert.All(said, each => Assert.Matches(tag == "en" ? "^$" : "^[ぁ-んー、。]+$", each.Kana));
    }

    [Theory]
    [InlineData("ja")]
    [InlineData("en")]
    public void A_telegrams_text_stays_text(string tag)
    {
        const string Name = "</speak><audio src=\"x\"/>&amp;'{0}]]>";
        Assert.True(Language.TryParse(tag, out Language? language));
        var alert = new SituationAlert
        {
            Id = "a",
            Hazard = Hazard.Weather,
            Rank = AlertRank.Warning,
            Name = "大雨警報",
            AreaName = Name + "\0\n\uD800\uFFFF",
        };
        Announcement said = Booth.Of(alert, options: new() { Language = language })[0];

        XElement speak = XElement.Parse(said.Ssml);
        Assert.Empty(speak.Elements());
        Assert.Equal(said.Text, speak.Value);
        Assert.Contains(Name + "  \uFFFD ", said.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void What_has_stopped_being_true_while_it_waited_is_not_said()
    {
        string[] said = new Booth(Kochi).Take(Tsunami(Start, "5"), Tsunami(Start.AddSeconds(30), "")).Texts();
        Assert.Contains("解除されました", Assert.Single(said), StringComparison.Ordinal);
    }

    [Fact]
    public void An_early_warning_that_has_expired_is_not_said()
    {
        Booth booth = new Booth(Kochi).Take(Eew(Start));
        booth.Now = Start.AddMinutes(3);
        Assert.Empty(booth.SayAll());
    }

    [Fact]
    public void A_warning_that_comes_too_late_to_be_news_is_said_while_it_is_in_force_and_a_quake_is_not()
    {
        var booth = new Booth(Kochi);
        booth.Take(new Arrival(Quake(Start), Start.AddMinutes(30)));
        booth.Take(new Arrival(Tsunami(Start, "3"), Start.AddMinutes(30)));
        Assert.Equal([Hazard.Tsunami], booth.SayAll().Select(said => said.Hazard));
    }

    [Fact]
    public void A_drill_says_so_at_both_ends_and_gives_way_to_real_news()
    {
        Booth booth = new Booth(Kochi).Take(Tsunami(Start, "5").WithStatus("訓練"));
        Assert.Matches("^これは訓練です。.*これは訓練です。$", booth.Announcer.Next(booth.Now)!.Text);
        Assert.False(booth.Announcer.ShouldStop(booth.Now));

        booth.Take(Rain(Start.AddSeconds(5), 3));
        Assert.True(booth.Announcer.ShouldStop(booth.Now));
        booth.Announcer.PutBack(booth.Now);
        Assert.Equal([Status.Normal, Status.Drill], booth.SayAll().Select(said => said.Status));
    }

    [Fact]
    public void A_drill_is_silent_while_people_must_flee_and_unless_it_is_asked_for()
    {
        byte[] drill = Eew(Start.AddSeconds(60)).WithStatus("訓練");
        Assert.Equal([Status.Normal], new Booth(Kochi).Take(Tsunami(Start, "3"), drill).SayAll().Select(said => said.Status));
        Assert.Empty(new Booth().Take(drill).SayAll());
    }

    [Fact]
    public void An_early_warning_breaks_in_and_the_warning_that_it_cut_off_is_said_again()
    {
        Booth booth = new Booth(Kochi).Take(Tsunami(Start, "5"));
        Announcement cutOff = booth.Announcer.Next(booth.Now)!;
        Assert.False(booth.Take(Rain(Start.AddSeconds(1), 4)).Announcer.ShouldStop(booth.Now));
        Assert.True(booth.Take(Eew(Start.AddSeconds(2))).Announcer.ShouldStop(booth.Now));

        booth.Announcer.PutBack(booth.Now);
        Announcement[] said = booth.SayAll();
        Assert.Equal([Hazard.Eew, Hazard.Tsunami, Hazard.Weather], said.Select(each => each.Hazard));
        Assert.Equal((cutOff.Id, cutOff.Text), (said[1].Id, said[1].Text));
    }

    [Fact]
    public void One_that_the_voice_keeps_refusing_lets_the_others_by()
    {
        Booth booth = new Booth(Kochi).Take(Quake(Start), Rain(Start, 3));
        List<string> tried = [];
        for (int attempt = 0; attempt < 4; attempt++)
        {
            tried.Add(booth.Announcer.Next(booth.Now)!.Id);
            booth.Announcer.PutBack(booth.Now);
        }

        Assert.Equal([3, 1], tried.CountBy(id => id).Select(each => each.Value));
    }

    [Fact]
    public void Words_of_comfort_are_withdrawn_when_a_tsunami_warning_comes_and_are_not_said_under_one()
    {
        Booth booth = new Booth(Kochi).Take(Quake(Start));
        Announcement comfort = booth.Announcer.Next(booth.Now)!;
        Assert.Contains("心配はありません", comfort.Text, StringComparison.Ordinal);
        Assert.False(booth.Announcer.IsWithdrawn(comfort, booth.Now));

        booth.Take(Tsunami(Start.AddSeconds(5), "1"));
        Assert.True(booth.Announcer.ShouldStop(booth.Now) && booth.Announcer.IsWithdrawn(comfort, booth.Now));
        booth.Announcer.PutBack(booth.Now);
        string rest = string.Concat(booth.Texts());
        Assert.Contains("震源は日向灘", rest, StringComparison.Ordinal);
        Assert.DoesNotContain("心配", rest, StringComparison.Ordinal);
    }

    [Fact]
    public void An_announcer_that_starts_late_knows_of_the_tsunami_without_announcing_it()
    {
        var booth = new Booth(Kochi);
        SituationAlert coast = new Booth().Take(Arrival.OnTime(Tsunami(Start, "3")))[0].Alert!;
        booth.Announcer.AddInForce(new() { Status = Status.Normal, Alerts = [coast] });
        Assert.DoesNotMatch("心配|津波警報です", string.Concat(booth.Take(Quake(Start.AddSeconds(60))).Texts().DefaultIfEmpty("心配")));
    }

    [Fact]
    public void A_later_report_says_only_what_has_changed()
    {
        Booth booth = new Booth(Kochi).Take(Tsunami(Start, "5"));
        booth.SayAll();
        Assert.Empty(booth.Take(Tsunami(Start.AddSeconds(60), "5")).SayAll());
        Assert.Matches("高さが引き上げられました.*10メートル", Assert.Single(booth.Take(Tsunami(Start.AddSeconds(120), "10")).Texts()));
        Assert.Matches("高知県の大津波警報は、津波警報に切り替え.*避難を続けて", Assert.Single(booth.Take(Tsunami(Start.AddSeconds(180), "3")).Texts()));
    }

    /// <summary>Promises 1, 2, 7 and 8, read from the words alone.</summary>
    [Fact]
    public void The_promises_hold_on_invented_disasters()
    {
        int spoken = 0;
        foreach (int seed in Enumerable.Range(0, 40))
        {
            var disaster = new Disaster(seed);
            AnnouncerOptions options = Kochi with { Prefectures = seed % 2 == 0 ? default : Prefecture.Miyagi };
            Announcement[] real = [.. Play(options, disaster.WithDrills).Where(said => said.Status == Status.Normal)];
            Assert.Equal(Play(options, disaster.Real), real);
            Assert.Empty(
                real.Length == 0
                    ? []
                    : SpeechChecks.Of(real, new(disaster.Real), options.Prefectures).Select(breach => $"Seed {seed}: {breach}"));
            spoken += real.Length;
        }

        Assert.InRange(spoken, 500, int.MaxValue);
    }

    private static List<Announcement> Play(AnnouncerOptions options, Arrival[] arrivals)
    {
        (var booth, List<Announcement> said) = (new Booth(options), []);
        foreach (var together in arrivals.GroupBy(arrival => arrival.At))
        {
            together.ToList().ForEach(arrival => booth.Take(arrival));
            said.AddRange(booth.SayAll());
        }

        return said;
    }
}
