namespace JmaFast.Alerts;

/// <summary>
/// How one telegram's codes give alert levels. JMA changed that on 28 May 2026, and kept sending the older kinds.
/// </summary>
internal readonly ref struct WarningScheme
{
    private static readonly DateTimeOffset Change = new(2026, 5, 28, 0, 0, 0, TimeSpan.FromHours(9));

    private readonly Form _form;
    private readonly DangerNotice _notice;

    private WarningScheme(Form form, DangerNotice notice = default)
    {
        _form = form;
        _notice = notice;
    }

    private enum Form
    {
        /// <summary>VPWW50, 53, 54 and VPNO50 before the change. A kind only corresponds to a level.</summary>
        Older,

        /// <summary>The same kinds since the change. They write a level 4 warning as a plain one.</summary>
        OlderSinceChange,

        /// <summary>VPWW55 to 61 and VPWS50. Each kind carries its level.</summary>
        Levelled,

        /// <summary>VXWW50 before the change.</summary>
        Landslide,

        /// <summary>VXWW50 since the change, when its warning got a new name.</summary>
        LandslideSinceChange,
    }

    public bool IsLandslide => _form is Form.Landslide or Form.LandslideSinceChange;

    public ReadOnlySpan<byte> LandslideName => _form == Form.Landslide ? "土砂災害警戒情報"u8 : "レベル４土砂災害危険警報"u8;

    // JMA's samples of the new forms carry earlier dates, so their content counts as well as their date.
    public static WarningScheme Of(Report report)
    {
        if (report.Control.Title.Contains("（Ｒ０６）"u8))
        {
            return new(Form.Levelled);
        }

        return DangerNotice.In(report) is var notice && (notice.Exists || !IsBeforeChange(report))
            ? new(Form.OlderSinceChange, notice)
            : new(Form.Older);
    }

    public static WarningScheme Landslide(Report report) =>
        new(IsBeforeChange(report) && !report.Head.Title.Contains("レベル"u8) ? Form.Landslide : Form.LandslideSinceChange);

    public int? LevelOf(WeatherWarning warning)
    {
        if (_form == Form.Levelled || IsLandslide || warning.KindName.StartsWith("レベル"u8))
        {
            return warning.Kind.Level;
        }

        return _form == Form.Older
            ? OlderLevelOf(warning)
            : LevelSinceChangeOf(warning);
    }

    /// <summary>The kind's own rank, unless the notice puts a plain warning at level 4.</summary>
    public WarningRank RankOf(WeatherWarning warning) =>
        warning.Kind.Rank is var rank && rank == WarningRank.Warning && _form == Form.OlderSinceChange && LevelOf(warning) == 4
            ? WarningRank.Danger
            : rank;

    private static bool IsBeforeChange(Report report) => (report.Head.ReportDateTime ?? report.Control.DateTime) < Change;

    // A rain warning for flooding alone has no level, and a surge advisory that foretells a warning ranks higher.
    private static int? OlderLevelOf(WeatherWarning warning) => warning.Kind switch
    {
        WeatherWarningCode.HeavyRainWarning when warning.Condition == "浸水害"u8 => null,
        WeatherWarningCode.StormSurgeAdvisory when warning.Source.WarningNotice.Exists => 3,
        var kind => kind.OlderLevel,
    };

    private int? LevelSinceChangeOf(WeatherWarning warning) => warning.Kind switch
    {
        // A landslide's level 4 is only in VXWW50, so a warning that may be for landslides is not known to be at level 3.
        WeatherWarningCode.HeavyRainWarning => _notice.Names("大雨"u8, warning.AreaName) switch
        {
            true => 4,
            _ when _notice.Names("土砂"u8, warning.AreaName) == true => 4,
            false when warning.Condition == "浸水害"u8 => 3,
            _ => null,
        },
        WeatherWarningCode.StormSurgeWarning =>
            _notice.Names("高潮"u8, warning.AreaName) switch { true => 4, false => 3, null => null },

        // The notice names rivers, and nothing says which municipalities they bear on.
        WeatherWarningCode.FloodWarning => _notice.NamesNoRiver ? 3 : null,
        var kind => kind.Level ?? kind.OlderLevel,
    };
}
