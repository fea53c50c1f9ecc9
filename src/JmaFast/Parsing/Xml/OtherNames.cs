using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JmaFast.Parsing;

/// <summary>
/// Numbers the prefixes and URIs of one telegram that are not <see cref="KnownNames"/>, and says what such a prefix is bound to.
/// </summary>
/// <remarks>
/// They are hashed, so that a telegram with thousands of namespaces stays linear. JMA's telegrams have none, and nothing here is
/// inlined, so a process does not load the collections for its first alert.
/// </remarks>
internal sealed class OtherNames : IEqualityComparer<int>, IAlternateEqualityComparer<ReadOnlySpan<byte>, int>
{
    private const int KeptNames = 1024;

    private readonly TelegramIndex _index;
    private readonly HashSet<int> _names;
    private readonly Dictionary<int, int> _bindings = [];

    private OtherNames(TelegramIndex index) => (_index, _names) = (index, new(this));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static OtherNames For(TelegramIndex index) => new(index);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public int IdOf(ReadOnlySpan<byte> name)
    {
        if (!_names.GetAlternateLookup<ReadOnlySpan<byte>>().TryGetValue(name, out int id))
        {
            _names.Add(id = ~_index.AddCountedText(name));
        }

        return id;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Lookup(int prefix) => _bindings.GetValueOrDefault(prefix, NamespaceScope.Unbound);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Bind(int prefix, int uri) => _bindings[prefix] = uri;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Clear()
    {
        _names.Clear();
        _bindings.Clear();
        if (_names.Capacity > KeptNames)
        {
            _names.TrimExcess();
            _bindings.TrimExcess();
        }
    }

    bool IEqualityComparer<int>.Equals(int x, int y) => x == y;

    int IEqualityComparer<int>.GetHashCode(int id) => Hash(_index.CountedText(~id));

    bool IAlternateEqualityComparer<ReadOnlySpan<byte>, int>.Equals(ReadOnlySpan<byte> name, int id) =>
        name.SequenceEqual(_index.CountedText(~id));

    int IAlternateEqualityComparer<ReadOnlySpan<byte>, int>.GetHashCode(ReadOnlySpan<byte> name) => Hash(name);

    int IAlternateEqualityComparer<ReadOnlySpan<byte>, int>.Create(ReadOnlySpan<byte> name) => ~_index.AddCountedText(name);

    // The hash of strings is keyed against chosen collisions, which HashCode is not. It takes whole pairs of bytes.
    private static int Hash(ReadOnlySpan<byte> name) =>
        string.GetHashCode(MemoryMarshal.Cast<byte, char>(name)) + (name.Length % 2 == 1 ? name[^1] : 0);
}
