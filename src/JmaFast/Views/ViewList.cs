using System.Diagnostics;
using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;

namespace JmaFast;

/// <summary>The occurrences of a repeated member, in the telegram's order. It is empty when there are none.</summary>
/// <typeparam name="T">The member's view.</typeparam>
[DebuggerDisplay("Count = {Count}")]
public readonly ref struct ViewList<T>
    where T : IView<T>, allows ref struct
{
    private readonly Node.Siblings _start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ViewList(Node.Siblings start) => _start = start;

    /// <summary>The number of occurrences, counted on each call.</summary>
    public int Count
    {
        get
        {
            int count = 0;
            for (Enumerator items = GetEnumerator(); items.MoveNext();)
            {
                count++;
            }

            return count;
        }
    }

    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    internal string[] DebuggerItems
    {
        get
        {
            var items = new List<string>();
            for (Node.Siblings rows = _start; rows.MoveNext();)
            {
                items.Add(rows.Current.DebuggerText);
            }

            return [.. items];
        }
    }

    private ViewQuery<T, Enumerator> Query => new(GetEnumerator());

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.Any()"/>
    public bool Any() => Query.Any();

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.Any(Func{T, bool})"/>
    public bool Any(Func<T, bool> predicate) => Query.Any(predicate);

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.All"/>
    public bool All(Func<T, bool> predicate) => Query.All(predicate);

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.FirstOrDefault(Func{T, bool})"/>
    public T FirstOrDefault(Func<T, bool> predicate) => Query.FirstOrDefault(predicate);

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.Where"/>
    public ViewQuery<T, Enumerator> Where(Func<T, bool> predicate) => Query.Where(predicate);

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.Select{TResult}(Func{T, TResult})"/>
    public List<TResult> Select<TResult>(Func<T, TResult> selector) => Query.Select(selector);

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.Select(Func{T, Utf8Text})"/>
    public List<string> Select(Func<T, Utf8Text> selector) => Query.Select(selector);

    /// <summary>The first occurrence, or an absent view.</summary>
    public T FirstOrDefault()
    {
        Node.Siblings rows = _start;
        rows.MoveNext();
        return T.Create(rows.Current);
    }

    /// <summary>The occurrences in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Enumerator GetEnumerator() => new(_start);

    /// <summary>Walks a <see cref="ViewList{T}"/>.</summary>
    public ref struct Enumerator : IViewEnumerator<T>
    {
        private Node.Siblings _rows;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal Enumerator(Node.Siblings rows) => _rows = rows;

        /// <summary>The current occurrence; an absent view before the first.</summary>
        public readonly T Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => T.Create(_rows.Current);
        }

        /// <summary>Moves to the next occurrence, if there is one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext() => _rows.MoveNext();
    }
}
