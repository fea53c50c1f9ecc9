namespace JmaFast.Sources.Tests;

internal sealed class MemoryStateStore : IFeedStateStore
{
    private byte[] _saved = [];

    /// <summary>Sees each state, and says whether it is kept.</summary>
    public Func<ReadOnlyMemory<byte>, bool>? OnSave { get; set; }

    public ValueTask<ReadOnlyMemory<byte>> LoadAsync(CancellationToken cancellationToken = default) => new(_saved);

    public ValueTask SaveAsync(ReadOnlyMemory<byte> state, CancellationToken cancellationToken = default)
    {
        _saved = OnSave is null || OnSave(state) ? state.ToArray() : _saved;
        return default;
    }
}
