using System.Globalization;
using JmaFast.Elements;

namespace JmaFast.Cli;

/// <summary>Values in the words of JMA's bulletins. An absent value is empty, and times are Japan's.</summary>
internal static class Words
{
    public const string Day = "d日";
    public const string Minute = "d日HH:mm";
    public const string Second = "d日HH:mm:ss";

    private static readonly TimeSpan Japan = TimeSpan.FromHours(9);

    public static string Time(DateTimeOffset? time, string format, string after = "") =>
        time is { UtcDateTime: var utc } && utc <= DateTime.MaxValue - Japan ? (utc + Japan).ToString(format, CultureInfo.InvariantCulture) + after : "";

    /// <summary>A time with no more digits than the telegram vouches for.</summary>
    public static string Time(QualifiedTime time) => Time(
        time.Value,
        time.Precision switch
        {
            DateTimePrecision.Year => "yyyy年",
            DateTimePrecision.Month => "yyyy年M月",
            DateTimePrecision.Day => "M月d日",
            DateTimePrecision.Hour => "d日H時",
            _ => Minute,
        },
        time.IsApproximate ? "頃" : "");

    public static string Number(string before, double? number, string after, string format = "0.###") =>
        number is { } value ? before + value.ToString(format, CultureInfo.InvariantCulture) + after : "";

    public static string Join(params string[] words) => string.Join(' ', words.Where(word => word != ""));

    public static string Or(this string text, string otherwise) => text != "" ? text : otherwise;

    public static string Position(GeoPoint? position) => position is not { } point ? "" : Join(
        Number(point.Latitude < 0 ? "南緯" : "北緯", Math.Abs(point.Latitude), "度", "0.0##"),
        Number(point.Longitude < 0 ? "西経" : "東経", Math.Abs(point.Longitude), "度", "0.0##"));

    public static string Of(SeismicIntensity intensity) => intensity switch
    {
        SeismicIntensity.Unknown or SeismicIntensity.Over => "不明",
        SeismicIntensity.NotReceived => "5弱以上未入電",
        _ => intensity.Text.Replace('-', '弱').Replace('+', '強'),
    };

    public static string Of(LongPeriodClass level) => level switch
    {
        LongPeriodClass.Unknown or LongPeriodClass.Over => "不明",
        LongPeriodClass.Zero => "1未満",
        _ => level.Text,
    };

    public static string Of(IntensityRange range) => Range(Of(range.From), Of(range.To), range.To == SeismicIntensity.Over);

    public static string Of(LongPeriodRange range) => Range(Of(range.From), Of(range.To), range.To == LongPeriodClass.Over);

    public static string Of(DepthValue depth) => depth.Kind switch
    {
        DepthKind.VeryShallow => "ごく浅い",
        DepthKind.AtLeast => Number("深さ", depth.Kilometres, "km以上"),
        _ => Number("深さ", depth.Kilometres, "km").Or("深さ不明"),
    };

    public static string Of(MagnitudeValue magnitude) => magnitude.State == MagnitudeState.Above8 ? "M8を超える巨大地震" : Number("M", magnitude.Value, "", "0.0#").Or("M不明");

    public static string Of(TsunamiHeightValue height) => Join(
        height.Qualifier switch
        {
            HeightQualifier.Huge => "巨大",
            HeightQualifier.High => "高い",
            HeightQualifier.Exact => Number("", height.Metres, "m"),
            HeightQualifier.Over => Number("", height.Metres, "m超"),
            HeightQualifier.AtLeast => Number("", height.Metres, "m以上"),
            HeightQualifier.Below => Number("", height.Metres, "m未満"),
            _ => "",
        },
        height.IsRising ? "上昇中" : "");

    private static string Range(string from, string to, bool isOpen) => isOpen && from != "不明" ? $"{from}程度以上" : from == to ? from : $"{from}～{to}";
}
