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
    private readonly Node _parent;
    private readonly int _member;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ViewList(Node parent, int member)
    {
        _parent = parent;
        _member = member;
    }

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
            for (int row = _parent.RowNumber; (row = _parent.FindAfter(row, _member)) != 0;)
            {
                items.Add(_parent.At(row).DebuggerText);
            }

            return [.. items];
        }
    }

    /// <summary>The first occurrence, or an absent view.</summary>
    public T FirstOrDefault() => T.Create(_parent.Child(_member));

    /// <summary>The occurrences in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Enumerator GetEnumerator() => new(_parent, _member);

    /// <summary>Walks a <see cref="ViewList{T}"/>.</summary>
    public ref struct Enumerator
    {
        private readonly Node _parent;
        private readonly int _member;
        private int _row;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal Enumerator(Node parent, int member)
        {
            _parent = parent;
            _member = member;
            _row = parent.RowNumber;
        }

        /// <summary>The current occurrence; an absent view before the first.</summary>
        public readonly T Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => T.Create(_parent.At(_row == _parent.RowNumber ? 0 : _row));
        }

        /// <summary>Moves to the next occurrence, if there is one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            int next = _parent.FindAfter(_row, _member);
            if (next == 0)
            {
                return false;
            }

            _row = next;
            return true;
        }
    }
}
