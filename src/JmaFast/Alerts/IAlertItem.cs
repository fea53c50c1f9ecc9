using System.ComponentModel;

namespace JmaFast.CompilerServices;

/// <summary>
/// An item of an <see cref="AlertList{T}"/>. It is its own cursor: it holds its place at each level of the telegram.
/// </summary>
/// <typeparam name="TSelf">The item itself.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IAlertItem<TSelf>
    where TSelf : allows ref struct
{
    /// <summary>Makes <paramref name="item"/> the next one, if there is one.</summary>
    internal static abstract bool MoveNext(scoped ref TSelf item);
}
