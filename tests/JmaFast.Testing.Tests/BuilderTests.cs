using JmaFast.Information;

namespace JmaFast.Testing.Tests;

public sealed class BuilderTests
{
    private const string Noto = "石川県能登/390", Coast = "石川県能登/360", Wajima = "輪島市/1720400";

    private static readonly TelegramBuilder Builder = new(new DateTimeOffset(2031, 6, 1, 9, 0, 0, TimeSpan.FromHours(9)));

    public static TheoryData<Func<TelegramBuilder, TestTelegram>, string, string, string> Lines => new()
    {
        { build => build.EewWarning((Noto, SeismicIntensity.SixLower)), "緊急地震速報（警報）", "From", "6-" },
        { build => build.EewForecast((Noto, SeismicIntensity.Four)), "緊急地震速報（地震動予報）", "From", "4" },
        { build => build.IntensityFlash((Noto, SeismicIntensity.Seven)), "震度速報", "MaxInt", "7" },
        { build => build.Earthquake(($"{Noto} {Wajima}", SeismicIntensity.FiveUpper)), "震源・震度に関する情報", "City", "輪島市17204005+" },
        { build => build.Tsunami((Coast, TsunamiLevel.Warning)), "津波警報・注意報・予報a", "Kind", "津波警報51" },
        { build => build.TsunamiObservation(Coast, TsunamiLevel.Warning, "輪島港/36020", 1.2), "津波情報a", "TsunamiHeight", "1.2" },
        { build => build.Weather(WeatherWarningCode.HeavyRainWarning, Wajima), "気象警報・注意報（Ｒ０６）（大雨）", "Kind", "レベル３大雨警報03発表" },
        {
            build => build.WeatherLifted(WeatherWarningCode.HeavyRainWarning, Wajima),
            "気象警報・注意報（Ｒ０６）（大雨）",
            "Kind",
            "レベル３大雨警報03解除"
        },
        { build => build.Flood("架空川/890999000100", 4, Wajima), "指定河川洪水予報", "Kind", "レベル４氾濫危険警報40" },
        { build => build.Volcano("桜島/506", 3), "噴火警報・予報", "Kind", "レベル３（入山規制）13" },
    };

    [Theory]
    [MemberData(nameof(Lines), DisableDiscoveryEnumeration = true)]
    public void One_line_gives_a_valid_test_telegram_and_its_cancellation(
        Func<TelegramBuilder, TestTelegram> build, string title, string element, string value)
    {
        TestTelegram issue = build(Builder), cancellation = build(Builder with { InfoType = InfoType.Cancellation });

        Assert.Equal((title, "試験"), (issue.Load().Field("Title"), issue.Load().Field("Status")));
        Assert.Equal(value, issue.Load().Field(element).Replace("\n", "", StringComparison.Ordinal));
        Assert.Equal(
            ("取消", issue.Load().Field("EventID")), (cancellation.Load().Field("InfoType"), cancellation.Load().Field("EventID")));
        Assert.All([issue, cancellation], each => Assert.Empty(Telegram.Parse(each.Bytes).Report.Validate()));
        Assert.Empty(Telegram.Parse(issue.Bytes).Report.FindContradictions());
    }

    [Fact]
    public void A_failing_scenario_prints_only_the_telegram_that_makes_it_fail()
    {
        string message = Assert.Throws<CsCheckException>(() => TelegramGen.Scenario().Sample(
            scenario =>
                scenario.Arrivals.All(each => Telegram.Parse(each.Bytes).Report.Kind != TelegramKind.HypocenterAndIntensity),
            iter: 50)).Message;

        Assert.Contains("The shortest failing series has 1 of the", message, StringComparison.Ordinal);
        Assert.Contains(": HypocenterAndIntensity, ", message, StringComparison.Ordinal);
        Assert.InRange(message.Split('\n').Length, 3, 6);
    }
}
