using System.Runtime.InteropServices;
using System.Text;
using JmaFast.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>Numbers the prefixes and namespace URIs that XML reserves or a schema has. A table's prefix and URI share an id.</summary>
internal sealed class KnownNames
{
    /// <summary>No prefix, and no namespace.</summary>
    public const int None = 0;
    public const int Xml = 1;
    public const int Xmlns = 2;
    public const int Xsi = 3;
    public const int FirstTable = 4;
    public const int NotFound = -1;

    private readonly byte[][] _prefixes;
    private readonly byte[][] _uris;
    private readonly int[] _tables;

    // For each table, xmlns="uri" and xmlns:prefix="uri".
    private readonly Declaration[] _defaultDeclarations;
    private readonly Declaration[] _prefixDeclarations;

    public KnownNames(SchemaNamespace[] namespaces)
    {
        List<byte[]> prefixes = [[], [.. "xml"u8], [.. "xmlns"u8], [.. "xsi"u8]];
        List<byte[]> uris = [[], [.. "http://www.w3.org/XML/1998/namespace"u8], [.. "http://www.w3.org/2000/xmlns/"u8], [.. "http://www.w3.org/2001/XMLSchema-instance"u8]];
        foreach (SchemaNamespace each in namespaces)
        {
            prefixes.Add(Encoding.UTF8.GetBytes(each.Prefix));
            uris.Add(Encoding.UTF8.GetBytes(each.Uri));
        }

        foreach (SchemaNamespace each in namespaces)
        {
            for (int other = 1; other < each.Uris.Length; other++)
            {
                uris.Add(Encoding.UTF8.GetBytes(each.Uris[other]));
            }
        }

        _defaultDeclarations = Array.ConvertAll(namespaces, each => Spell("xmlns", each.Uri));
        _prefixDeclarations = Array.ConvertAll(namespaces, each => Spell("xmlns:" + each.Prefix, each.Uri));
        _prefixes = prefixes.ToArray();
        _uris = uris.ToArray();
        _tables = Array.ConvertAll(_uris, _ => NotFound);
        for (int table = 0; table < namespaces.Length; table++)
        {
            foreach (string uri in namespaces[table].Uris)
            {
                _tables[FindUri(Encoding.UTF8.GetBytes(uri))] = table;
            }
        }
    }

    public int PrefixCount => _prefixes.Length;

    public int FindPrefix(ReadOnlySpan<byte> prefix) => Find(_prefixes, prefix);

    public int FindUri(ReadOnlySpan<byte> uri) => Find(_uris, uri);

    /// <summary>The length of the declaration that starts the text, if it is a table's own or that of xsi, and spelled as JMA spells it; else 0.</summary>
    public int MatchDeclaration(ReadOnlySpan<byte> text, out int prefix, out int uri)
    {
        prefix = uri = NotFound;
        if (text is not [(byte)'x', _, _, _, _, var afterXmlns, ..])
        {
            return 0;
        }

        bool isDefault = afterXmlns == '=';
        Declaration[] declarations = isDefault ? _defaultDeclarations : _prefixDeclarations;
        for (int table = 0; table < declarations.Length; table++)
        {
            // The tables' URIs differ in length or near their ends, so the last bytes rule out all but one.
            ref Declaration declaration = ref declarations[table];
            if (declaration.Length <= text.Length && MemoryMarshal.Read<ulong>(text.Slice(declaration.Length - sizeof(ulong), sizeof(ulong))) == declaration.Tail
                && text.StartsWith(declaration.Bytes))
            {
                uri = FirstTable + table;
                prefix = isDefault ? None : uri;
                return declaration.Length;
            }
        }

        ReadOnlySpan<byte> xsi = "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\""u8;
        prefix = uri = Xsi;
        return text.StartsWith(xsi) ? xsi.Length : 0;
    }

    public ReadOnlySpan<byte> UriOf(int id) => _uris[id];

    public ReadOnlySpan<byte> UriOfTable(int table) => _uris[FirstTable + table];

    public ReadOnlySpan<byte> PrefixOfTable(int table) => _prefixes[FirstTable + table];

    /// <summary>The table whose elements are in a namespace, or <see cref="NotFound"/>.</summary>
    public int TableOf(int id) => (uint)id < (uint)_tables.Length ? _tables[id] : NotFound;

    // Longer than any text, and so never matched, for a name that XML reserves or a URI that would need checking.
    private static Declaration Spell(string name, string uri)
    {
        if (name is "xmlns:xml" or "xmlns:xmlns" or "xmlns:xsi" || uri.Length == 0 || uri.StartsWith("http://www.w3.org/", StringComparison.Ordinal) || uri.Any(c => c is < ' ' or '"' or '<' or '&'))
        {
            return new Declaration([], int.MaxValue, 0);
        }

        byte[] bytes = Encoding.UTF8.GetBytes($"{name}=\"{uri}\"");
        return new Declaration(bytes, bytes.Length, MemoryMarshal.Read<ulong>(bytes.AsSpan(^sizeof(ulong))));
    }

    private static int Find(byte[][] names, ReadOnlySpan<byte> name)
    {
        for (int id = 0; id < names.Length; id++)
        {
            if (names[id].Length == name.Length && name.SequenceEqual(names[id]))
            {
                return id;
            }
        }

        return NotFound;
    }

    private readonly record struct Declaration(byte[] Bytes, int Length, ulong Tail);
}
