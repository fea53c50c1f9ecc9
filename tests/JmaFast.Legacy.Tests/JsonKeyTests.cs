using System.Text.Json;

namespace JmaFast.Legacy.Tests;

public sealed class JsonKeyTests
{
    [Fact]
    public void Stray_text_does_not_take_the_key_of_an_attribute_named_value()
    {
        using var parser = new LegacyParser();
        string xml = Documents.Fixture("2003-forecast").Replace("<time>", "stray<time>", StringComparison.Ordinal);
        using var json =
            JsonDocument.Parse(
                parser.Parse(Documents.Utf8(xml)).AsElement().ToJson(),
                new JsonDocumentOptions { AllowDuplicateProperties = false });
        Assert.Contains("\"value\":\"2005-01-09T02:00:00Z\"", json.RootElement.GetRawText(), StringComparison.Ordinal);
        Assert.Contains("\"#text\":\"stray\"", json.RootElement.GetRawText(), StringComparison.Ordinal);
    }
}
