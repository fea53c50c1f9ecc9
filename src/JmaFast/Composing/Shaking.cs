using System.Globalization;

namespace JmaFast.Composing;

/// <summary>The intensity that is forecast or observed in one earthquake area.</summary>
internal sealed record Shaking(Coded Area, SeismicIntensity Intensity)
{
    /// <summary>The intensities that a station can measure, from 1 up.</summary>
    public static SeismicIntensity[] Scale { get; } =
    [
        .. Enum.GetValues<SeismicIntensity>()
            .Where(each => each is >= SeismicIntensity.One and <= SeismicIntensity.Seven and not SeismicIntensity.NotReceived),
    ];

    /// <summary>The towns that have this intensity.</summary>
    public IReadOnlyList<Coded> Towns { get; init; } = [];

    /// <summary>The name of a station in each of those towns, which has the town's code. Null leaves the stations out.</summary>
    public string? Station { get; init; }

    /// <summary>When the strong shaking is forecast to begin. Null means that it already has.</summary>
    public DateTimeOffset? Arrival { get; init; }

    public Prefecture Prefecture => Area.PrefectureAs(PlaceKind.QuakeArea);

    /// <summary>The area's prefecture in early warnings, which divide four prefectures further.</summary>
    public Coded EewPrefecture => int.Parse(Area.Code, CultureInfo.InvariantCulture) switch
    {
        (>= 105 and <= 110) or 119 or (>= 145 and <= 152) => new("北海道道南", "9012"),
        <= 122 => new("北海道道央", "9011"),
        <= 139 => new("北海道道北", "9013"),
        <= 199 => new("北海道道東", "9014"),
        >= 350 and <= 352 => new("東京", "9131"),
        >= 354 and <= 358 => new("伊豆諸島", "9132"),
        359 => new("小笠原", "9133"),
        >= 770 and <= 777 => new("鹿児島", "9461"),
        778 or 779 => new("奄美(群島)", "9462"),
        >= 800 and <= 802 => new("沖縄本島", "9471"),
        803 => new("大東島", "9472"),
        804 => new("宮古島", "9473"),
        >= 805 and <= 807 => new("八重山", "9474"),
        _ => new(Prefecture.JapaneseName[..^1], $"9{Prefecture.Text}0"),
    };
}
