using System.Numerics;
using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>
/// The namespace bindings in force. Prefixes and URIs are ids: those of <see cref="KnownNames"/>, or negative ones made here.
/// </summary>
internal sealed class NamespaceScope
{
    public const int Unbound = int.MinValue;

    /// <summary>A bit that <see cref="Bits"/> never has.</summary>
    public const uint NeverSet = 1u << 31;

    // A scope is one word: a bit for the default namespace's table, and one for each table whose usual prefix is bound to it.
    private const int TablesInScope = 15;
    private const int RememberedPlaces = 8;

    private readonly TelegramIndex _index;
    private readonly KnownNames _known;
    private readonly int[] _knownBindings;
    private readonly int[] _expectedPrefixes = new int[TablesInScope];
    private readonly KnownDeclaration?[] _lastDeclarations = new KnownDeclaration?[RememberedPlaces];
    private GrowableBuffer<Undo> _undo = new();
    private OtherNames? _otherNames;
    private uint _declarationCount;

    public NamespaceScope(TelegramIndex index)
    {
        _index = index;
        _known = index.Schema.KnownNames;
        _knownBindings = new int[_known.PrefixCount];
        for (int prefix = 0; prefix < _knownBindings.Length; prefix++)
        {
            _knownBindings[prefix] = Unbound;
        }

        _knownBindings[KnownNames.Xml] = KnownNames.Xml;
        _knownBindings[KnownNames.None] = KnownNames.None;
        Bits = DefaultBit(_known.TableOf(KnownNames.None));
    }

    /// <summary>
    /// Which spellings of the dictionary's tags are valid here, as <see cref="DefaultBit"/> and <see cref="PrefixBit"/>.
    /// </summary>
    public uint Bits { get; private set; }

    /// <summary>Whether no tag can be spelled as JMA spells it here.</summary>
    public bool IsAllPrefixed => Bits == 0;

    /// <summary>The <see cref="DefaultBit"/> of each table that has an item in <see cref="Prefixes"/>.</summary>
    public uint TablesWithPrefix { get; private set; }

    /// <summary>
    /// For each table, the prefix that <see cref="Expect"/> last gave it. Only those of
    /// <see cref="TablesWithPrefix"/> are still bound.
    /// </summary>
    public PrefixPattern[] Prefixes { get; } = new PrefixPattern[TablesInScope];

    /// <summary>The point to which <see cref="Restore"/> undoes later declarations.</summary>
    public int Mark => _undo.Count;

    public int Default => _knownBindings[KnownNames.None];

    public static uint DefaultBit(int table) => (uint)table < TablesInScope ? 1u << table : 0;

    public static uint PrefixBit(int table) => DefaultBit(table) << TablesInScope;

    /// <summary>A scope's bits once a prefix is bound to a table, or to none.</summary>
    public static uint BitsAfter(uint bits, int prefix, int table)
    {
        uint bit = PrefixBit(prefix - KnownNames.FirstTable);
        if (prefix == KnownNames.None)
        {
            return (bits >> TablesInScope << TablesInScope) | DefaultBit(table);
        }

        return table == prefix - KnownNames.FirstTable
            ? bits | bit
            : bits & ~bit;
    }

    public void Reset()
    {
        Restore(0);
        _declarationCount = 0;
        _otherNames?.Clear();
    }

    public void Release()
    {
        Reset();
        _undo.Release();
    }

    public int PrefixId(ReadOnlySpan<byte> prefix) => _known.FindPrefix(prefix) is >= 0 and var id ? id : OtherId(prefix);

    public int UriId(ReadOnlySpan<byte> uri) => _known.FindUri(uri) is >= 0 and var id ? id : OtherId(uri);

    /// <summary>The namespace that a prefix is bound to, or <see cref="Unbound"/>.</summary>
    public int Lookup(int prefix) => prefix >= 0 ? _knownBindings[prefix] : _otherNames!.Lookup(prefix);

    /// <summary>
    /// Notes that a table's tags are written with a prefix that is now bound to it, so that the next ones are predicted.
    /// </summary>
    public void Expect(int table, ReadOnlySpan<byte> prefix)
    {
        if (DefaultBit(table) != 0 && prefix.Length <= PrefixPattern.MaxLength)
        {
            Prefixes[table].Set(prefix, DefaultBit(table));
            _expectedPrefixes[table] = PrefixId(prefix);
            TablesWithPrefix |= DefaultBit(table);
        }
    }

    public bool IsDeclaredSince(int mark, int prefix)
    {
        for (int i = mark; i < _undo.Count; i++)
        {
            if (_undo.Items[i].Prefix == prefix)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Takes the declarations that follow a tag's name while each is a table's own or that of xsi, spelled as JMA
    /// spells it, and gives the offset after them.
    /// </summary>
    public int DeclareKnown(ReadOnlySpan<byte> document, int at, int most)
    {
        ulong declared = 0;
        for (;
            most > 0
                && TablesWithPrefix == 0
                && XmlSyntax.SkipSpaces(document, at) is var start
                && start > at
                && document[start..] is [(byte)'x', ..] text;
            most--)
        {
            // Telegrams make their declarations in the same order, so the one that came at this place last time is tried first.
            ref KnownDeclaration? last = ref _lastDeclarations[_declarationCount++ % RememberedPlaces];
            if ((last is not null && last.Starts(text) ? last : last = _known.FindDeclaration(text)) is not { } found
                || (declared & (1ul << found.Prefix)) != 0)
            {
                break;
            }

            declared |= 1ul << found.Prefix;
            ref int binding = ref _knownBindings[found.Prefix];
            _undo.Add(new Undo(found.Prefix, binding, Bits));
            binding = found.Uri;
            Bits = (Bits & found.KeptBits) | found.SetBits;
            at = start + found.Length;
        }

        return at;
    }

    public void Declare(int prefix, int uri)
    {
        _undo.Add(new Undo(prefix, Lookup(prefix), Bits));
        Bind(prefix, uri);
        Bits = BitsAfter(Bits, prefix, _known.TableOf(uri));
    }

    public void Restore(int mark)
    {
        while (_undo.Count > mark)
        {
            (int prefix, int uri, Bits) = _undo.Items[--_undo.Count];
            Bind(prefix, uri);
        }
    }

    private int OtherId(ReadOnlySpan<byte> name) => (_otherNames ??= OtherNames.For(_index)).IdOf(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Bind(int prefix, int uri)
    {
        for (uint tables = TablesWithPrefix; tables != 0; tables &= tables - 1)
        {
            int each = BitOperations.TrailingZeroCount(tables);
            TablesWithPrefix &= _expectedPrefixes[each] == prefix ? ~DefaultBit(each) : uint.MaxValue;
        }

        if (prefix < 0)
        {
            _otherNames!.Bind(prefix, uri);
        }
        else
        {
            _knownBindings[prefix] = uri;
        }
    }

    private readonly record struct Undo(int Prefix, int Uri, uint Bits);
}
