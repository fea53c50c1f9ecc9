using System.Diagnostics;
using JmaFast.CompilerServices;

namespace JmaFast;

/// <summary>
/// The items of an alert, in the telegram's order, however deeply it nests them. It is empty when there are none.
/// </summary>
/// <typeparam name="T">The item's view.</typeparam>
[DebuggerDisplay("Count = {Count}")]
public readonly ref struct AlertList<T>
    where T : IAlertItem<T>, allows ref struct
{
    private readonly T _beforeFirst;

    internal AlertList(T beforeFirst) => _beforeFirst = beforeFirst;

    /// <summary>The number of items, counted on each call.</summary>
    public int Count
    {
        get
        {
            int count = 0;
            for (T item = _beforeFirst; T.MoveNext(ref item);)
            {
                count++;
            }

            return count;
        }
    }

    /// <summary>Whether there is no item.</summary>
    public bool IsEmpty => !GetEnumerator().MoveNext();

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

    /// <summary>The first item, or one whose members are all absent.</summary>
    public T FirstOrDefault()
    {
        T item = _beforeFirst;
        return T.MoveNext(ref item) ? item : default!;
    }

    /// <summary>The items in order.</summary>
    public Enumerator GetEnumerator() => new(_beforeFirst);

    /// <summary>Walks an <see cref="AlertList{T}"/>.</summary>
    public ref struct Enumerator : IViewEnumerator<T>
    {
        private T _item;

        internal Enumerator(T beforeFirst) => _item = beforeFirst;

        /// <summary>The current item.</summary>
        public readonly T Current => _item;

        /// <summary>Moves to the next item, if there is one.</summary>
        public bool MoveNext() => T.MoveNext(ref _item);
    }
}
