namespace JmaFast.Broadcast;

/// <summary>
/// The colours of JMA's own maps. What is lifted or not known is grey, and drills and tests have a green that no level has.
/// </summary>
public static class Palette
{
    /// <summary>The grey of what is lifted, not known, or only information.</summary>
    public static Colour Neutral { get; } = Presentation.Of("Mark", nameof(Neutral)).Colour;

    /// <summary>The green of a drill or a test.</summary>
    public static Colour DrillOrTest { get; } = Presentation.Of("Mark", nameof(DrillOrTest)).Colour;

    /// <summary>The colour of an alert of any hazard. What is only a forecast of shaking, or only information, is grey.</summary>
    public static Colour Of(SituationAlert alert) => Presentation.Of(alert).Colour;

    /// <summary>The colour of a seismic intensity.</summary>
    public static Colour Of(SeismicIntensity intensity) => Presentation.Of(intensity).Colour;

    /// <summary>The colour of a long-period class.</summary>
    public static Colour Of(LongPeriodClass level) => Presentation.Of("LongPeriod", level.ToString()).Colour;

    /// <summary>The colour of what an earthquake report says of a tsunami.</summary>
    public static Colour Of(TsunamiOutlook outlook) => Presentation.Of("Outlook", outlook.ToString()).Colour;

    /// <summary>The colour of a coast: purple, red and yellow, from a major warning down.</summary>
    public static Colour Of(TsunamiLevel level) => Presentation.Of(level).Colour;

    /// <summary>The colour of a weather, landslide or flood warning: black, purple, red and yellow, from level 5 down.</summary>
    /// <param name="rank">The warning's rank.</param>
    /// <param name="level">
    /// Its alert level, if it has one. A level of 4 or 5 has its colour even when the rank is lower, as in the older telegrams.
    /// </param>
    public static Colour Of(WarningRank rank, int? level = null) => Presentation.Of(rank, level).Colour;

    /// <summary>The colour of an ash warning.</summary>
    public static Colour Of(AshLevel level) => Presentation.Of(level).Colour;

    /// <summary>The colour of a stage in the Nankai Trough.</summary>
    public static Colour Of(NankaiStage stage) => Presentation.Of(Hazard.Megaquake, Severity.RankOf(stage)).Colour;

    /// <summary>The colour of a volcano, or of a place near it.</summary>
    /// <param name="kind">What the telegram says of it.</param>
    /// <param name="isWarning">Whether that is a warning in force.</param>
    public static Colour Of(VolcanicCode kind, bool isWarning)
    {
        if (Presentation.Find("QuietVolcano", kind.ToString()) is { } quiet)
        {
            return quiet.Colour;
        }

        Presentation? ofItsCode = kind == VolcanicCode.Unknown
            ? null
            : Presentation.Find(nameof(Hazard.Volcano), kind.ToString());
        return isWarning ? (ofItsCode ?? Presentation.Of(Hazard.Volcano, AlertRank.Warning)).Colour : Neutral;
    }
}
