using System.Diagnostics;
using JmaFast.Alerts;
using JmaFast.CompilerServices;
using JmaFast.Volcanology;

namespace JmaFast;

/// <summary>What a volcanic telegram says of one volcano, municipality or sea area.</summary>
[DebuggerDisplay("{Name} {KindName}")]
public readonly ref struct VolcanicItem : IAlertItem<VolcanicItem>
{
    private readonly VolcanicCursor _cursor;
    private readonly bool _volcanoes;

    private VolcanicItem(VolcanicCursor cursor, bool volcanoes)
    {
        _cursor = cursor;
        _volcanoes = volcanoes;
    }

    /// <summary>The element, with every value as written.</summary>
    public Item Source => _cursor.Item;

    /// <summary>The place's name.</summary>
    public Utf8Text Name => _cursor.Area.Name;

    /// <summary>The place's code.</summary>
    public Utf8Text Code => _cursor.Area.Code;

    /// <summary>The prefectures that the place lies in; empty when that is not known.</summary>
    public PrefectureSet Prefectures => _cursor.Prefectures;

    /// <summary>A volcano's position and height.</summary>
    public GeoPoint? Position => _cursor.Area.Coordinate.Point;

    /// <summary>The name of the crater, if one is given.</summary>
    public Utf8Text CraterName => _cursor.Area.CraterName;

    /// <summary>
    /// The warning, forecast or phenomenon. For an ash forecast of 2026 it is the older kind that covers <see cref="AshKind"/>.
    /// </summary>
    public VolcanicCode Kind => Read(Source.Kind);

    /// <summary>The telegram's own name for it.</summary>
    public Utf8Text KindName => Source.Kind.Name;

    /// <summary>What an ash forecast of 2026 (火山灰予報) says of the place; unknown in any other telegram.</summary>
    public AshForecastCode AshKind => IsInAshForecast ? AshForecastCode.FromUtf8(Source.Kind.Code.Span) : AshForecastCode.Unknown;

    /// <summary>The least depth of ash that such a forecast expects; null when it gives none.</summary>
    public double? MinAshDepthMm => AshKind.MinDepthMicrometres / 1000.0;

    /// <summary>The warning or forecast before this telegram.</summary>
    public VolcanicCode PreviousKind => Read(Source.LastKind);

    /// <summary>The volcanic alert level, 1 to 5; null for a volcano that has no levels, and for other places.</summary>
    public int? AlertLevel => Kind.AlertLevel;

    /// <summary>Whether a warning is in force. For an unknown code, the kind's name says.</summary>
    public bool IsWarning =>
        Change != "解除"u8
        && (Kind is var kind and not VolcanicCode.Unknown
            ? kind.IsWarning
            : KindName.Contains("警報"u8) && !KindName.Contains("解除"u8));

    /// <summary>How it changed: 発表, 引上げ, 継続, 引下げ, 切替 or 解除.</summary>
    public Utf8Text Change => Source.Kind.Condition;

    /// <summary>When the eruption happened.</summary>
    public QualifiedTime EventTime => Source.EventTime.EventDateTime.Time;

    // These forecasts give other meanings to the same numbers.
    private bool IsInAshForecast => _cursor.Block.StartsWith("火山灰"u8);

    static bool IAlertItem<VolcanicItem>.MoveNext(scoped ref VolcanicItem item)
    {
        for (VolcanicCursor cursor = item._cursor; cursor.MoveNext();)
        {
            if ((cursor.Item.Areas.CodeType == "火山名"u8 || cursor.Block.EndsWith("（対象火山）"u8)) == item._volcanoes)
            {
                item = new(cursor, item._volcanoes);
                return true;
            }
        }

        return false;
    }

    internal static AlertList<VolcanicItem> In(Body body, bool volcanoes) => new(new(new(body), volcanoes));

    private VolcanicCode Read(Kind kind) =>
        !IsInAshForecast ? VolcanicCode.FromUtf8(kind.Code.Span) : TelegramKind.FromUtf8(kind.Name.Span) switch
        {
            // A volcano's item is named for the telegram.
            TelegramKind.ScheduledAshForecast => VolcanicCode.ScheduledAshForecast,
            TelegramKind.DetailedAshForecast => VolcanicCode.DetailedAshForecast,
            _ => AshForecastCode.FromUtf8(kind.Code.Span).Kind,
        };
}
