namespace JmaFast.Hosting;

/// <summary>
/// Counts the deliveries of one telegram that are not finished. It starts with one, which its creator finishes
/// after adding the others.
/// </summary>
internal sealed class PendingDeliveries(Action? onFinished = null)
{
    private int _count = 1;

    public bool AreFinished => Volatile.Read(ref _count) == 0;

    public void Add() => Interlocked.Increment(ref _count);

    public void FinishOne()
    {
        if (Interlocked.Decrement(ref _count) == 0)
        {
            onFinished?.Invoke();
        }
    }
}
