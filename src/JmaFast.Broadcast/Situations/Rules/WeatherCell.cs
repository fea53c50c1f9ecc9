namespace JmaFast.Broadcast;

/// <summary>
/// The cells of one municipality. Each holds the newest statement from one kind of telegram, even if that says "nothing".
/// </summary>
internal enum WeatherCell
{
    // VPWW55 to 61. The digest, VPWS50, writes to these too.
    Rain,
    Landslide,
    Surge,
    Storm,
    Waves,
    Snow,
    OtherAdvisories,

    /// <summary>The kinds in a digest that none of those seven is known to issue.</summary>
    Unclassified,

    /// <summary>VPWW50, which writes an emergency warning as a plain one.</summary>
    OlderWithoutEmergency,

    /// <summary>VPWW53.</summary>
    Older,

    /// <summary>VPWW54.</summary>
    OlderH27,

    /// <summary>VPNO50, which lists only emergency warnings.</summary>
    EmergencyNotice,

    /// <summary>VXWW50, the level 4 landslide warning.</summary>
    LandslideAlert,
}

/// <summary>Finds the cell of a kind of telegram.</summary>
internal static class WeatherCells
{
    public const int Count = (int)WeatherCell.LandslideAlert + 1;

    public static WeatherCell Of(TelegramKind kind) => kind switch
    {
        TelegramKind.HeavyRainWarning => WeatherCell.Rain,
        TelegramKind.LandslideWarning => WeatherCell.Landslide,
        TelegramKind.StormSurgeWarning => WeatherCell.Surge,
        TelegramKind.StormWarning => WeatherCell.Storm,
        TelegramKind.HighWaveWarning => WeatherCell.Waves,
        TelegramKind.HeavySnowWarning => WeatherCell.Snow,
        TelegramKind.OtherAdvisories => WeatherCell.OtherAdvisories,
        TelegramKind.WeatherWarning => WeatherCell.OlderWithoutEmergency,
        TelegramKind.WeatherWarningWithEmergency => WeatherCell.Older,
        TelegramKind.WeatherWarningH27 => WeatherCell.OlderH27,
        TelegramKind.EmergencyWarningNotice => WeatherCell.EmergencyNotice,
        TelegramKind.LandslideAlert => WeatherCell.LandslideAlert,
        _ => WeatherCell.Unclassified,
    };
}
