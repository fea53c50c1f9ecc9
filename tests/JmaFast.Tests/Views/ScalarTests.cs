using System.Globalization;
using System.Xml;
using CsCheck;
using JmaFast.Views;
using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Views;

public class ScalarTests
{
    [Theory]
    [InlineData("5.8", 5.8)]
    [InlineData("-0.5", -0.5)]
    [InlineData("+007", 7.0)]
    [InlineData(".5", 0.5)]
    [InlineData("5.", 5.0)]
    [InlineData("1.5E3", 1500.0)]
    [InlineData("0.1234567890123456789", 0.1234567890123456789)]
    [InlineData("NaN", double.NaN)]
    [InlineData("-INF", double.NegativeInfinity)]
    [InlineData("", null)]
    [InlineData("-", null)]
    [InlineData(".", null)]
    [InlineData("5,8", null)]
    [InlineData("1.2.3", null)]
    [InlineData("５", null)]
    [InlineData("nan", null)]
    [InlineData("Infinity", null)]
    [InlineData("1e999", null)]
    public void A_number_is_read_or_null(string text, double? value) => Assert.Equal(value, Numbers.ParseDouble(Utf8(text)));

    [Fact]
    public void A_decimal_is_rounded_as_the_framework_rounds_it() =>
        Gen.Select(
            Gen.Long[-999_999_999, 999_999_999],
            Gen.String[Gen.Char['0', '9'], 1, 9],
            (whole, fraction) => FormattableString.Invariant($"{whole}.{fraction}"))
            .Sample(text => Numbers.ParseDouble(Utf8(text)) == XmlConvert.ToDouble(text), seed: "0000000000jm", iter: 5000);

    [Theory]
    [InlineData("－１．５", -1.5)]
    [InlineData("−3", -3.0)]
    [InlineData("１，５", null)]
    public void A_wide_number_is_narrowed(string text, double? value) => Assert.Equal(value, Numbers.ParseWideDouble(Utf8(text)));

    [Theory]
    [InlineData("+0012", 12)]
    [InlineData("-2147483648", int.MinValue)]
    [InlineData("2147483648", null)]
    [InlineData("99999999999999999999999", null)]
    [InlineData("1.0", null)]
    [InlineData("+", null)]
    [InlineData("", null)]
    public void A_whole_number_is_read_or_null(string text, int? value) => Assert.Equal(value, Numbers.ParseInt32(Utf8(text)));

    [Theory]
    [InlineData("true", true)]
    [InlineData("0", false)]
    [InlineData("True", null)]
    public void A_boolean_is_read_or_null(string text, bool? value) => Assert.Equal(value, Numbers.ParseBoolean(Utf8(text)));

    [Theory]
    [InlineData("2028-02-29T23:59:59+09:00", "2028-02-29T23:59:59.0000000+09:00")]
    [InlineData("2027-01-02T03:04:05Z", "2027-01-02T03:04:05.0000000+00:00")]
    [InlineData("2027-01-02T03:04:05.123456789-03:30", "2027-01-02T03:04:05.1234567-03:30")]
    [InlineData("2027-12-31T24:00:00+09:00", "2028-01-01T00:00:00.0000000+09:00")]
    [InlineData("2027-12-31T24:00:01+09:00", null)]
    [InlineData("2027-02-29T00:00:00+09:00", null)]
    [InlineData("2100-02-29T00:00:00Z", null)]
    [InlineData("2027-13-01T00:00:00Z", null)]
    [InlineData("2027-01-00T00:00:00Z", null)]
    [InlineData("2027-01-02T03:60:05Z", null)]
    [InlineData("2027-01-02T03:04:60Z", null)]
    [InlineData("2027-01-02T03:04:0:Z", null)]
    [InlineData("2027-01-02T03:04:05", null)]
    [InlineData("2027-01-02T03:04:05.Z", null)]
    [InlineData("2027-01-02T03:04:05+14:01", null)]
    [InlineData("2027-01-02 03:04:05Z", null)]
    [InlineData("0001-01-01T00:00:00+09:00", null)]
    [InlineData("9999-12-31T24:00:00Z", null)]
    public void A_time_keeps_its_offset_or_is_null(string text, string? time) =>
        Assert.Equal(time, Times.Parse(Utf8(text))?.ToString("O"));

    [Fact]
    public void Any_time_reads_back_as_the_framework_writes_it() =>
        Gen.Select(
            Gen.Long[86_400, 315_537_000_000],
            Gen.OneOf(Gen.Const(540), Gen.Const(0), Gen.Int[-840, 840]),
            (seconds, minutes) => new DateTimeOffset(seconds * TimeSpan.TicksPerSecond, TimeSpan.FromMinutes(minutes)))
            .Sample(
                time => Times.Parse(Utf8(XmlConvert.ToString(time)))?.EqualsExact(time) == true,
                seed: "0000000000jm",
                iter: 20_000);

    [Fact]
    public void Every_month_starts_and_ends_where_the_framework_says() => Assert.Empty(
        from year in Enumerable.Range(1, 9999)
        from month in Enumerable.Range(1, 12)
        let last = DateTime.DaysInMonth(year, month)
        from day in new[] { 1, last, last + 1 }
        let text = FormattableString.Invariant($"{year:D4}-{month:D2}-{day:D2}T00:00:00Z")
        where Times.Parse(Utf8(text))?.UtcDateTime != (day > last ? null : new DateTime(year, month, day))
        select text);

    [Theory]
    [InlineData("PT3H", 0, "03:00:00")]
    [InlineData("P1M", 1, "00:00:00")]
    [InlineData("PT1M", 0, "00:01:00")]
    [InlineData("-P1Y2M3DT4H5M6.5S", -14, "-3.04:05:06.5000000")]
    [InlineData("PT0S", 0, "00:00:00")]
    public void A_duration_keeps_months_apart(string text, int months, string time)
    {
        IsoDuration? duration = IsoDuration.Parse(Utf8(text));
        Assert.Equal(new IsoDuration(months, TimeSpan.Parse(time, CultureInfo.InvariantCulture)), duration);
        Assert.Equal((text, months == 0), (duration.ToString(), duration?.ToTimeSpan() is not null));
    }

    [Theory]
    [InlineData("P")]
    [InlineData("P1DT")]
    [InlineData("P1H")]
    [InlineData("PT1S1M")]
    [InlineData("P1.5D")]
    [InlineData("P1")]
    [InlineData("P999999999D")]
    public void A_malformed_duration_is_null(string text) => Assert.Null(IsoDuration.Parse(Utf8(text)));

    [Fact]
    public void A_month_is_added_by_the_calendar_of_the_start()
    {
        var start = new DateTimeOffset(2027, 2, 1, 0, 0, 0, TimeSpan.FromHours(9));
        Assert.Equal(
            new DateTimeOffset(2027, 3, 1, 6, 0, 0, start.Offset), new IsoDuration(1, TimeSpan.FromHours(6)).AddTo(start));
        Assert.Null(new IsoDuration(int.MaxValue, default).AddTo(start));
    }
}
