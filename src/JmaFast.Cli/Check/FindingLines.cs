using System.Buffers;
using System.Text;

namespace JmaFast.Cli;

/// <summary>Writes one line for each finding, as a compiler does.</summary>
internal static class FindingLines
{
    /// <summary>Validates a document of any format, and says whether it is free of errors.</summary>
    public static Printer Printer { get; } = new((report, source, output) =>
        Print([report.Validate(), report.FindContradictions()], source, output))
    {
        PrintOlder = (report, source, output) => Print([report.AsElement().Validate()], source, output),
    };

    private static bool Print(TelegramFindings[] found, TelegramSource source, IBufferWriter<byte> output)
    {
        foreach (TelegramFinding finding in found.SelectMany(each => each).OrderBy(each => (each.Line, each.Column)))
        {
            string place = SafeText.Line(source.Locate(finding.Line, finding.Column));
            string severity = finding.Severity == FindingSeverity.Error ? "error" : "warning";
            Terminal.Utf8.GetBytes($"{place}: {severity}: {finding.Path}: {finding.Message}\n", output);
        }

        (int errors, int warnings) = (found.Sum(each => each.ErrorCount), found.Sum(each => each.WarningCount));
        if (errors + warnings - found.Sum(each => each.Count) is > 0 and var rest)
        {
            Terminal.Utf8.GetBytes(
                $"{SafeText.Line(source.Name)}: {rest} more are not shown; errors in all: {errors}, warnings: {warnings}.\n",
                output);
        }

        return errors == 0;
    }
}
