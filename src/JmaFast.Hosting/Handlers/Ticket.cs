namespace JmaFast.Hosting;

/// <summary>Counts the deliveries that one telegram still owes. It starts with one, which its creator settles after adding the others.</summary>
internal sealed class Ticket(Action? onSettled = null)
{
    private int _owed = 1;

    public bool IsSettled => Volatile.Read(ref _owed) == 0;

    public void Add() => Interlocked.Increment(ref _owed);

    public void SettleOne()
    {
        if (Interlocked.Decrement(ref _owed) == 0)
        {
            onSettled?.Invoke();
        }
    }
}
