namespace JmaFast.Sources;

/// <summary>Remembers the last so many keys. Any thread may use it.</summary>
internal sealed class RecentSet<T>(int capacity)
{
    private readonly Lock _lock = new();
    private readonly HashSet<T> _keys = [];
    private readonly Queue<T> _oldestFirst = new();

    public bool Contains(T key)
    {
        lock (_lock)
        {
            return _keys.Contains(key);
        }
    }

    public void Add(T key)
    {
        lock (_lock)
        {
            if (_keys.Add(key))
            {
                _oldestFirst.Enqueue(key);
            }

            if (_oldestFirst.Count > capacity)
            {
                _keys.Remove(_oldestFirst.Dequeue());
            }
        }
    }
}
