using System.Buffers;
using System.Text;
using System.Text.Json;
using JmaFast.Validation;

namespace JmaFast.Checks;

/// <summary>Once a telegram has parsed, nothing that reads it may throw.</summary>
internal static class ReportCheck
{
    private static readonly Action<Report> WalkViews = PropertyWalker.For<Report>();
    private static readonly Action<Bulletin> WalkBulletin = PropertyWalker.For<Bulletin>();
    private static readonly Action<Report> WalkAlerts = PropertyWalker.ForAlerts();

    public static void ReadEverything(Report report)
    {
        WalkViews(report);
        WalkBulletin(new Bulletin(report));
        WalkAlerts(report);
        ReadMarkup(report.AsElement());
        RequireFindings(report.AsElement());
        string json = report.ToJson();
        RequireJson(json);
        Claim.Same(JsonByWriter(report), json);
        Telegram owned = report.ToOwned();
        Claim.Same(json, owned.Report.ToJson());

        var tracker = new TelegramTracker();
        tracker.Track(report);
        tracker.Track(owned);
    }

    /// <summary>Requires one line of valid JSON without repeated keys or control characters.</summary>
    public static void RequireJson(string json)
    {
        JsonDocument.Parse(json, new JsonDocumentOptions { AllowDuplicateProperties = false, MaxDepth = 256 }).Dispose();
        Claim.That(!json.Any(char.IsControl), json);
    }

    /// <summary>
    /// Requires each finding of validation to have a place, and to be safe to print, and the quick screen to hide none.
    /// </summary>
    public static void RequireFindings(TelegramElement root)
    {
        TelegramFindings findings = root.Validate();
        Claim.Same(Validator.Run(root, 10_000, usesScreen: false).ToString(), findings.ToString());
        foreach (TelegramFinding finding in findings)
        {
            Claim.That(
                finding is { Line: > 0, Column: > 0, Path: ['/', ..] } && !finding.ToString().Any(char.IsControl), finding);
        }
    }

    // Any other depth limit than the default makes each token go through the framework's writer.
    private static string JsonByWriter(Report report)
    {
        var output = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(output, TelegramJson.WriterOptions with { MaxDepth = 999 }))
        {
            report.WriteJson(writer);
        }

        return Encoding.UTF8.GetString(output.WrittenSpan);
    }

    private static void ReadMarkup(TelegramElement element)
    {
        // Typed members are found through summary bits, which must hide nothing that is there.
        foreach (TelegramAttribute attribute in element.Attributes)
        {
            Claim.That(
                !attribute.IsKnown
                || (element.Node.AttributeText(attribute.Node.Member) is { Exists: true } text && text == attribute.Value));
        }

        foreach (TelegramElement child in element.Children)
        {
            Claim.That(
                !child.IsKnown
                || (element.Node.Child(child.Node.Member) is { Exists: true } first && first.RowNumber <= child.Node.RowNumber));
            Claim.That(child.Xml is [(byte)'<', .., (byte)'>']);
            ReadMarkup(child);
        }
    }
}
