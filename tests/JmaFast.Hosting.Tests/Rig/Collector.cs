using System.Threading.Channels;

namespace JmaFast.Hosting.Tests;

/// <summary>Collects what a handler or the log is given, for a test to wait on.</summary>
internal sealed class Collector
{
    private readonly Channel<string> _lines = Channel.CreateUnbounded<string>();

    public static string Describe(SituationChange change) => $"{change.Kind} {change.Alert?.AreaName ?? change.Earthquake?.Name}";

    public void Add(string line) => _lines.Writer.TryWrite(line);

    public ValueTask AddAsync(IReadOnlyList<SituationChange> changes, CancellationToken cancellation)
    {
        changes.Select(Describe).ToList().ForEach(Add);
        return default;
    }

    public async Task<string> NextAsync() => await _lines.Reader.ReadAsync().AsTask().WaitAsync(Rig.Timeout);

    public async Task ExpectAsync(params string[] lines)
    {
        foreach (string line in lines)
        {
            Assert.Equal(line, await NextAsync());
        }
    }

    public Task<string> FindAsync(string text) =>
        _lines.Reader.ReadAllAsync()
            .FirstAsync(line => line.Contains(text, StringComparison.Ordinal))
            .AsTask()
            .WaitAsync(Rig.Timeout);

    /// <summary>What has come and has not been read.</summary>
    public List<string> Rest()
    {
        List<string> rest = [];
        while (_lines.Reader.TryRead(out string? line))
        {
            rest.Add(line);
        }

        return rest;
    }
}
