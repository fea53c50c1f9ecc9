using System.IO.Compression;
using System.Text;
using System.Text.Json;
using JmaFast.Testing;

namespace JmaFast.Broadcast.Tests;

public class RecordTests
{
    private static readonly byte[] Eew = Repository.Read("samples/eew.xml");
    private static readonly JsonSerializerOptions WithoutReflection =
        new(JsonSerializerDefaults.Web) { TypeInfoResolver = AlertJson.TypeInfoResolver };
    private static readonly JsonSerializerOptions Readable =
        new(JsonSerializerDefaults.Web) { Encoder = TelegramJson.WriterOptions.Encoder };

    [Fact]
    public void Every_member_of_a_records_enum_is_named_as_the_generated_writer_expects()
    {
        string[] names =
        [
            .. from type in typeof(AlertRecord).Assembly.GetExportedTypes()
               from property in type.GetProperties()
               let valueType = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType
               where valueType.IsEnum
               from name in Enum.GetNames(valueType)
               select name,
        ];
        Assert.Contains(nameof(TelegramKind.WeatherWarningH27), names);
        Assert.All(names, name =>
            Assert.Equal(JsonNamingPolicy.CamelCase.ConvertName(name), char.ToLowerInvariant(name[0]) + name[1..]));
    }

    [Fact]
    public void The_samples_and_cases_survive_JSON() =>
        Assert.All(Repository.Samples.Concat(Cases.Files), file => AssertRoundTrip(File.ReadAllBytes(file)));

    [SharedFact]
    public void Every_telegram_of_JMA_survives_JSON() =>
        Assert.All(SharedFiles.AllTelegrams(), file => AssertRoundTrip(File.ReadAllBytes(file)));

    [Fact]
    public void Generated_telegrams_of_every_kind_survive_JSON() =>
        Gen.Select(TelegramGen.Valid(), Gen.Enum<TelegramKind>()).Sample(
            (telegram, kind) =>
            {
                var xml = System.Xml.Linq.XDocument.Load(new MemoryStream(telegram.Bytes));
                xml.Descendants().First(element => element.Name.LocalName == "Title").Value = kind.Text;
                AssertRoundTrip(Encoding.UTF8.GetBytes(xml.ToString()));
            },
            iter: 2000);

    [SharedFact]
    public void No_telegram_of_JMA_has_an_unknown_kind_and_no_warning_has_only_a_headline() =>
        Assert.All(SharedFiles.AllTelegrams(), file =>
        {
            AlertRecord alert = AlertRecord.Parse(File.ReadAllBytes(file));
            object?[] sections =
            [
                alert.Eew, alert.Earthquakes, alert.Intensity, alert.Nankai, alert.SubsequentQuake, alert.Tsunami, alert.Warnings,
                alert.Flood, alert.Tornado,
                alert.Flash, alert.Heat, alert.Timeline, alert.Volcano, alert.Ash,
            ];

            // The Tokai kinds, which ended in 2017, are prose.
            bool isExempt = alert.IsCancellation || alert.Kind == TelegramKind.EewDeliveryTest
                || (alert.Kind.ToString().StartsWith("Tokai", StringComparison.Ordinal) && alert.Sentences is not null);
            Assert.NotEqual(TelegramKind.Unknown, alert.Kind);
            Assert.True(
                isExempt
                || sections.Any(section => section is not null)
                || (alert.Hazard == Hazard.None && alert.Kind != TelegramKind.WeatherWarningTimeline));
        });

    [Fact]
    public void Bytes_a_report_and_a_telegram_give_the_same_record_which_outlives_its_parser()
    {
        AlertRecord fromReport;
        byte[] bytes = [.. Eew];
        using (var parser = new TelegramParser())
        {
            fromReport = AlertRecord.From(parser.Parse(bytes));
        }

        Array.Clear(bytes);
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(Eew);
        }

        Assert.Equal("能登半島沖", fromReport.Earthquakes![0].Name);
        Assert.Single(
            new HashSet<AlertRecord>
            {
                fromReport,
                AlertRecord.Parse(Eew),
                AlertRecord.From(Telegram.Parse(Eew)),
                AlertRecord.Parse(packed.ToArray()),
            });
    }

    [Fact]
    public void Records_differ_when_an_item_of_a_list_does_and_a_list_cannot_be_changed_from_outside()
    {
        EewRecord eew = AlertRecord.Parse(Eew).Eew!;
        List<EewAreaRecord> areas = [.. eew.Areas];
        EewRecord copy = eew with { Areas = areas };
        areas[2] = areas[2] with { To = SeismicIntensity.Seven };
        Assert.Equal(eew, copy);
        Assert.NotEqual(eew, eew with { Areas = areas });
        Assert.False(eew.Areas is ICollection<EewAreaRecord>);
    }

    [Fact]
    public void Names_and_codes_are_shared_between_records()
    {
        (EewAreaRecord first, EewAreaRecord second) =
            (AlertRecord.Parse(Eew).Eew!.Areas[0], AlertRecord.Parse(Eew).Eew!.Areas[0]);
        Assert.Same(first.Name, second.Name);
        Assert.Same(first.Code, second.Code);
    }

    [Fact]
    public void Bad_input_and_a_header_alone_are_refused_with_their_cause()
    {
        Assert.False(AlertRecord.TryParse(Eew.AsSpan(..^20), out AlertRecord? record, out TelegramError error));
        Assert.Equal((null, TelegramErrorKind.Truncated), (record, error.Kind));
        Assert.Throws<TelegramFormatException>(() => AlertRecord.Parse([]));
        using var parser = new TelegramParser();
        Assert.Contains(
            "header",
            Assert.Throws<ArgumentException>(() => AlertRecord.From(parser.ParseHeader(Eew))).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("null")]
    [InlineData("""{"status":"real"}""")]
    [InlineData("""{"eew":{"from":"8"}}""")]
    [InlineData("""{"target":{"duration":"3 hours"}}""")]
    [InlineData("""{"flood":{"prefectures":["99"]}}""")]
    [InlineData("""{"flood":{"prefectures":"17"}}""")]
    [InlineData("""{"tsunami":{"forecasts":[{"conditions":[1]}]}}""")]
    public void JSON_that_is_no_record_is_refused(string json) => Assert.Throws<JsonException>(() => AlertJson.Read(json));

    [Fact]
    public void Missing_lists_read_as_empty_and_unknown_keys_are_passed_over()
    {
        AlertRecord alert = AlertJson.Read("""{"testFlag":true,"flood":{"level":5}}"""u8);
        Assert.Equal((0, 0, 5, false), (alert.EventIds.Count, alert.Flood!.Cities.Count, alert.Flood.Level, alert.IsReal));
    }

    [Fact]
    public void The_resolver_serves_a_serializer_without_reflection()
    {
        EewRecord eew = AlertRecord.Parse(Eew).Eew!;
        Assert.StartsWith(
            """{"warning":true,"final":false,"from":"6-","to":"6+",""",
            JsonSerializer.Serialize(eew, WithoutReflection).Replace("\\u002B", "+"),
            StringComparison.Ordinal);
    }

    private static void AssertRoundTrip(byte[] telegram)
    {
        AlertRecord record = AlertRecord.Parse(telegram);
        string json = record.ToJson();
        AlertRecord read = AlertJson.Read(json);
        Assert.True(record == read && record.GetHashCode() == read.GetHashCode());

        // Equal times may differ in their offset, which the text shows.
        Assert.Equal(json, read.ToJson());
        Assert.True(
            JsonElement.DeepEquals(
                JsonElement.Parse(json), JsonSerializer.SerializeToElement(record, JsonSerializerOptions.Web)));

        // The generated writer keeps the serializer's order of keys too.
        Assert.Equal(JsonSerializer.Serialize(record, Readable), json);
    }
}
