using System.Diagnostics;
using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;
using JmaFast.Places;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>The waves that offshore readings imply for one stretch of coast.</summary>
[DebuggerDisplay("{Name}")]
public readonly ref struct TsunamiEstimate : IAlertItem<TsunamiEstimate>
{
    private readonly ViewList<TsunamiItem>.Enumerator _items;

    private TsunamiEstimate(ViewList<TsunamiItem>.Enumerator items) => _items = items;

    /// <summary>The coast's name.</summary>
    public Utf8Text Name => _items.Current.Area.Name;

    /// <summary>The coast's code.</summary>
    public Utf8Text Code => _items.Current.Area.Code;

    /// <summary>The prefectures that the coast touches; empty when that is not known.</summary>
    public PrefectureSet Prefectures => PlaceCodes.OfTsunamiPlace(Code.Span);

    /// <summary>The first wave.</summary>
    public FirstWave FirstWave => new(_items.Current.FirstHeight);

    /// <summary>The highest wave.</summary>
    public HighestWave HighestWave => new(_items.Current.MaxHeight);

    static bool IAlertItem<TsunamiEstimate>.MoveNext(scoped ref TsunamiEstimate item) => Unsafe.AsRef(in item._items).MoveNext();

    internal static AlertList<TsunamiEstimate> In(TsunamiDetail estimation) => new(new(estimation.Item.GetEnumerator()));
}
