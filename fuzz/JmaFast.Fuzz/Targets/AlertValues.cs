using System.Globalization;
using System.Security;
using System.Text.RegularExpressions;
using JmaFast.Values;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// The part of <see cref="ValuesTarget"/> for what values mean: positions, magnitudes, depths, heights, intensities and codes.
/// </summary>
internal static partial class AlertValues
{
    private const string Fields = """
        <Tsunami><Forecast><Item><Category><Kind><Code>{0}</Code></Kind></Category><FirstHeight><ArrivalTime>{0}</ArrivalTime><Condition>{1}</Condition></FirstHeight>
        <MaxHeight><jmx_eb:TsunamiHeight condition="{1}" description="{2}">{0}</jmx_eb:TsunamiHeight></MaxHeight></Item></Forecast></Tsunami>
        <Earthquake><Hypocenter><Area><jmx_eb:Coordinate datum="{1}" description="{2}">{0}</jmx_eb:Coordinate></Area></Hypocenter>
        <jmx_eb:Magnitude condition="{1}" description="{2}">{0}</jmx_eb:Magnitude></Earthquake>
        <Intensity><Forecast><ForecastInt><From>{0}</From><To>{1}</To></ForecastInt><ForecastLgInt><From>{0}</From><To>{1}</To></ForecastLgInt></Forecast></Intensity>
        <Comments><ForecastComment><Code>{2}</Code></ForecastComment></Comments>
        """;

    private static readonly System.Text.CompositeFormat Body = System.Text.CompositeFormat.Parse(Fields);
    private static readonly TelegramParser Parser = new();
    private static readonly Action<Report> WalkViews = PropertyWalker.For<Report>();
    private static readonly Action<Report> WalkAlerts = PropertyWalker.ForAlerts();

    [GeneratedRegex(@"\A[ \t\r\n]*(?<angle>[+-][0-9]+(\.[0-9]*)?){2}([+-]|[ \t\r\n]*(/|\z))")]
    private static partial Regex Point { get; }

    /// <summary>Holds an ISO 6709 point against a reading by pattern, in decimal arithmetic.</summary>
    public static void CheckPoint(ReadOnlySpan<byte> bytes, string text)
    {
        CaptureCollection angles = Point.Match(text).Groups["angle"].Captures;
        (decimal? latitude, decimal? longitude) = angles.Count == 2
            ? (AngleOf(angles[0].Value, 2), AngleOf(angles[1].Value, 3))
            : default;
        if (Iso6709.TryRead(ref bytes, GeodeticDatum.Tokyo, out GeoPoint point))
        {
            Claim.That(
                latitude is { } north
                && longitude is { } east
                && Math.Abs((double)north - point.Latitude) + Math.Abs((double)east - point.Longitude) < 1e-9,
                point);
            Claim.That(point.ToWorld() is { Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 180 }, point);
        }
        else
        {
            Claim.That(latitude is not (>= -90 and <= 90) || longitude is not (>= -180 and <= 180));
        }
    }

    /// <summary>Puts up to three texts, separated by <c>|</c>, into each kind of field, and reads every view.</summary>
    public static void CheckInTelegrams(string text)
    {
        string[] parts = (SecurityElement.Escape(text) + "||").Split('|');
        string telegram = Telegrams.WithBody(string.Format(CultureInfo.InvariantCulture, Body, parts[0], parts[1], parts[2]));
        string title = (text.Length % 2) == 0 ? "緊急地震速報（警報）" : "津波警報・注意報・予報a";
        if (Parser.TryParse(Telegrams.Utf8(telegram.Replace("震度速報", title, StringComparison.Ordinal)), out Report report, out _))
        {
            Claim.That(
                Eew.TryRead(report, out _)
                || TsunamiAlert.TryRead(report, out _)
                || parts.Any(part => part.Contains("震度速報", StringComparison.Ordinal)));
            WalkViews(report);
            WalkAlerts(report);
        }
    }

    private static decimal? AngleOf(string text, int degreeDigits)
    {
        int whole = text.Split('.')[0].Length - 1;
        int sixtieths = Math.Max(whole - degreeDigits, 0);
        if (sixtieths is not (0 or 2 or 4))
        {
            return null;
        }

        int end = 1 + whole - sixtieths;
        decimal degrees = Read(sixtieths == 0 ? text[1..] : text[1..end]);
        decimal minutes = sixtieths == 0 ? 0 : Read(sixtieths == 2 ? text[end..] : text.Substring(end, 2));
        decimal seconds = sixtieths == 4 ? Read(text[(end + 2)..]) : 0;
        return minutes >= 60 || seconds >= 60 ? null : (text[0] == '-' ? -1 : 1) * (degrees + (minutes / 60) + (seconds / 3600));

        static decimal Read(string digits) => decimal.Parse(digits[..Math.Min(digits.Length, 24)], CultureInfo.InvariantCulture);
    }
}
