using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Meteorology;
using JmaFast.Values;

namespace JmaFast;

/// <summary>One weather warning or advisory in one municipality.</summary>
[DebuggerDisplay("{AreaName} {KindName} {State}")]
public readonly ref struct WeatherWarning : IAlertItem<WeatherWarning>
{
    private readonly ViewList<Warning>.Enumerator _blocks;
    private readonly ViewList<Item>.Enumerator _items;
    private readonly ViewList<Kind>.Enumerator _kinds;

    // The place in the headline, which is read when the body lists no municipalities, as in VPNO50.
    private readonly HeadlineItem _headline;
    private readonly bool _hasLevels;

    private WeatherWarning(ViewList<Warning>.Enumerator blocks, ViewList<Item>.Enumerator items, ViewList<Kind>.Enumerator kinds, HeadlineItem headline, bool hasLevels)
    {
        _blocks = blocks;
        _items = items;
        _kinds = kinds;
        _headline = headline;
        _hasLevels = hasLevels;
    }

    /// <summary>The element, with its forecast quantities and notes. It is absent in an emergency warning notice, which has no body.</summary>
    public Kind Source => _kinds.Current;

    /// <summary>The municipality's name.</summary>
    public Utf8Text AreaName => Source.Exists ? _items.Current.Area.Name : _headline.AreaName;

    /// <summary>The municipality's code.</summary>
    public Utf8Text AreaCode => Source.Exists ? _items.Current.Area.Code : _headline.AreaCode;

    /// <summary>The kind of warning.</summary>
    public WeatherWarningCode Kind => WeatherWarningCode.FromUtf8(KindCode.Span);

    /// <summary>The kind's code as written.</summary>
    public Utf8Text KindCode => Source.Exists ? Source.Code : _headline.Code;

    /// <summary>The telegram's own name for the kind.</summary>
    public Utf8Text KindName => Source.Exists ? Source.Name : _headline.Name;

    /// <summary>The hazards that a heavy rain warning is for: 土砂災害, 浸水害 or both.</summary>
    public Utf8Text Condition => Source.Exists ? Source.Condition : _headline.Condition;

    /// <summary>How grave the kind is.</summary>
    public WarningRank Rank => Kind.Rank;

    /// <summary>The alert level, 2 to 5, that the kind carries, or corresponds to in the telegrams before 2026; null for a kind that has none.</summary>
    public int? Level => Kind switch
    {
        var kind when _hasLevels || KindName.StartsWith("レベル"u8) => kind.Level,

        // Under the older scheme a rain warning for flooding alone has no level, and a surge advisory that foretells a warning ranks higher.
        WeatherWarningCode.HeavyRainWarning when Condition == "浸水害"u8 => null,
        WeatherWarningCode.StormSurgeAdvisory when Source.WarningNotice.Exists => 3,
        var kind => kind.OlderLevel,
    };

    /// <summary>What this telegram does to it; unknown in an emergency warning notice, which does not say.</summary>
    public WeatherWarningState State => WeatherWarningState.FromUtf8(Source.Status.Span);

    /// <summary>Whether it is in force: always, unless the telegram lifts it or says that there is none.</summary>
    public bool IsInForce =>
        (Source.Exists || _headline.Block.Exists) && State is not (WeatherWarningState.Lifted or WeatherWarningState.None) && Kind != WeatherWarningCode.Lifted;

    static bool IAlertItem<WeatherWarning>.MoveNext(scoped ref WeatherWarning item)
    {
        var blocks = item._blocks;
        var items = item._items;
        var kinds = item._kinds;
        HeadlineItem headline = item._headline;
        while (!kinds.MoveNext())
        {
            if (items.MoveNext())
            {
                kinds = items.Current.Kind.GetEnumerator();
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

        item = new(blocks, items, kinds, headline, item._hasLevels);
        return true;
    }

    internal static AlertList<WeatherWarning> In(Report report)
    {
        bool hasLevels = report.Control.Title.Has("（Ｒ０６）"u8);
        ViewList<Warning> blocks = report.Body.Meteorology.Warning;
        foreach (Warning block in blocks)
        {
            if (IsMunicipal(block.Type))
            {
                return new(new(blocks.GetEnumerator(), default, default, default, hasLevels));
            }
        }

        return new(new(default, default, default, HeadlineItem.BeforeFirst(report.Head.Headline), hasLevels));
    }

    private static bool IsMunicipal(Utf8Text block) => block.EndsWith("（市町村等）"u8);
}
