namespace JmaFast.Cli;

/// <summary>The colours of JMA's own maps. What is lifted or not known is grey, and drills and tests have a green that no level has.</summary>
internal static class Palette
{
    public static readonly Colour Neutral = new(200, 200, 203);
    public static readonly Colour White = new(242, 242, 255);
    public static readonly Colour Red = new(255, 40, 0);
    public static readonly Colour Yellow = new(250, 245, 0);
    public static readonly Colour Exercise = new(0, 215, 95);

    private static readonly Colour Purple = new(200, 0, 255);
    private static readonly Colour Orange = new(255, 170, 0);

    public static Colour Of(SeismicIntensity intensity) => intensity switch
    {
        SeismicIntensity.Seven => new(180, 0, 104),
        SeismicIntensity.SixUpper => new(165, 0, 33),
        SeismicIntensity.SixLower => Red,
        SeismicIntensity.FiveUpper => new(255, 153, 0),
        SeismicIntensity.FiveLower or SeismicIntensity.NotReceived => new(255, 230, 0),
        SeismicIntensity.Four => new(250, 230, 150),
        SeismicIntensity.Three => new(0, 65, 255),
        SeismicIntensity.Two => new(0, 170, 255),
        SeismicIntensity.One => White,
        _ => Neutral,
    };

    public static Colour Of(LongPeriodClass level) => level switch
    {
        LongPeriodClass.Four => Of(SeismicIntensity.SixUpper),
        LongPeriodClass.Three => Red,
        LongPeriodClass.Two => Of(SeismicIntensity.FiveLower),
        LongPeriodClass.One => Of(SeismicIntensity.Three),
        _ => Neutral,
    };

    public static Colour Of(TsunamiLevel level) => level switch
    {
        TsunamiLevel.MajorWarning => Purple,
        TsunamiLevel.Warning => Red,
        TsunamiLevel.Advisory => Yellow,
        TsunamiLevel.Forecast => new(128, 255, 255),
        _ => Neutral,
    };

    public static Colour Of(WarningRank rank) => rank switch
    {
        WarningRank.Emergency => new(12, 0, 12),
        WarningRank.Danger => new(170, 0, 170),
        WarningRank.Warning => Red,
        WarningRank.Advisory => new(242, 231, 0),
        _ => Neutral,
    };

    public static Colour Of(AshLevel level) => level switch
    {
        AshLevel.SevereWarning => Purple,
        AshLevel.Warning => Red,
        AshLevel.Advisory => Yellow,
        _ => Neutral,
    };

    public static Colour Of(NankaiStage stage) => stage switch
    {
        NankaiStage.MegaquakeWarning => Red,
        NankaiStage.MegaquakeAdvisory => Yellow,
        _ => Neutral,
    };

    public static Colour Of(VolcanicItem item) => item.Kind switch
    {
        VolcanicCode.Level1 or VolcanicCode.ActiveVolcano or VolcanicCode.ActiveSubmarineVolcano => White,
        _ when !item.IsWarning => Neutral,
        VolcanicCode.Level5 or VolcanicCode.ResidentialAlert or VolcanicCode.FoothillsAlert => Purple,
        VolcanicCode.Level3 or VolcanicCode.MountainDanger => Orange,
        VolcanicCode.Level2 or VolcanicCode.CraterDanger => Yellow,
        _ => Red,
    };
}
