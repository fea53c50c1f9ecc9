using JmaFast.Elements;
using JmaFast.Information;

namespace JmaFast;

/// <summary>A time, with how far it can be trusted.</summary>
/// <param name="Value">The time; null when it is absent, nil or malformed.</param>
/// <param name="Precision">The finest part that is significant; <c>Unknown</c> when the telegram does not say.</param>
/// <param name="IsApproximate">Whether the telegram says "about" (頃).</param>
/// <param name="Width">The length of the period that the time stands for, if it has one.</param>
public readonly record struct QualifiedTime(DateTimeOffset? Value, DateTimePrecision Precision, bool IsApproximate, IsoDuration? Width)
{
    internal static QualifiedTime Of(Head head)
    {
        Utf8Text doubt = head.TargetDTDubious;
        DateTimePrecision precision =
            doubt == "年頃"u8 ? DateTimePrecision.Year
            : doubt == "月頃"u8 ? DateTimePrecision.Month
            : doubt == "日頃"u8 ? DateTimePrecision.Day
            : doubt == "時頃"u8 ? DateTimePrecision.Hour
            : doubt == "分頃"u8 ? DateTimePrecision.Minute
            : doubt == "秒頃"u8 ? DateTimePrecision.Second
            : DateTimePrecision.Unknown;
        return new(head.TargetDateTime, precision, !doubt.IsEmpty, head.TargetDuration);
    }
}
