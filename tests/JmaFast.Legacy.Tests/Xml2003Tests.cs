using System.Globalization;
using JmaFast.Legacy.Xml2003;

namespace JmaFast.Legacy.Tests;

public sealed class Xml2003Tests : IDisposable
{
    private static readonly string Forecast = Documents.Fixture("2003-forecast");

    private readonly LegacyParser _parser = new();

    public void Dispose() => _parser.Dispose();

    [Fact]
    public void Areas_come_from_every_depth_with_their_full_width_amounts() => Assert.Equal(
        ["9900", "9910", "9911 高潮警報 発表 2.3メートル", "9912 濃霧注意報 解除", "9921 低温注意報 継続 -12度"],
        Areas(Documents.Fixture("2003-warning")));

    [Theory]
    [InlineData("訂正１", "9912", true)]
    [InlineData("訂正１", "9999", false)]
    [InlineData("取消", "9999", true)]
    public void A_warning_concerns_the_areas_that_it_names_and_a_cancellation_all(string type, string code, bool expected)
    {
        string xml = Documents.Fixture("2003-warning").Replace("訂正１", type, StringComparison.Ordinal);
        Assert.Equal(expected, _parser.Parse(System.Text.Encoding.UTF8.GetBytes(xml)).ConcernsArea(code));
    }

    [SharedFact]
    public void The_example_warning_gives_its_areas_and_amounts() => Assert.Equal(
        [
            "4600",
            "4610",
            "4611 波浪注意報 継続 1.5メートル 強風注意報 解除",
            "4612 強風注意報 継続 18メートル 20メートル 波浪注意報 継続 2.5メートル",
            "4613 強風注意報 継続 17メートル 20メートル 波浪注意報 継続 1.5メートル 1.5メートル",
            "4620",
            "4621 強風注意報 発表 18メートル",
            "4622 大雨注意報 継続 50ミリ 100ミリ 洪水注意報 継続",
            "4623 洪水警報 継続 大雨注意報 警報から注意報 50ミリ 30ミリ 120ミリ 100ミリ",
        ],
        Areas(Specifications.Example("2003-warning")));

    [Fact]
    public void A_forecast_has_no_areas() => Assert.Empty(Areas(Forecast));

    [Fact]
    public void An_amount_in_words_is_no_number_and_keeps_its_text()
    {
        Xml2003.Report report = Parse(Documents.Fixture("2003-warning").Replace("２．３", "約２"));
        Content content =
            report.Body.WarningBody.Area.Area.FirstOrDefault().Area.FirstOrDefault().Kind.FirstOrDefault().Property
                .FirstOrDefault().Content.FirstOrDefault();

        Assert.Null(content.Value);
        Assert.Equal("約２", content.ToString());
    }

    [Fact]
    public void Values_are_joined_to_their_periods_and_units() => Assert.Equal(
        [
            "架空県/沿岸 波浪予報文 01-09T02/01-09T15 波高1=3.5m",
            "架空県/沿岸 波浪予報文 01-09T15/01-10T15 波高1=2m 波高2=1.5",
            "架空県/奥山 最高気温 01-09T00/01-09T09 -3度",
            "架空県/奥山 最高気温 01-10T00/01-10T09 1度",
            "架空県 独自予報文 / 試験のための電文です。",
        ],
        Values(Forecast));

    [Theory]
    [InlineData("<t>1</t>", "<t>1</t><t>９</t>", "架空県/奥山 最高気温 / 9度")]
    [InlineData("<t>-3</t>", "<t/>", "架空県/奥山 最高気温 01-10T00/01-10T09 1度")]
    [InlineData("-PT2H PT7H", "PT7H", "架空県/奥山 最高気温 / -3度")]
    [InlineData("-PT2H PT7H", "PT7H", "架空県/奥山 最高気温 01-10T00/01-10T09 1度")]
    [InlineData("-PT2H PT7H", "2H PT7H", "架空県/奥山 最高気温 /01-09T09 -3度")]
    [InlineData("value=\"2005-01-09T02:00:00Z\"", "", "架空県/奥山 最高気温 / -3度")]
    public void A_damaged_series_gives_no_value_a_wrong_period(string from, string to, string expected) =>
        Assert.Contains(expected, Values(Forecast.Replace(from, to)));

    [SharedFact]
    public void The_example_forecast_gives_each_value_its_period()
    {
        List<string> values = Values(Specifications.Example("2003-forecast"));

        // Four locations have 4 x 2 categories, 1 + 2 + 1 temperatures and 2 x 7 values of precipitation; then one remark.
        Assert.Equal((4 * (8 + 4 + 14)) + 1, values.Count);
        Assert.Contains("東京都/東京地方 波浪予報文 07-20T15/07-21T15 波高1=0.5m 時要素=後 波高2=1m", values);
        Assert.Contains("東京都/東京 最低気温 04-20T15/04-21T00 -15度", values);
        Assert.Contains("東京都/大島 日最高気温 07-19T15/07-20T15 22度", values);
        Assert.Contains("東京都/伊豆諸島北部 降水確率 07-21T03/07-21T09 50%", values);
        Assert.Equal("東京都 独自予報文 / 最大２４時間降水量２５ミリ", values[^1]);
    }

    [Fact]
    public void A_field_is_found_by_its_key()
    {
        ForecastValueList.Enumerator values = Parse(Forecast).Body.Feature.FirstOrDefault().Values.GetEnumerator();

        Assert.True(values.MoveNext());
        Assert.Equal(3.5, values.Current.Field("波高1"u8).Number);
        Assert.Null(values.Current.Field("波高2"u8).Number);
        Assert.False(values.Current.Field("風向1"u8).Exists);
    }

    [Fact]
    public void Reading_documents_of_changing_formats_allocates_nothing()
    {
        byte[][] documents =
        [
            .. ((string[])
            [
                "2003-forecast",
                "draft-0.9-seismology",
                "2003-warning",
                "draft-0.1-eew",
            ]).Select(name => Documents.Utf8(Documents.Fixture(name))),
        ];
        double sum = 0;

        // Trying a format on another's root rents buffers once. After this pass, every pass tries them in the same order.
        foreach (byte[] document in documents)
        {
            _parser.Parse(document);
        }

        Assert.Equal(0, Allocations.Of(() =>
        {
            sum = 0;
            foreach (byte[] document in documents)
            {
                Body body = _parser.Parse(document).Xml2003.Body;
                foreach (WarningArea area in body.WarningBody.AllAreas)
                {
                    sum += area.Kind.FirstOrDefault().Property.FirstOrDefault().Content.FirstOrDefault().Value ?? 0;
                }

                foreach (Feature feature in body.Feature)
                {
                    foreach (ForecastValue value in feature.Values)
                    {
                        sum += value.Start < value.End && !(value.Unit.IsEmpty && value.UnitOf("波高1"u8).IsEmpty)
                            ? value.Number ?? value.Field("波高1"u8).Number ?? 0
                            : 0;
                    }
                }
            }
        }));
        Assert.Equal(2.3 - 12 + 3.5 + 2 - 3 + 1, sum, 9);
    }

    [Fact]
    public void The_manual_s_example_prints_the_forecast()
    {
        byte[] bytes = Documents.Gzip(Documents.ShiftJis(Forecast));
        using var output = new StringWriter(CultureInfo.InvariantCulture);

        // <example>
        using var parser = new LegacyParser();
        LegacyReport report = parser.Parse(bytes);

        // Each format has its view. Those of the other formats are absent, and their lists empty.
        foreach (var feature in report.Xml2003.Body.Feature)
        {
            foreach (var value in feature.Values)
            {
                output.WriteLine($"{value.Location.Name} {value.Name} {value.Start:u} {value.Text}{value.Unit}");
            }
        }
        // </example>

        Assert.Contains("架空県/奥山 最高気温 2005-01-09 00:00:00Z -3度", output.ToString());
    }

    private static string Show(double? number, Utf8Text text) =>
        number?.ToString(CultureInfo.InvariantCulture) ?? text.ToString();

    private Xml2003.Report Parse(string xml) => _parser.Parse(Documents.ShiftJis(xml)).Xml2003;

    private List<string> Areas(string xml)
    {
        var lines = new List<string>();
        foreach (WarningArea area in Parse(xml).Body.WarningBody.AllAreas)
        {
            string line = area.Code;
            foreach (Kind kind in area.Kind)
            {
                line += $" {kind.Name}{kind.Level} {kind.Type}";
                foreach (Content content in kind.Property.FirstOrDefault().Content)
                {
                    line += $" {Show(content.Value, default)}{content.Unit}";
                }
            }

            lines.Add(line);
        }

        return lines;
    }

    private List<string> Values(string xml)
    {
        var lines = new List<string>();
        foreach (Feature feature in Parse(xml).Body.Feature)
        {
            foreach (ForecastValue value in feature.Values)
            {
                string line =
                    $"{value.Location.Name} {value.Name} {value.Start:MM-ddTHH}/{value.End:MM-ddTHH}"
                    + $" {Show(value.Number, value.Text)}{value.Unit}".TrimEnd();
                foreach (Field field in value.Fields)
                {
                    line += field.Value.IsEmpty
                        ? ""
                        : $" {field.K}={Show(field.Number, field.Value)}{value.UnitOf(field.K.Span)}";
                }

                lines.Add(line);
            }
        }

        return lines;
    }
}
