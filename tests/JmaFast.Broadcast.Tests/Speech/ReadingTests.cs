using JmaFast.Broadcast.Tests.Air;

namespace JmaFast.Broadcast.Tests.Speech;

/// <summary>
/// The spoken readings of numbers. The expected ones are written out, and follow the usage of Japanese broadcasts.
/// </summary>
public sealed class ReadingTests
{
    private static readonly string[] Hours = "れいじ いちじ にじ さんじ よじ ごじ ろくじ しちじ はちじ くじ じゅうじ じゅういちじ".Split(' ');

    private static readonly string[] Minutes =
    [
        "",
        .. """
            いっぷん にふん さんぷん よんぷん ごふん ろっぷん ななふん はっぷん きゅうふん じゅっぷん
            じゅういっぷん じゅうにふん じゅうさんぷん じゅうよんぷん じゅうごふん じゅうろっぷん じゅうななふん じゅうはっぷん じゅうきゅうふん にじゅっぷん
            にじゅういっぷん にじゅうにふん にじゅうさんぷん にじゅうよんぷん にじゅうごふん にじゅうろっぷん にじゅうななふん にじゅうはっぷん にじゅうきゅうふん さんじゅっぷん
            さんじゅういっぷん さんじゅうにふん さんじゅうさんぷん さんじゅうよんぷん さんじゅうごふん さんじゅうろっぷん さんじゅうななふん さんじゅうはっぷん さんじゅうきゅうふん よんじゅっぷん
            よんじゅういっぷん よんじゅうにふん よんじゅうさんぷん よんじゅうよんぷん よんじゅうごふん よんじゅうろっぷん よんじゅうななふん よんじゅうはっぷん よんじゅうきゅうふん ごじゅっぷん
            ごじゅういっぷん ごじゅうにふん ごじゅうさんぷん ごじゅうよんぷん ごじゅうごふん ごじゅうろっぷん ごじゅうななふん ごじゅうはっぷん ごじゅうきゅうふん
            """.Split(' ', '\n'),
    ];

    private static readonly string[] Wholes = "れい いち に さん よん ご ろく なな はち きゅう じゅう じゅういち じゅうに".Split(' ');
    private static readonly string[] WholesWithPoint =
        "れいてん いってん にてん さんてん よんてん ごてん ろくてん ななてん はってん きゅうてん じゅってん じゅういってん じゅうにてん".Split(' ');

    [Fact]
    public void Every_hour_and_minute()
    {
        for (int minute = 0; minute < 24 * 60; minute++)
        {
            DateTimeOffset time =
                new DateTimeOffset(2031, 6, 1, 0, 0, 0, TimeSpan.FromHours(9)).AddMinutes(minute).ToUniversalTime();
            string expected = (minute < 12 * 60 ? "ごぜん" : "ごご") + Hours[minute / 60 % 12] + Minutes[minute % 60];
            Assert.Contains($"とうたつよそうは{expected}です。", KanaOf(new() { ArrivalTime = time }), StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData(0.2, HeightQualifier.Below, "0.2メートル未満", "れいてんにめーとるみまん")]
    [InlineData(1.0, HeightQualifier.Exact, "1メートル", "いちめーとる")]
    [InlineData(3.0, HeightQualifier.Exact, "3メートル", "さんめーとる")]
    [InlineData(5.0, HeightQualifier.Exact, "5メートル", "ごめーとる")]
    [InlineData(10.0, HeightQualifier.Exact, "10メートル", "じゅうめーとる")]
    [InlineData(10.0, HeightQualifier.Over, "10メートル超", "じゅうめーとるちょう")]
    [InlineData(10.0, HeightQualifier.AtLeast, "10メートル以上", "じゅうめーとるいじょう")]
    [InlineData(null, HeightQualifier.Huge, "巨大な津波", "きょだいなつなみ")]
    [InlineData(null, HeightQualifier.High, "高い津波", "たかいつなみ")]
    public void Every_height_that_is_forecast(double? metres, HeightQualifier qualifier, string text, string kana)
    {
        Announcement said = Booth.Of(
            Coast(new() { Metres = metres, Qualifier = qualifier }), options: new() { Prefectures = Prefecture.Kochi })[0];
        Assert.Contains(text, said.Text, StringComparison.Ordinal);
        Assert.Matches($"[は、]{kana}(です|がよそう)", said.Kana);
    }

    [Fact]
    public void Every_height_that_a_gauge_has_reported()
    {
        for (int tenths = 1; tenths < 130; tenths++)
        {
            string expected = tenths % 10 == 0 ? Wholes[tenths / 10] : WholesWithPoint[tenths / 10] + Wholes[tenths % 10];
            SituationAlert coast = Coast(new()) with
            {
                Observations = [new() { Name = "みなと", Metres = tenths / 10.0, Qualifier = HeightQualifier.Exact }],
            };
            Assert.Contains(
                $"みなとで、{expected}めーとるのつなみ",
                Booth.Of(coast).Single(said => said.Kana.Contains("みなと", StringComparison.Ordinal)).Kana,
                StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData(SeismicIntensity.One, "さいだいしんどはいちです")]
    [InlineData(SeismicIntensity.Two, "さいだいしんどはにです")]
    [InlineData(SeismicIntensity.Three, "しんどさんをかんそく")]
    [InlineData(SeismicIntensity.Four, "しんどよんをかんそく")]
    [InlineData(SeismicIntensity.FiveLower, "しんどごじゃくをかんそく")]
    [InlineData(SeismicIntensity.FiveUpper, "しんどごきょうをかんそく")]
    [InlineData(SeismicIntensity.SixLower, "しんどろくじゃくをかんそく")]
    [InlineData(SeismicIntensity.SixUpper, "しんどろっきょうをかんそく")]
    [InlineData(SeismicIntensity.Seven, "しんどななをかんそく")]
    [InlineData(SeismicIntensity.NotReceived, "しんどごじゃくいじょうとみられる")]
    [InlineData(SeismicIntensity.Unknown, "しんどがわかっていない")]
    public void Every_intensity(SeismicIntensity intensity, string expected)
    {
        var shaking =
            new IntensityRecord { Max = intensity, Areas = [new() { Code = "630", Name = "高知県東部", Intensity = intensity }] };
        Assert.Contains(expected, KanaOfQuake(new() { Intensity = shaking }), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(7.0, 10, "ななてんぜろ", "じゅっきろ")]
    [InlineData(8.1, 60, "はってんいち", "ろくじゅっきろ")]
    [InlineData(5.4, 100, "ごてんよん", "ひゃっきろ")]
    [InlineData(6.9, 340, "ろくてんきゅう", "さんびゃくよんじゅっきろ")]
    [InlineData(1.8, 600, "いってんはち", "ろっぴゃっきろ")]
    [InlineData(9.0, 16, "きゅうてんぜろ", "じゅうろっきろ")]
    [InlineData(4.5, 24, "よんてんご", "にじゅうよんきろ")]
    public void Magnitudes_and_depths(double magnitude, double kilometres, string spokenMagnitude, string spokenDepth) =>
        Assert.Contains(
            $"しんげんのふかさは{spokenDepth}です。まぐにちゅーどは{spokenMagnitude}と",
            KanaOfQuake(new() { Name = "四国沖", Magnitude = magnitude, DepthKm = kilometres }),
            StringComparison.Ordinal);

    [Theory]
    [InlineData(120, "mm", "以上", "ひゃくにじゅうみりいじょう")]
    [InlineData(100, "mm", "約", "およそひゃくみり")]
    [InlineData(30, "cm", null, "さんじゅっせんち")]
    [InlineData(28, "cm", null, "にじゅうはっせんち")]
    [InlineData(36, "cm", null, "さんじゅうろくせんち")]
    public void Amounts_of_rain_and_snow(double amount, string unit, string? condition, string expected)
    {
        FlashReadingRecord reading = new() { Name = "むつ", Amount = amount, Unit = unit, Condition = condition };
        var bulletin =
            new SituationAlert { Id = "flash", Hazard = Hazard.Flash, Rank = AlertRank.Information, Readings = [reading] };
        Assert.Contains($"むつで、{expected}に", Booth.Of(bulletin)[0].Kana, StringComparison.Ordinal);
    }

    private static SituationAlert Coast(TsunamiForecastRecord waves) => new()
    {
        Id = "coast",
        Hazard = Hazard.Tsunami,
        Rank = AlertRank.Warning,
        AreaCode = "610",
        AreaName = "高知県",
        Waves = waves with { Level = TsunamiLevel.Warning },
    };

    private static string KanaOf(TsunamiForecastRecord waves) => Booth.Of(Coast(waves))[^1].Kana;

    private static string KanaOfQuake(SituationQuake quake) => string.Concat(
        Booth.Of(
            null,
            quake with { EventId = "1", IsFarField = true, IssuedAt = Invented.Start, ExpiresAt = Invented.Start.AddDays(1) })
            .Select(said => said.Kana));
}
