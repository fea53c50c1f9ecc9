using System.Globalization;
using JmaFast.Elements;
using JmaFast.Information;

namespace JmaFast.Broadcast;

/// <summary>
/// Values in the Japanese of JMA's bulletins. Times are Japan's. A value that is absent gives an empty string, unless
/// JMA has a word for that.
/// </summary>
public static class Wording
{
    private const int RoomForArrival = 11;

    private static readonly TimeSpan Japan = TimeSpan.FromHours(9);

    private static Wordbook Words => Wordbook.Japanese;

    /// <summary>
    /// A time in Japan, in a .NET format such as <c>d日HH:mm</c>, followed by <paramref name="suffix"/>; empty for no time.
    /// </summary>
    public static string TimeOf(DateTimeOffset? time, string format = "d日HH:mm", string suffix = "") =>
        time is { UtcDateTime: var utc } && utc <= DateTime.MaxValue - Japan
            ? (utc + Japan).ToString(format, CultureInfo.InvariantCulture) + suffix
            : "";

    /// <summary>A time with no more digits than the telegram vouches for, such as 3日14時頃.</summary>
    public static string Of(TimeRecord? time) => TimeOf(
        time?.Time,
        time?.Precision switch
        {
            DateTimePrecision.Year => "yyyy年",
            DateTimePrecision.Month => "yyyy年M月",
            DateTimePrecision.Day => "M月d日",
            DateTimePrecision.Hour => "d日H時",
            _ => "d日HH:mm",
        },
        time is { IsApproximate: true } ? "頃" : "");

    /// <summary>An earthquake's time as JMA announces it, such as 18:43頃.</summary>
    public static string TimeOf(QuakeRecord quake) => TimeOf(NotNull(quake).AnnouncedTime, "H:mm", "頃");

    /// <summary>An earthquake's magnitude, such as M7.0 or M不明.</summary>
    public static string MagnitudeOf(QuakeRecord quake) => Of(new MagnitudeValue(NotNull(quake).MagnitudeState, quake.Magnitude));

    /// <summary>An earthquake's depth, such as 深さ10km or ごく浅い.</summary>
    public static string DepthOf(QuakeRecord quake) => Of(new DepthValue(NotNull(quake).Depth, quake.DepthKm));

    /// <summary>A position, such as 北緯37.5度 東経137.2度.</summary>
    public static string PositionOf(double? latitude, double? longitude) => latitude is { } north && longitude is { } east
        ? $"{Number(north < 0 ? "南緯" : "北緯", Math.Abs(north), "度", "0.0##")} "
            + $"{Number(east < 0 ? "西経" : "東経", Math.Abs(east), "度", "0.0##")}"
        : "";

    /// <summary>通常, 訓練 or 試験.</summary>
    public static string Of(Status status) => Words.StatusOf(status);

    /// <summary>発表, 訂正, 取消 or 遅延.</summary>
    public static string Of(InfoType type) =>
        type switch
        {
            InfoType.Issue => "発表",
            InfoType.Correction => "訂正",
            InfoType.Cancellation => "取消",
            InfoType.Delayed => "遅延",
            _ => "情報形態不明",
        };

    /// <summary>An intensity, to follow 震度, such as 5弱.</summary>
    public static string Of(SeismicIntensity intensity) => Words.IntensityOf(intensity);

    /// <summary>A long-period class, to follow 階級.</summary>
    public static string Of(LongPeriodClass level) => level switch
    {
        LongPeriodClass.Unknown or LongPeriodClass.Over => "不明",
        LongPeriodClass.Zero => "1未満",
        _ => level.Text,
    };

    /// <summary>A forecast of intensity, such as 5弱～5強 or 6弱程度以上.</summary>
    public static string Of(IntensityRange range) => Range(Of(range.From), Of(range.To), range.To == SeismicIntensity.Over);

    /// <summary>A forecast of the long-period class, such as 2～3.</summary>
    public static string Of(LongPeriodRange range) => Range(Of(range.From), Of(range.To), range.To == LongPeriodClass.Over);

    /// <summary>A depth, such as 深さ10km or ごく浅い.</summary>
    public static string Of(DepthValue depth) => Words.DepthOf(depth);

    /// <summary>A magnitude, always with a decimal, such as M7.0.</summary>
    public static string Of(MagnitudeValue magnitude) => Words.MagnitudeOf(magnitude);

    /// <summary>A tsunami's height, such as 10m超, 巨大 or 1.2m以上 上昇中.</summary>
    public static string Of(TsunamiHeightValue height) => Words.HeightOf(height);

    /// <summary>
    /// The height of the highest wave. A wording that the library does not know is given as the telegram has it.
    /// </summary>
    public static string HeightOf(WavesRecord waves) => Words.HeightOf(NotNull(waves));

    /// <summary>When a coast's first wave is expected, or that it has come, such as 10時20分到達予想.</summary>
    public static string ArrivalOf(TsunamiForecastRecord waves) => Words.ArrivalOf(NotNull(waves), RoomForArrival);

    /// <summary>What a gauge has observed, and when, such as 1.2m 10時25分.</summary>
    public static string ReadingOf(TsunamiObservationRecord gauge) => Words.ReadingOf(NotNull(gauge));

    /// <summary>What is in force on a coast, such as 大津波警報.</summary>
    public static string Of(TsunamiLevel level) => Words.NameOf(level);

    /// <summary>What an earthquake report says of a tsunami, to follow 津波, such as 心配なし.</summary>
    public static string Of(TsunamiOutlook outlook) => TsunamiComments.FormsOf(null, outlook, Words)[^1];

    /// <summary>
    /// What a report says of a tsunami, to follow 津波. It is more exact than the report's outlook, as in 日本への影響なし.
    /// </summary>
    public static string TsunamiOf(AlertRecord report) =>
        TsunamiComments.FormsOf(TsunamiComments.GravestOf(NotNull(report)), report.TsunamiOutlook.GetValueOrDefault(), Words)[^1];

    /// <inheritdoc cref="TsunamiOf(AlertRecord)"/>
    public static string TsunamiOf(SituationQuake quake) =>
        TsunamiComments.FormsOf(NotNull(quake).TsunamiComment, quake.TsunamiOutlook, Words)[^1];

    /// <summary>When the strong shaking reaches an area, such as 10:00:41到達予想.</summary>
    public static string ArrivalOf(EewAreaRecord area) => NotNull(area).Arrival switch
    {
        EewArrival.Expected => TimeOf(area.ArrivalTime, "HH:mm:ss", "到達予想"),
        EewArrival.Arrived => "既に到達と推測",
        EewArrival.NotPredicted => "到達予想なし",
        _ => "",
    };

    /// <summary>
    /// A warning's name. A plain warning that its telegram's notice puts at level 4 is named as the danger warning that it is.
    /// </summary>
    public static string NameOf(WarningRecord warning) =>
        NameOf(NotNull(warning).Name, warning.Code, warning.Rank == WarningRank.Danger, warning.Condition);

    /// <summary>An alert's name as it is announced, such as 大津波警報 or 噴火警報 レベル３（入山規制）.</summary>
    public static string NameOf(SituationAlert alert) => NotNull(alert) switch
    {
        { Waves.Level: not TsunamiLevel.Unknown and var level } => Of(level),
        { Hazard: Hazard.Volcano, Rank: not AlertRank.Information } => $"噴火警報 {alert.Name}".TrimEnd(),
        { Hazard: Hazard.Megaquake, Code: not null } => $"南海トラフ地震臨時情報（{alert.Name}）",
        _ => NameOf(alert.Name, alert.Code, alert.Rank == AlertRank.Danger, alert.Condition),
    };

    /// <summary>What happened to an alert, such as 発表, 引上げ or 解除.</summary>
    public static string Of(ChangeKind change) => change switch
    {
        ChangeKind.Issued => "発表",
        ChangeKind.Raised => "引上げ",
        ChangeKind.Lowered => "引下げ",
        ChangeKind.Lifted => "解除",
        ChangeKind.Cancelled => "取消",
        ChangeKind.Expired => "期限切れ",
        _ => "更新",
    };

    /// <summary>An amount or event of a flash bulletin, such as 約１１０ミリ.</summary>
    public static string Of(FlashReadingRecord reading) =>
        NotNull(reading).Description ?? Number("", reading.Amount, $"{reading.Unit}{reading.Condition}");

    /// <summary>A number between two words, in a .NET format, such as 25m/s.</summary>
    private static string Number(string before, double? number, string after, string format = "0.###") =>
        number is { } value ? before + value.ToString(format, CultureInfo.InvariantCulture) + after : "";

    private static string NameOf(string? name, string? code, bool isDanger, string? condition) => name switch
    {
        "大雨警報" when isDanger => condition == "土砂災害" ? "レベル４土砂災害危険警報" : "レベル４大雨危険警報",
        "高潮警報" when isDanger => "レベル４高潮危険警報",
        _ => name ?? $"種別不明 {code}".TrimEnd(),
    };

    private static string Range(string from, string to, bool isOpen)
    {
        if (isOpen && from != "不明")
        {
            return $"{from}程度以上";
        }

        return from == to ? from : $"{from}～{to}";
    }

    private static T NotNull<T>(T record)
        where T : class => record ?? throw new ArgumentNullException(nameof(record));
}
