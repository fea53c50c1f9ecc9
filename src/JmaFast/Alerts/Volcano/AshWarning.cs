using System.Diagnostics;
using JmaFast.Alerts;
using JmaFast.CompilerServices;
using JmaFast.Volcanology;

namespace JmaFast;

/// <summary>The ash warning or advisory of one prefecture or municipality.</summary>
[DebuggerDisplay("{Name} {Level}")]
public readonly ref struct AshWarning : IAlertItem<AshWarning>
{
    private readonly VolcanicCursor _cursor;
    private readonly bool _prefectures;

    private AshWarning(VolcanicCursor cursor, bool prefectures)
    {
        _cursor = cursor;
        _prefectures = prefectures;
    }

    /// <summary>The element, with every value as written.</summary>
    public Item Source => _cursor.Item;

    /// <summary>The place's name.</summary>
    public Utf8Text Name => _cursor.Area.Name;

    /// <summary>The place's code.</summary>
    public Utf8Text Code => _cursor.Area.Code;

    /// <summary>The place's prefecture; empty when that is not known.</summary>
    public PrefectureSet Prefectures => _cursor.Prefectures;

    /// <summary>What is in force.</summary>
    public AshLevel Level => AshLevel.FromUtf8(Source.Kind.Code.Span);

    /// <summary>What was in force before.</summary>
    public AshLevel PreviousLevel => AshLevel.FromUtf8(Source.LastKind.Code.Span);

    /// <summary>The telegram's own name for the level.</summary>
    public Utf8Text KindName => Source.Kind.Name;

    /// <summary>Whether it is in force: always, unless the telegram lifts it or says that there is none.</summary>
    public bool IsInForce => Source.Exists && Level != AshLevel.None && Source.Kind.Condition != "解除"u8;

    /// <summary>The depth of ash expected, in words.</summary>
    public Utf8Text Depth => Source.AshDepthCategory;

    static bool IAlertItem<AshWarning>.MoveNext(scoped ref AshWarning item)
    {
        for (VolcanicCursor cursor = item._cursor; cursor.MoveNext();)
        {
            if (cursor.Block.Contains("都道府県"u8) == item._prefectures)
            {
                item = new(cursor, item._prefectures);
                return true;
            }
        }

        return false;
    }

    internal static AlertList<AshWarning> In(Body body, bool prefectures) => new(new(new(body), prefectures));
}
