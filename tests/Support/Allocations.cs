namespace JmaFast.TestSupport;

internal static class Allocations
{
    /// <summary>The bytes that <paramref name="action"/> allocates on this thread, after one call to warm it.</summary>
    public static long Of(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
