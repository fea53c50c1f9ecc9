using System.Text.Json;

namespace JmaFast.Checks;

/// <summary>Once a telegram has parsed, nothing that reads it may throw.</summary>
internal static class ReportCheck
{
    public static void ReadEverything(Report report)
    {
        ValueSink values = new(), ownedValues = new();
        ViewWalker.Walk(report, values);
        ViewWalker.Walk(report.ToOwned().Report, ownedValues);
        Require.Same(values.Sum, ownedValues.Sum);
        RequireJson(report.ToJson());
        ReadMarkup(report.AsElement());
    }

    /// <summary>Requires one line of valid JSON without repeated keys or control characters.</summary>
    public static void RequireJson(string json)
    {
        JsonDocument.Parse(json, new JsonDocumentOptions { AllowDuplicateProperties = false, MaxDepth = 256 }).Dispose();
        Require.That(!json.Any(char.IsControl), json);
    }

    private static void ReadMarkup(TelegramElement element)
    {
        foreach (TelegramElement child in element.Children)
        {
            Require.That(child.Xml is [(byte)'<', .., (byte)'>']);
            ReadMarkup(child);
        }
    }
}
