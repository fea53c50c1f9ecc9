using JmaFast.CompilerServices;

namespace JmaFast;

/// <summary>
/// The items of a list that meet a condition. Views cannot be used with LINQ, so the lists have its commonest methods themselves.
/// </summary>
/// <remarks>
/// <c>Where</c>, <c>Any</c>, <c>All</c> and <c>FirstOrDefault</c> allocate nothing, unless the lambda captures a variable or one
/// <c>Where</c> follows another. <c>Select</c> runs at once and gives a list, which outlives the telegram and works with LINQ.
/// </remarks>
/// <typeparam name="T">The items.</typeparam>
/// <typeparam name="TEnumerator">The list's enumerator.</typeparam>
public readonly ref struct ViewQuery<T, TEnumerator>
    where T : allows ref struct
    where TEnumerator : IViewEnumerator<T>, allows ref struct
{
    private readonly TEnumerator _items;
    private readonly Func<T, bool>? _condition;

    internal ViewQuery(TEnumerator items, Func<T, bool>? condition = null)
    {
        _items = items;
        _condition = condition;
    }

    /// <summary>The number of items.</summary>
    public int Count()
    {
        int count = 0;
        for (Enumerator items = GetEnumerator(); items.MoveNext();)
        {
            count++;
        }

        return count;
    }

    /// <summary>Whether there is an item.</summary>
    public bool Any() => GetEnumerator().MoveNext();

    /// <summary>Whether any item meets the condition.</summary>
    public bool Any(Func<T, bool> predicate) => HasItemFor(predicate, result: true);

    /// <summary>Whether every item meets the condition. It is true when there is no item.</summary>
    public bool All(Func<T, bool> predicate) => !HasItemFor(predicate, result: false);

    /// <summary>The first item, or an absent one.</summary>
    public T FirstOrDefault()
    {
        Enumerator items = GetEnumerator();
        return items.MoveNext() ? items.Current : default!;
    }

    /// <summary>The first item that meets the condition, or an absent one.</summary>
    public T FirstOrDefault(Func<T, bool> predicate) => Where(predicate).FirstOrDefault();

    /// <summary>The items that meet the condition.</summary>
    public ViewQuery<T, TEnumerator> Where(Func<T, bool> predicate)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        return new(_items, _condition is null ? predicate : Both(_condition, predicate));
    }

    /// <summary>A new list of what the selector makes of each item.</summary>
    public List<TResult> Select<TResult>(Func<T, TResult> selector)
    {
        ArgumentNullException.ThrowIfNull(selector);
        var results = new List<TResult>();
        foreach (T item in this)
        {
            results.Add(selector(item));
        }

        return results;
    }

    /// <summary>A new list of one text of each item, as strings.</summary>
    public List<string> Select(Func<T, Utf8Text> selector)
    {
        ArgumentNullException.ThrowIfNull(selector);
        return Select<string>(item => selector(item).ToString());
    }

    /// <summary>The items in order.</summary>
    public Enumerator GetEnumerator() => new(this);

    private static Func<T, bool> Both(Func<T, bool> first, Func<T, bool> second) => item => first(item) && second(item);

    private bool HasItemFor(Func<T, bool> predicate, bool result)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        foreach (T item in this)
        {
            if (predicate(item) == result)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Walks a <see cref="ViewQuery{T, TEnumerator}"/>.</summary>
    public ref struct Enumerator
    {
        private readonly Func<T, bool>? _condition;
        private TEnumerator _items;

        internal Enumerator(ViewQuery<T, TEnumerator> query)
        {
            _items = query._items;
            _condition = query._condition;
        }

        /// <summary>The current item.</summary>
        public T Current => _items.Current;

        /// <summary>Moves to the next item, if there is one.</summary>
        public bool MoveNext()
        {
            while (_items.MoveNext())
            {
                if (_condition is null || _condition(_items.Current))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
