using System.Diagnostics;
using JmaFast.CompilerServices;

namespace JmaFast;

/// <summary>The occurrences of a repeated number, time or other scalar. An empty, nil or malformed one is null.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
[DebuggerDisplay("Count = {Count}")]
public readonly ref struct ValueList<T>
    where T : struct
{
    private readonly ViewList<TelegramElement> _elements;
    private readonly Func<Node, T?>? _read;

    internal ValueList(ViewList<TelegramElement> elements, Func<Node, T?> read)
    {
        _elements = elements;
        _read = read;
    }

    /// <summary>The number of occurrences, counted on each call.</summary>
    public int Count => _elements.Count;

    /// <summary>The first value, or null.</summary>
    public T? FirstOrDefault() => _read?.Invoke(_elements.FirstOrDefault().Node);

    /// <summary>The values as a new list, which outlives the telegram and works with LINQ.</summary>
    public List<T?> ToList() => [.. this];

    /// <summary>The values in order.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>Walks a <see cref="ValueList{T}"/>.</summary>
    public ref struct Enumerator
    {
        private readonly Func<Node, T?>? _read;
        private ViewList<TelegramElement>.Enumerator _elements;

        internal Enumerator(ValueList<T> list)
        {
            _read = list._read;
            _elements = list._elements.GetEnumerator();
        }

        /// <summary>The current value.</summary>
        public readonly T? Current => _read?.Invoke(_elements.Current.Node);

        /// <summary>Moves to the next value, if there is one.</summary>
        public bool MoveNext() => _elements.MoveNext();
    }
}
