using System.ComponentModel;

namespace JmaFast.CompilerServices;

/// <summary>A view that a <see cref="ViewList{T}"/> can create.</summary>
/// <typeparam name="TSelf">The view itself.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IView<TSelf>
    where TSelf : allows ref struct
{
    /// <summary>The view of a node.</summary>
    static abstract TSelf Create(Node node);
}
