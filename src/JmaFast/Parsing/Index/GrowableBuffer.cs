using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>An array that is reused from telegram to telegram. A mutable struct: keep it in a field, and never copy it.</summary>
/// <remarks>
/// Arrays up to <see cref="KeptBytes"/> come from a pool and are kept, which covers every telegram that JMA is known to
/// issue. A larger one is left to the garbage collector as soon as a much smaller telegram follows.
/// </remarks>
internal struct GrowableBuffer<T>
    where T : struct
{
    private const int KeptBytes = 8 << 20;

    private int _inputLengthAtGrowth;
    private int _inputLength;

    public GrowableBuffer() => Items = SpareArrays<T>.NewEmpty();

    public T[] Items { get; private set; }

    public int Count { get; set; }

    public readonly Span<T> Written => Items.AsSpan(0, Count);

    private static int KeptLength => KeptBytes / Unsafe.SizeOf<T>();

    /// <summary>Empties the buffer for a telegram of <paramref name="inputLength"/> bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(int inputLength)
    {
        Count = 0;
        _inputLength = inputLength;
        if (Items.Length > KeptLength && inputLength <= _inputLengthAtGrowth / 4)
        {
            Release();
        }
    }

    /// <summary>Makes room for <paramref name="count"/> more items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int count)
    {
        if (Items.Length - Count < count)
        {
            Grow(count);
        }
    }

    /// <summary>The free space, at least <paramref name="count"/> items of it.</summary>
    public Span<T> Free(int count)
    {
        Reserve(count);
        return Items.AsSpan(Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(T item)
    {
        Reserve(1);
        Items[Count] = item;
        return Count++;
    }

    public void Add(ReadOnlySpan<T> items)
    {
        items.CopyTo(Free(items.Length));
        Count += items.Length;
    }

    /// <summary>A copy of exactly the items in use. It is not pooled, so it must never grow or be released.</summary>
    public readonly GrowableBuffer<T> Clone() => new() { Items = Written.ToArray(), Count = Count };

    public void Release()
    {
        Replace(Items.Length == 0 ? Items : SpareArrays<T>.NewEmpty());
        Count = 0;
    }

    // Under a heap limit, the runtime can refuse a large array while it still holds the memory of earlier ones that are garbage.
    private static T[] AllocateLarge(int length)
    {
        try
        {
            return GC.AllocateUninitializedArray<T>(length);
        }
        catch (OutOfMemoryException)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            return GC.AllocateUninitializedArray<T>(length);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int count)
    {
        int length = (int)Math.Max((long)Count + count, Math.Min(Array.MaxLength, Items.Length * 2L));
        T[] grown = length > KeptLength ? AllocateLarge(length) : SpareArrays<T>.Rent(length);
        Written.CopyTo(grown);
        Replace(grown);
        _inputLengthAtGrowth = _inputLength;
    }

    // The pool rounds a length up, and such an array may be longer than KeptLength; dropping that one is harmless.
    private void Replace(T[] items)
    {
        if (Items.Length > 0 && Items.Length <= KeptLength)
        {
            SpareArrays<T>.Return(Items);
        }

        Items = items;
    }
}
