using System.Text;
using JmaFast.Places;

namespace JmaFast;

/// <summary>
/// Says whether a telegram concerns a place. In doubt it does, and whoever was shown a warning is also shown its end.
/// </summary>
public static class TelegramPlaces
{
    /// <summary>
    /// Whether a place that the telegram warns or reports on lies in one of these prefectures. The epicentre does not count.
    /// </summary>
    /// <remarks>
    /// It is also true for a cancellation, for the end of a tsunami warning, for a report that <see cref="Report.IsHeaderOnly"/>,
    /// and for a telegram that names no such place, or one whose prefecture is not known. An empty set stands for the whole
    /// country. It does not allocate.
    /// </remarks>
    public static bool Concerns(this Report report, PrefectureSet prefectures) =>
        prefectures.IsEmpty || new Bulletin(report).IsCancellation || report.IsHeaderOnly || EndsTsunamiWarning(report)
        || (NamedPrefectures.In(report) is var named && (named.HasUnknown || named.Known.Concerns(prefectures)));

    /// <summary>
    /// The known prefectures of the places that the telegram warns or reports on. The epicentre does not count.
    /// </summary>
    /// <remarks>
    /// Use it to search an archive. To choose what goes on air use <see cref="Concerns"/>, because this set is empty for a
    /// cancellation and for a warning that names no place. It does not allocate.
    /// </remarks>
    public static PrefectureSet GetPrefectures(this Report report) => NamedPrefectures.In(report).Known;

    /// <summary>
    /// Whether the telegram names this code of an area, municipality, station, coast, river or volcano, or may
    /// end a warning there.
    /// </summary>
    /// <remarks>It is also true for a cancellation, and for a report that <see cref="Report.IsHeaderOnly"/>.</remarks>
    public static bool ConcernsArea(this Report report, string code)
    {
        ArgumentNullException.ThrowIfNull(code);
        byte[] bytes = Encoding.UTF8.GetBytes(code);
        return new Bulletin(report).IsCancellation
            || report.IsHeaderOnly
            || Names(report.AsElement(), bytes)
            || MayEndWarningIn(report, bytes);
    }

    /// <summary>Whether a place below the element has this code. It reads the older formats too.</summary>
    internal static bool Names(TelegramElement element, ReadOnlySpan<byte> code)
    {
        bool isPlace = element.Name is var name
            && (name.EndsWith("Area"u8) || name.EndsWith("Station"u8) || name == "Pref"u8 || name == "City"u8);
        foreach (TelegramElement child in element.Children)
        {
            bool isCode = isPlace
                && (child.Name.EndsWith("Code"u8) || child.Name.EndsWith("CodeList"u8))
                && child.Name != "MarkCode"u8
                && child.Name != "ReduceCode"u8;
            if (isCode ? new TextList(child.Text).Contains(code) : Names(child, code))
            {
                return true;
            }
        }

        // The XML of 2003 has its codes in attributes.
        return element.Name == "area"u8 && new TextList(element.Attribute("code"u8)).Contains(code);
    }

    // These telegrams end a warning without repeating the places that it named.
    private static bool MayEndWarningIn(Report report, ReadOnlySpan<byte> code)
    {
        // An emergency warning notice lists what is still in force, so a municipality that it leaves out may just
        // have left that grade.
        if (report.Kind == TelegramKind.EmergencyWarningNotice)
        {
            foreach (HeadlineItem item in new Bulletin(report).Items)
            {
                if (code.Length is 6 or 7 && item.AreaCode.StartsWith(code[..2]))
                {
                    return true;
                }
            }
        }

        // A flood's lifting names the river alone: no municipality and no station. Their codes have 5 or 7
        // digits, and 15 or more.
        if (FloodAlert.TryRead(report, out FloodAlert flood) && flood.Kind is FloodCode.Lifted or FloodCode.AdvisoryAfterWarning)
        {
            PrefectureSet prefectures = flood.Prefectures;
            return code.Length >= 15 ? flood.AreaCode.Length >= 8 && code.StartsWith(flood.AreaCode.Span[..6])
                : code.Length is >= 5 and <= 7 && (prefectures.IsEmpty || prefectures.Overlaps(PlaceCodes.Leading(code)));
        }

        // A tsunami's lifting names no gauge and no group of coasts.
        if (TsunamiAlert.TryRead(report, out TsunamiAlert tsunami) && code.Length is 3 or 5)
        {
            PrefectureSet prefectures = PlaceCodes.OfTsunamiPlace(code);
            foreach (TsunamiForecast coast in tsunami.Forecasts)
            {
                if (IsLifted(coast)
                    && (prefectures.IsEmpty ? code.StartsWith(coast.Code.Span) : coast.Prefectures.Overlaps(prefectures)))
                {
                    return true;
                }
            }

            return !prefectures.IsEmpty && EndsTsunamiWarning(report);
        }

        return false;
    }

    // The last lifting can leave out a coast that had only a forecast, so it concerns every coast.
    private static bool EndsTsunamiWarning(Report report) =>
        TsunamiAlert.TryRead(report, out TsunamiAlert tsunami)
        && tsunami.MaxLevel < TsunamiLevel.Advisory
        && tsunami.Forecasts.Any(IsLifted);

    private static bool IsLifted(TsunamiForecast coast) =>
        coast.Level == TsunamiLevel.Lifted || coast.Kind is TsunamiCode.ForecastAfterAdvisory or TsunamiCode.ForecastAfterWarning
        || (coast.Level < TsunamiLevel.Advisory && coast.PreviousLevel >= TsunamiLevel.Advisory);
}
