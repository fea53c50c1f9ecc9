using System.Collections;

namespace JmaFast.Broadcast;

/// <summary>
/// Makes the lists of the records. A record's list cannot be changed and equals any with the same items, so
/// records compare by value.
/// </summary>
internal static class Frozen
{
    /// <summary>
    /// The list itself if it is frozen, and otherwise a frozen copy. Null, as JSON without the key gives, is an empty list.
    /// </summary>
    public static IReadOnlyList<T> Of<T>(IEnumerable<T>? items) => items as Frozen<T> ?? Own<T>(items is null ? [] : [.. items]);

    public static IReadOnlyList<T>? OrNull<T>(IEnumerable<T>? items) => items is null ? null : Of(items);

    /// <summary>Freezes an array that nobody else holds, without copying it.</summary>
    public static IReadOnlyList<T> Own<T>(T[] items) => items.Length == 0 ? Frozen<T>.Empty : new Frozen<T>(items);

    public static IReadOnlyList<T>? NullIfEmpty<T>(this IReadOnlyList<T> items) => items.Count == 0 ? null : items;
}

/// <summary>A list that cannot be changed.</summary>
internal sealed class Frozen<T>(T[] items) : IReadOnlyList<T>
{
    public static readonly Frozen<T> Empty = new([]);

    private readonly T[] _items = items;

    public int Count => _items.Length;

    public T this[int index] => _items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)_items).GetEnumerator();

    public override bool Equals(object? obj) =>
        obj is Frozen<T> other && _items.AsSpan().SequenceEqual(other._items, EqualityComparer<T>.Default);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (T item in _items)
        {
            hash.Add(item);
        }

        return hash.ToHashCode();
    }

    public override string ToString() => $"[{string.Join(", ", _items)}]";

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
