using System.Diagnostics;
using JmaFast.CompilerServices;

namespace JmaFast;

/// <summary>All the attributes, or all the children, of a <see cref="TelegramElement"/>.</summary>
/// <typeparam name="T"><see cref="TelegramAttribute"/> or <see cref="TelegramElement"/>.</typeparam>
[DebuggerDisplay("Count = {Count}")]
public readonly ref struct NodeList<T>
    where T : IView<T>, allows ref struct
{
    private readonly Enumerator _start;

    internal NodeList(Node parent, int firstRow, int endRow) => _start = new Enumerator(parent, firstRow, endRow);

    /// <summary>The number of items, counted on each call.</summary>
    public int Count
    {
        get
        {
            int count = 0;
            for (Enumerator items = _start; items.MoveNext();)
            {
                count++;
            }

            return count;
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

    /// <summary>The first item, or an absent one.</summary>
    public T FirstOrDefault()
    {
        Enumerator items = _start;
        items.MoveNext();
        return items.Current;
    }

    /// <summary>The items in order.</summary>
    public Enumerator GetEnumerator() => _start;

    /// <summary>Walks a <see cref="NodeList{T}"/>.</summary>
    public ref struct Enumerator : IViewEnumerator<T>
    {
        private readonly Node _parent;
        private readonly int _end;
        private int _current;
        private int _next;

        internal Enumerator(Node parent, int firstRow, int endRow)
        {
            _parent = parent;
            _next = firstRow;
            _end = endRow;
        }

        /// <summary>The current item; an absent one before the first.</summary>
        public readonly T Current => T.Create(_parent.At(_current));

        /// <summary>Moves to the next item, if there is one.</summary>
        public bool MoveNext()
        {
            if (!_parent.Exists || _next >= _end)
            {
                return false;
            }

            _current = _next;
            _next = _parent.At(_current).EndRow;
            return true;
        }
    }
}
