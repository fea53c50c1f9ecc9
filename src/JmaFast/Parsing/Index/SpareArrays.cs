using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>The pool behind <see cref="GrowableBuffer{T}"/>. Any thread may use it.</summary>
/// <remarks>
/// Bytes come from the framework's pool. Its code for our own types of item cannot be precompiled, and compiling it takes
/// longer than all the rest of a first parse. So for those this keeps a few arrays of each length up to 1 MiB, which is at most
/// 8 MiB for each type.
/// </remarks>
internal static class SpareArrays<T>
    where T : struct
{
    private const int ShortestLength = 16, MostBytes = 1 << 20, ArraysOfEachLength = 4;

    // Each is empty or holds an array. An array's length is a power of two, and each such length has slots of its own.
    private static object?[]? _slots;

    // Two threads may each create the slots, which loses only a spare array.
    private static object?[] Slots => _slots ??= new object?[32 * ArraysOfEachLength];

    [SuppressMessage(
        "Performance",
        "CA1825",
        Justification = "The framework's empty array has the JIT compile a method for each type of item.")]
    public static T[] NewEmpty() => new T[0];

    public static T[] Rent(int least)
    {
        if (typeof(T) == typeof(byte))
        {
            return Unsafe.As<T[]>(ArrayPool<byte>.Shared.Rent(least));
        }

        (int length, int first) = PlaceOf(least);
        for (int slot = first; slot < first + ArraysOfEachLength; slot++)
        {
            if (Interlocked.Exchange(ref Slots[slot], null) is T[] spare)
            {
                return spare;
            }
        }

        return new T[length];
    }

    public static void Return(T[] array)
    {
        if (typeof(T) == typeof(byte))
        {
            ArrayPool<byte>.Shared.Return(Unsafe.As<byte[]>(array));
            return;
        }

        (_, int first) = PlaceOf(array.Length);
        for (int slot = first; slot < first + ArraysOfEachLength && (long)array.Length * Unsafe.SizeOf<T>() <= MostBytes; slot++)
        {
            if (Interlocked.CompareExchange(ref Slots[slot], array, null) is null)
            {
                return;
            }
        }
    }

    // The framework's ways to count bits would keep this from being precompiled.
    private static (int Length, int FirstSlot) PlaceOf(int least)
    {
        (int length, int first) = (ShortestLength, 0);
        while (length < least)
        {
            (length, first) = (2 * length, first + ArraysOfEachLength);
        }

        return (length, first);
    }
}
