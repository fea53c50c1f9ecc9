using System.Text;
using System.Xml;
using System.Xml.Linq;
using JmaFast.Tests.Parsing;
using JmaFast.Tests.Validation;

namespace JmaFast.Tests.Writing;

public sealed class DrillTests
{
    private const string Quake = "scenario 1\n0 quake 四国沖/689 32.9 134.6 30km M7.9\n";

    private static readonly DateTimeOffset Start = new(2031, 6, 1, 9, 0, 0, TimeSpan.FromHours(9));

    private static string FirstFormat => File.ReadAllText(Repository.PathOf("tests/JmaFast.Tests/Writing/format-1.scenario"));

    [SharedFact]
    public void In_a_drill_of_any_of_JMAs_telegrams_only_the_status_the_times_and_the_EventID_differ() =>
        Assert.All(SharedFiles.AllTelegrams(), path =>
        {
            var shift = new TimeSpan(4000, 1, 2, 3);
            byte[] original = File.ReadAllBytes(path);
            Assert.True(Drills.TryConvert(Telegram.Parse(original).Report, shift, out TelegramEditor drill));
            foreach ((XElement before, XElement after) in XmlOracle.Load(original)
                .Descendants()
                .Zip(XmlOracle.Load(drill.ToArray()).Descendants()))
            {
                string text = before.HasElements ? "" : before.Value.Trim();
                if (before is { Name.LocalName: "Status", Parent.Name.LocalName: "Control" })
                {
                    Assert.Equal("訓練", after.Value);
                }
                else if (text is ['1' or '2', _, _, _, '-', _, _, '-', _, _, 'T', ..])
                {
                    Assert.Equal(XmlConvert.ToDateTimeOffset(text) + shift, XmlConvert.ToDateTimeOffset(after.Value));
                }
                else if (!before.HasElements && before.Name.LocalName != "EventID")
                {
                    Assert.Equal(before.Value, after.Value);
                }
            }
        });

    [Theory]
    [InlineData("20310601090000", "20310602090000")]
    [InlineData("20310601090000_506 20310601090100", "20310602090000_506 20310602090100")]
    [InlineData("TC3101", "TC3101D86400")]
    [InlineData("506", "506")]
    public void An_EventID_is_new_unless_it_is_a_place(string id, string expected)
    {
        byte[] telegram = new TelegramEditor(Drills.FromScenario(Quake, Start)[0].Report).Set("Head/EventID", id).ToArray();
        Assert.True(Drills.TryConvert(Telegram.Parse(telegram).Report, TimeSpan.FromDays(1), out TelegramEditor drill));
        Assert.Equal(expected, Telegram.Parse(drill.ToArray()).Report.Head.EventID.ToString());
    }

    [Fact]
    public void A_second_status_cannot_pass_for_real()
    {
        string xml = Drills.FromScenario(Quake, Start)[0].Report.ToString()
            .Replace("<Status>訓練</Status>", "<Status>通常</Status><Status>通常</Status>", StringComparison.Ordinal);
        Assert.True(
            Drills.TryConvert(Telegram.Parse(Encoding.UTF8.GetBytes(xml)).Report, TimeSpan.Zero, out TelegramEditor drill));
        Assert.DoesNotContain("通常", Encoding.UTF8.GetString(drill.ToArray()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_scenario_of_the_first_format_gives_sound_drills_at_its_times()
    {
        IReadOnlyList<Telegram> telegrams = Drills.FromScenario(FirstFormat, Start);
        Assert.Equal(
            "-60 VFVO50, 6 VXSE43, 6 VXSE45, 90 VXSE51, 180 VTSE41, 240 VXSE53, 720 VTSE51, 780 VPWW55, 840 VXKOii, 1200 VTSE41, "
            + "1260 VPWW55, 1320 VXKOii",
            string.Join(
                ", ",
                telegrams.Select(each =>
                    $"{(each.Report.Control.DateTime - Start)?.TotalSeconds} {each.Report.Kind.DataTypeCodes[..6]}")));
        Assert.All(telegrams, each => Assert.Equal(
            (Status.Drill, "", ""),
            (each.Report.Control.Status, each.Report.Validate().ToString(), each.Report.FindContradictions().ToString())));
    }

    [SharedFact]
    public void JMAs_schema_accepts_a_scenarios_telegrams() =>
        Assert.All(Drills.FromScenario(FirstFormat, Start), telegram => Assert.Null(XsdOracle.ErrorIn(telegram.Bytes.ToArray())));

    [Theory]
    [InlineData("scenario 2\n", "1: A scenario starts with")]
    [InlineData("scenario 1\n\n1 tsunami 3m 高知県/610", "3: A 'quake' line must come before")]
    [InlineData(Quake + "shaking 8 高知県東部/630", "3: '8' is not an intensity")]
    [InlineData(Quake + "shaking 7 高知県東部", "3: '高知県東部' is not an earthquake area")]
    [InlineData(Quake + "3 tsunami 3m 高知県/999", "3: '高知県/999' is not a coast")]
    [InlineData(Quake + "3 tsunami lifted", "3: There is no warning to lift")]
    [InlineData(Quake + "3 eew now", "3: 'now' is more than")]
    [InlineData(Quake + "3 typhoon", "3: 'typhoon' is not")]
    public void A_mistake_in_a_scenario_names_its_line(string scenario, string error) =>
        Assert.StartsWith(
            error, Assert.Throws<FormatException>(() => Drills.FromScenario(scenario, Start)).Message, StringComparison.Ordinal);
}
