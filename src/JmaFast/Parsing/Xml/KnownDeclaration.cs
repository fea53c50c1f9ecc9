using System.Runtime.CompilerServices;
using System.Text;

namespace JmaFast.Parsing;

/// <summary>A namespace declaration as JMA spells it, and what it does to a <see cref="NamespaceScope"/>.</summary>
/// <param name="name">The attribute's name.</param>
/// <param name="value">The URI.</param>
/// <param name="prefix">The id of the prefix.</param>
/// <param name="uri">The id of the URI.</param>
/// <param name="table">The table whose elements are in that namespace.</param>
internal sealed class KnownDeclaration(string name, string value, int prefix, int uri, int table)
{
    /// <summary>The prefixes of one tag's declarations are kept as the bits of one word.</summary>
    public const int MostIds = 64;

    private readonly byte[] _bytes = Encoding.UTF8.GetBytes($"{name}=\"{value}\"");

    public int Length => _bytes.Length;

    public int Prefix => prefix;

    public int Uri => uri;

    /// <summary>The <see cref="NamespaceScope.Bits"/> that it leaves alone.</summary>
    public uint KeptBits { get; } = NamespaceScope.BitsAfter(uint.MaxValue, prefix, KnownNames.NotFound);

    /// <summary>The <see cref="NamespaceScope.Bits"/> that it sets.</summary>
    public uint SetBits { get; } = NamespaceScope.BitsAfter(0, prefix, table);

    // The tables' URIs differ in length or near their ends, so one byte rules out nearly all the wrong ones.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Starts(ReadOnlySpan<byte> text) =>
        _bytes.Length <= text.Length && text[_bytes.Length - 1] == '"' && text.StartsWith(_bytes);
}
