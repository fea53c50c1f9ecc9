namespace JmaFast.Sources;

/// <summary>Fits a buffer's limit to the process.</summary>
internal static class MemoryLimit
{
    private const int BuffersInHeap = 8;

    private static readonly long HeapLimit = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>
    /// A limit in bytes, lowered to an eighth of the most memory that the heap may take, as in a small container.
    /// </summary>
    public static long Of(long mostBytes) => HeapLimit > 0 ? Math.Min(mostBytes, HeapLimit / BuffersInHeap) : mostBytes;
}
