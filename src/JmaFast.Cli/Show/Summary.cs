using System.Buffers;
using System.Text;
using JmaFast.Information;

namespace JmaFast.Cli;

/// <summary>A telegram's summary for a person.</summary>
internal static class Summary
{
    public static bool Print(Report report, TelegramSource source, IBufferWriter<byte> output)
    {
        Head head = report.Head;
        string mark = report.Control.Status == Status.Normal ? "" : $"【{report.Control.StatusText}】";
        Line($"{mark}{head.Title} ({head.InfoTypeText})  {source}");
        Line($"  {head.AsElement().Child("ReportDateTime"u8).Text}  {report.Control.PublishingOffice.Text}");
        Line($"  {head.Headline.Text}");
        Line("");
        return true;

        void Line(string text) => Terminal.Utf8.GetBytes(SafeText.Line(text).TrimEnd() + "\n", output);
    }
}
