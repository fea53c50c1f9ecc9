using System.Diagnostics;
using JmaFast.Alerts;
using JmaFast.CompilerServices;
using JmaFast.Meteorology;
using JmaFast.Places;

namespace JmaFast;

/// <summary>One weather warning or advisory in one municipality.</summary>
[DebuggerDisplay("{AreaName} {KindName} {State}")]
public readonly ref struct WeatherWarning : IAlertItem<WeatherWarning>
{
    private readonly ViewList<Warning>.Enumerator _blocks;
    private readonly ViewList<Item>.Enumerator _items;
    private readonly ViewList<Kind>.Enumerator _kinds;

    // It comes after all the kinds of its item, so it is looked up once for them all.
    private readonly Area _area;

    // The place in the headline, which is read when the body lists no municipalities, as in VPNO50.
    private readonly HeadlineItem _headline;
    private readonly WarningScheme _scheme;

    private WeatherWarning(
        ViewList<Warning>.Enumerator blocks,
        ViewList<Item>.Enumerator items,
        ViewList<Kind>.Enumerator kinds,
        Area area,
        HeadlineItem headline,
        WarningScheme scheme)
    {
        _blocks = blocks;
        _items = items;
        _kinds = kinds;
        _area = area;
        _headline = headline;
        _scheme = scheme;
    }

    /// <summary>
    /// The element, with its forecast quantities and notes. It is absent in an emergency warning notice, which has no body.
    /// </summary>
    public Kind Source => _kinds.Current;

    /// <summary>The municipality's name.</summary>
    public Utf8Text AreaName => Source.Exists ? _area.Name : _headline.AreaName;

    /// <summary>The municipality's code.</summary>
    public Utf8Text AreaCode => Source.Exists ? _area.Code : _headline.AreaCode;

    /// <summary>The municipality's prefecture; empty when that is not known.</summary>
    public PrefectureSet Prefectures => PlaceCodes.OfWeatherPlace(AreaCode);

    /// <summary>The kind of warning.</summary>
    public WeatherWarningCode Kind => WeatherWarningCode.FromUtf8(KindCode.Span);

    /// <summary>
    /// The kind's code as written. A landslide alert (VXWW50) gives 49, the code that its warning has in the other telegrams.
    /// </summary>
    public Utf8Text KindCode => _scheme.IsLandslide ? ForLandslide("49"u8) : WrittenCode;

    /// <summary>The telegram's own name for the kind. A landslide alert gives the name of its warning.</summary>
    public Utf8Text KindName
    {
        get
        {
            if (_scheme.IsLandslide)
            {
                return ForLandslide(_scheme.LandslideName);
            }

            return Source.Exists ? Source.Name : _headline.Name;
        }
    }

    /// <summary>The hazards that a heavy rain warning is for: 土砂災害, 浸水害 or both.</summary>
    public Utf8Text Condition
    {
        get
        {
            if (Source.Exists)
            {
                return Source.Condition;
            }

            return _scheme.IsLandslide ? default : _headline.Condition;
        }
    }

    /// <summary>
    /// How grave it is. A plain warning that the telegram's notice puts at level 4 is <see cref="WarningRank.Danger"/>.
    /// </summary>
    public WarningRank Rank => _scheme.RankOf(this);

    /// <summary>
    /// The alert level, 2 to 5; null for a kind that has none, and where the telegram cannot tell. Before May 2026 it
    /// is the level that the kind corresponds to.
    /// </summary>
    /// <remarks>
    /// Since May 2026, VPWW53 and VPWW54 write level 4 as a plain warning, so null there means level 3 or higher.
    /// </remarks>
    public int? Level => _scheme.LevelOf(this);

    /// <summary>What this telegram does to it; unknown in an emergency warning notice, which does not say.</summary>
    public WeatherWarningState State => _scheme.IsLandslide ? LandslideState : WeatherWarningState.FromUtf8(Source.Status.Span);

    /// <summary>Whether it is in force: always, unless the telegram lifts it or says that there is none.</summary>
    public bool IsInForce =>
        (Source.Exists || _headline.Block.Exists)
        && State is not (WeatherWarningState.Lifted or WeatherWarningState.None)
        && Kind != WeatherWarningCode.Lifted;

    private Utf8Text WrittenCode => Source.Exists ? Source.Code : _headline.Code;

    // The code decides: 0 is none, 1 is lifted, and 3 is in force whatever the status says.
    private WeatherWarningState LandslideState
    {
        get
        {
            if (WrittenCode == "0"u8)
            {
                return WeatherWarningState.None;
            }

            if (WrittenCode == "1"u8)
            {
                return WeatherWarningState.Lifted;
            }

            return WeatherWarningState.FromUtf8((Source.Exists ? Source.Status : _headline.Condition).Span) is var stated
                && (WrittenCode != "3"u8 || stated < WeatherWarningState.Lifted)
                ? stated
                : WeatherWarningState.Unknown;
        }
    }

    static bool IAlertItem<WeatherWarning>.MoveNext(scoped ref WeatherWarning item)
    {
        var blocks = item._blocks;
        var items = item._items;
        var kinds = item._kinds;
        Area area = item._area;
        HeadlineItem headline = item._headline;
        while (!kinds.MoveNext())
        {
            if (items.MoveNext())
            {
                kinds = items.Current.Kind.GetEnumerator();
                area = items.Current.Area;
            }
            else if (blocks.MoveNext())
            {
                items = IsMunicipal(blocks.Current.Type) ? blocks.Current.Item.GetEnumerator() : default;
            }
            else if (!HeadlineItem.MoveNext(ref headline))
            {
                return false;
            }
            else if (IsMunicipal(headline.Block))
            {
                break;
            }
        }

        item = new(blocks, items, kinds, area, headline, item._scheme);
        return true;
    }

    internal static AlertList<WeatherWarning> In(Report report, WarningScheme scheme)
    {
        ViewList<Warning> blocks = report.Body.Meteorology.Warning;
        foreach (Warning block in blocks)
        {
            if (IsMunicipal(block.Type))
            {
                return new(new(blocks.GetEnumerator(), default, default, default, default, scheme));
            }
        }

        return new(new(default, default, default, default, HeadlineItem.BeforeFirst(report.Head.Headline), scheme));
    }

    private static bool IsMunicipal(Utf8Text block) => block.EndsWith("（市町村等）"u8) || block == "土砂災害警戒情報"u8;

    private Utf8Text ForLandslide(ReadOnlySpan<byte> text) =>
        State == WeatherWarningState.None ? default : (Source.Exists ? _blocks.Current.Type : _headline.Block).Part(text);
}
