using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Elements;
using JmaFast.Values;

namespace JmaFast;

/// <summary>How far a typhoon's winds reach from its centre, on one side or all round.</summary>
[DebuggerDisplay("{Direction} {Kilometres}")]
public readonly ref struct WindRadius : IAlertItem<WindRadius>
{
    private readonly ViewList<Axis>.Enumerator _axes;

    private WindRadius(ViewList<Axis>.Enumerator axes) => _axes = axes;

    /// <summary>The side, as a compass point such as 北東; empty for all round.</summary>
    public Utf8Text Direction => _axes.Current.Direction.FirstOrDefault().Value;

    /// <summary>The distance.</summary>
    public double? Kilometres => Radius.Value.Finite();

    private Radius Radius
    {
        get
        {
            foreach (Radius radius in _axes.Current.Radius)
            {
                if (radius.Unit == "km"u8)
                {
                    return radius;
                }
            }

            return default;
        }
    }

    static bool IAlertItem<WindRadius>.MoveNext(scoped ref WindRadius item)
    {
        for (var axes = item._axes; axes.MoveNext();)
        {
            item = new(axes);
            if (item.Radius.Condition != "なし"u8)
            {
                return true;
            }
        }

        return false;
    }

    internal static AlertList<WindRadius> In(Circle circle) => new(new(circle.Axes.Axis.GetEnumerator()));
}
