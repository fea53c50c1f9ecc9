using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Views;

public sealed class UntypedValueTests : IDisposable
{
    private readonly TelegramParser _parser = new();

    public void Dispose() => _parser.Dispose();

    [Theory]
    [InlineData("<X> -1.5 </X>", -1.5)]
    [InlineData("<X>1&#48;</X>", 10.0)]
    [InlineData("<X>ten</X>", null)]
    [InlineData("<X><Y>1</Y></X>", null)]
    [InlineData("", null)]
    public void An_unknown_element_reads_as_a_number(string xml, double? expected) => Assert.Equal(expected, Read(xml).Number);

    [Theory]
    [InlineData("<X>2027-09-01T10:00:21+09:00</X>", "2027-09-01 01:00:21Z")]
    [InlineData("<X>2027-09-01T10:00+09:00</X>", "2027-09-01 01:00:00Z")]
    [InlineData("<X>2027-09-01T10:00:21</X>", null)]
    [InlineData("", null)]
    public void An_unknown_element_reads_as_a_time(string xml, string? expected) =>
        Assert.Equal(expected, Read(xml).Time?.ToString("u"));

    [Theory]
    [InlineData("<X>+37.5+137.2/+38.0-010.0/</X>", "37.5 137.2 World,38 -10 World")]
    [InlineData("<X datum=\"日本測地系\">+37.5+137.2/</X>", "37.5 137.2 Tokyo")]
    [InlineData("<X>north</X>", "")]
    [InlineData("", "")]
    public void An_unknown_element_reads_as_points(string xml, string expected)
    {
        var points = new List<string>();
        foreach (GeoPoint point in Read(xml).Points)
        {
            points.Add(FormattableString.Invariant($"{point.Latitude} {point.Longitude} {point.Datum}"));
        }

        Assert.Equal(expected, string.Join(',', points));
    }

    private TelegramElement Read(string xml) => _parser.Parse(Utf8(WithBody(xml))).AsElement().Child("Body"u8).Child("X"u8);
}
