using System.ComponentModel;

namespace JmaFast.CompilerServices;

/// <summary>
/// The enumerator of a list that <see cref="ViewQuery{T, TEnumerator}"/> can filter. It is a value, so a copy keeps its place.
/// </summary>
/// <typeparam name="T">The list's items.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IViewEnumerator<T>
    where T : allows ref struct
{
    /// <summary>The current item.</summary>
    T Current { get; }

    /// <summary>Moves to the next item, if there is one.</summary>
    bool MoveNext();
}
