using JmaFast.Elements;
using JmaFast.Information;

namespace JmaFast;

/// <summary>A time, with how far it can be trusted.</summary>
/// <param name="Value">The time; null when it is absent, nil or malformed.</param>
/// <param name="Precision">The finest part that is significant; <c>Unknown</c> when the telegram does not say.</param>
/// <param name="IsApproximate">Whether the telegram says "about" (頃).</param>
/// <param name="Width">The length of the period that the time stands for, if it has one.</param>
public readonly record struct QualifiedTime(
    DateTimeOffset? Value, DateTimePrecision Precision, bool IsApproximate, IsoDuration? Width)
{
    internal static QualifiedTime Of(Head head)
    {
        Utf8Text doubt = head.TargetDTDubious;
        DateTimePrecision precision = doubt switch
        {
            _ when doubt == "年頃"u8 => DateTimePrecision.Year,
            _ when doubt == "月頃"u8 => DateTimePrecision.Month,
            _ when doubt == "日頃"u8 => DateTimePrecision.Day,
            _ when doubt == "時頃"u8 => DateTimePrecision.Hour,
            _ when doubt == "分頃"u8 => DateTimePrecision.Minute,
            _ when doubt == "秒頃"u8 => DateTimePrecision.Second,
            _ => DateTimePrecision.Unknown,
        };
        return new(head.TargetDateTime, precision, !doubt.IsEmpty, head.TargetDuration);
    }
}
