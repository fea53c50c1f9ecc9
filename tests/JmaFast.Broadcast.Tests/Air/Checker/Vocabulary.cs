using System.Globalization;
using System.Text.RegularExpressions;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>
/// How the checker reads the pages of one language. The patterns are written here, and are not taken from the tables of words.
/// </summary>
internal sealed record Vocabulary
{
    public static Vocabulary Japanese { get; } = new()
    {
        Mark = new("^【"),
        Ending = new("解除|取消|終了|切り替え"),
        LoweredTo = new("から ?(.+)に切り替え"),
        EmergencyWarning = new("特別警報"),
        Observation = new("津波を観測"),
        Overflow = new("で氾濫発生"),
        Heights = new("高さ"),
        ListHeading = new(@"の地震 震度(\S+)"),
        TownList = new("市町村$"),
        LongPeriod = new("長周期"),
        BareQuake = new("地震がありました"),
        Hypocentre = new("震源は"),
        HighestIntensity = new(@"最大震度([^ /]+)"),
        RetractedIntensity = new(@"震度(\S+)の情報"),
        NoDanger = new("心配|影響はありません"),
        WarningsInForce = new("発表中"),
        ItemGap = " ",
        Levels = ["津波注意報", "津波警報", "大津波警報"],
        HeightWords = ["巨大", "高い", "{0}m", "{0}m超"],
        Arrivals = ["到達を確認", "到達中", "来"],
        TimeFormat = "H時mm分",
        IntensityOf = Wording.Of,
        NameOf = alert => Studio.Plain(Wording.NameOf(alert)),
        PlaceOf = alert => Studio.Plain(alert.AreaName ?? ""),
        EpicentreOf = quake => Studio.Plain(quake.Name ?? ""),
        ShakenPlaceOf = (place, _) => Studio.Plain(place.Name ?? ""),
    };

    public required Regex Mark { get; init; }

    public required Regex Ending { get; init; }

    public required Regex LoweredTo { get; init; }

    public required Regex EmergencyWarning { get; init; }

    public required Regex Observation { get; init; }

    public required Regex Overflow { get; init; }

    public required Regex Heights { get; init; }

    public required Regex ListHeading { get; init; }

    public required Regex TownList { get; init; }

    public required Regex LongPeriod { get; init; }

    public required Regex BareQuake { get; init; }

    public required Regex Hypocentre { get; init; }

    public required Regex HighestIntensity { get; init; }

    public required Regex RetractedIntensity { get; init; }

    public required Regex NoDanger { get; init; }

    public required Regex WarningsInForce { get; init; }

    public required string ItemGap { get; init; }

    /// <summary>A tsunami advisory, a warning and a major warning.</summary>
    public required string[] Levels { get; init; }

    /// <summary>Huge, high, so many metres, and over so many.</summary>
    public required string[] HeightWords { get; init; }

    /// <summary>Patterns for a first wave that has come, is arriving, and is due at once.</summary>
    public required string[] Arrivals { get; init; }

    public required string TimeFormat { get; init; }

    public required Func<SeismicIntensity, string> IntensityOf { get; init; }

    public required Func<SituationAlert, string> NameOf { get; init; }

    public required Func<SituationAlert, string> PlaceOf { get; init; }

    public required Func<QuakeRecord, string> EpicentreOf { get; init; }

    /// <summary>The name of a place that has shaken, which is a town or else an area.</summary>
    public required Func<ShakingRecord, bool, string> ShakenPlaceOf { get; init; }

    /// <summary>
    /// The names of places and warnings come from the library, because other tests hold those against JMA's files.
    /// </summary>
    public static Vocabulary EnglishWith(PlaceNames? names)
    {
        string PlaceOf(SituationAlert alert) => Studio.Plain(Language.English.PlaceOf(alert, names));
        Dictionary<(string?, string?), string> epicentres = [];
        return new()
        {
            Mark = new(@"^\[(Drill|Test)\]"),
            Ending = new("lifted|canceled|ended|[Ll]owered"),
            LoweredTo = new("[Ll]owered to (.+)"),
            EmergencyWarning = new("Emergency Warning"),
            Observation = new("Tsunami observed"),
            Overflow = new("has overflowed"),
            Heights = new(@"height|higher:|\d m\b|Huge|: High"),
            ListHeading = new("earthquake: intensity ([^,]+)"),
            TownList = new("by town$"),
            LongPeriod = new("long-period"),
            BareQuake = new("There has been an earthquake"),
            Hypocentre = new("Epicenter: "),
            HighestIntensity = new(@"max\. intensity ([^/]+)"),
            RetractedIntensity = new("report of intensity (.+) is withdrawn"),
            NoDanger = new("no tsunami danger|no damage"),
            WarningsInForce = new("are in force"),
            ItemGap = " / ",
            Levels = ["Tsunami Advisory", "Tsunami Warning", "Major Tsunami Warning"],
            HeightWords = ["Huge", "High", "{0} m", "over {0} m"],
            Arrivals = ["arrived", "arriving|, now", "at once"],
            TimeFormat = "H:mm",
            IntensityOf = intensity => Wording.Of(intensity)
                .Replace("弱以上未入電", " Lower or more (no data)", StringComparison.Ordinal)
                .Replace("弱", " Lower", StringComparison.Ordinal).Replace("強", " Upper", StringComparison.Ordinal)
                .Replace("不明", "unknown", StringComparison.Ordinal),
            NameOf = alert => Language.English.NameOf(alert, names),
            PlaceOf = PlaceOf,
            EpicentreOf = quake => epicentres[(quake.Code, quake.Name)] = epicentres.GetValueOrDefault((quake.Code, quake.Name))
                ?? EnglishOf(quake, names),
            ShakenPlaceOf = (place, isTown) => PlaceOf(new()
            {
                Hazard = isTown ? Hazard.Weather : Hazard.Eew,
                AreaCode = place.Code,
                AreaName = place.Name,
                Prefectures = place.Prefectures,
            }).Replace(" Prefecture", "", StringComparison.Ordinal).Replace(" Metropolis", "", StringComparison.Ordinal),
        };
    }

    /// <summary>The height that a coast expects, as it is announced; empty if there is none.</summary>
    public string HeightOf(SituationAlert coast) => coast.Waves switch
    {
        { Qualifier: HeightQualifier.Huge } => HeightWords[0],
        { Qualifier: HeightQualifier.High } => HeightWords[1],
        { Metres: { } metres, Qualifier: HeightQualifier.Exact } =>
            string.Format(CultureInfo.InvariantCulture, HeightWords[2], metres),
        { Metres: { } metres, Qualifier: HeightQualifier.Over } =>
            string.Format(CultureInfo.InvariantCulture, HeightWords[3], metres),
        _ => "",
    };

    /// <summary>A pattern for a coast's first wave.</summary>
    public string ArrivalOf(SituationAlert coast) => coast.Waves switch
    {
        { Arrival: TsunamiArrival.Arrived } => Arrivals[0],
        { Arrival: TsunamiArrival.Arriving } => Arrivals[1],
        { Arrival: TsunamiArrival.Imminent } => Arrivals[2],
        { ArrivalTime: { } time } => time.ToOffset(TimeSpan.FromHours(9)).ToString(TimeFormat, CultureInfo.InvariantCulture),
        _ => "",
    };

    public string TitleOf(SituationAlert alert) => (alert.Hazard, alert.Rank) switch
    {
        (Hazard.Tsunami, AlertRank.Advisory) => Levels[0],
        (Hazard.Tsunami, AlertRank.Warning) => Levels[1],
        (Hazard.Tsunami, AlertRank.Emergency) => Levels[2],
        _ => NameOf(alert),
    };

    private static string EnglishOf(QuakeRecord epicentre, PlaceNames? names)
    {
        var abroad = new SituationQuake { Code = epicentre.Code, Name = epicentre.Name, IsFarField = true };
        var layout = new CaptionOptions { Language = Language.English, Names = names, LineWidth = 100 };
        string page = Captions.Of(new SituationSnapshot { Status = Status.Normal, Earthquakes = [abroad] }, layout)[0].ToString();
        return Studio.Plain(Regex.Match(page, "Epicenter: (.+), magnitude").Groups[1].Value);
    }
}
