namespace JmaFast.Hosting;

/// <summary>
/// Works an event out once for all the clients that want the same one. They wait for it without holding a thread.
/// </summary>
internal sealed class SharedEvents(TimeProvider clock)
{
    private const int MostKeys = 64;

    // Some events depend on the time as well as on the changes.
    private static readonly TimeSpan LongestUse = TimeSpan.FromSeconds(5);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, (long LastChange, DateTimeOffset At, Task<byte[]> Bytes)> _latest = [];

    /// <summary>The event under a key, as of a change in the log.</summary>
    public Task<byte[]> GetAsync(string key, long lastChange, Func<byte[]> make)
    {
        lock (_lock)
        {
            DateTimeOffset now = clock.GetUtcNow();
            if (!_latest.TryGetValue(key, out var held)
                || held.LastChange != lastChange
                || (now - held.At).Duration() >= LongestUse)
            {
                if (_latest.Count >= MostKeys && !_latest.ContainsKey(key))
                {
                    _latest.Remove(_latest.MinBy(each => each.Value.At).Key);
                }

                _latest[key] = held = (lastChange, now, Task.Run(make));
            }

            return held.Bytes;
        }
    }
}
