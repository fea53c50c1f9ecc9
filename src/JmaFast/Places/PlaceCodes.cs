namespace JmaFast.Places;

/// <summary>
/// Finds a place's prefectures from its code. Most codes hold the prefecture's two digits, and
/// <see cref="PlaceTable"/> has the rest.
/// </summary>
internal static class PlaceCodes
{
    public static PrefectureSet PrefecturesOf(PlaceKind kind, ReadOnlySpan<byte> code)
    {
        if (code.Length != kind.Digits || code.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return default;
        }

        return kind switch
        {
            PlaceKind.Prefecture or PlaceKind.Municipality or PlaceKind.IntensityStation or PlaceKind.WeatherArea =>
                Leading(code),
            PlaceKind.EewPrefecture => code[0] == '9' ? Leading(code[1..]) : default,

            // A river that a prefecture manages has that prefecture's digits. The national river systems start at 81.
            PlaceKind.River => code[0] == '8' ? PlaceTable.Find(kind, code) : Leading(code),

            // A gauge's code starts with its coast's. The table places the gauges of the coasts that several prefectures share.
            PlaceKind.TsunamiGauge => PlaceTable.Find(kind, code).Or(PlaceTable.Find(PlaceKind.Coast, code[..3])),
            _ => PlaceTable.Find(kind, code),
        };
    }

    /// <summary>The prefectures of a code whose table a <c>codeType</c> attribute names.</summary>
    public static PrefectureSet PrefecturesOf(Utf8Text codeType, Utf8Text code) =>
        PrefecturesOf(PlaceKind.FromUtf8(codeType.Span), code.Span);

    /// <summary>The prefectures of a municipality or a weather area, which the length of the code tells apart.</summary>
    public static PrefectureSet OfWeatherPlace(Utf8Text code) =>
        PrefecturesOf(code.Length == PlaceKind.WeatherArea.Digits ? PlaceKind.WeatherArea : PlaceKind.Municipality, code.Span);

    /// <summary>
    /// The prefectures of a coast or a gauge. The older telegrams list the waters near a gauge as a coast,
    /// under the gauge's code.
    /// </summary>
    public static PrefectureSet OfTsunamiPlace(ReadOnlySpan<byte> code) =>
        PrefecturesOf(code.Length == PlaceKind.Coast.Digits ? PlaceKind.Coast : PlaceKind.TsunamiGauge, code);

    /// <summary>The prefecture whose code is the first two digits.</summary>
    public static PrefectureSet Leading(ReadOnlySpan<byte> code) =>
        code is [>= (byte)'0' and <= (byte)'9', >= (byte)'0' and <= (byte)'9', ..]
            ? (Prefecture)(((code[0] - '0') * 10) + code[1] - '0')
            : default(PrefectureSet);
}
