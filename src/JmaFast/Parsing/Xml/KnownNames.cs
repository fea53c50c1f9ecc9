using System.Runtime.CompilerServices;
using System.Text;
using JmaFast.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>
/// Numbers the prefixes and namespace URIs that XML reserves or a schema has. A table's prefix and URI share an id.
/// </summary>
internal sealed class KnownNames
{
    /// <summary>No prefix, and no namespace.</summary>
    public const int None = 0;
    public const int Xml = 1;
    public const int Xmlns = 2;
    public const int Xsi = 3;
    public const int FirstTable = 4;
    public const int NotFound = -1;

    private const string XsiUri = "http://www.w3.org/2001/XMLSchema-instance";

    private readonly byte[][] _prefixes;
    private readonly byte[][] _uris;
    private readonly int[] _tables;

    // xmlns="uri" and xmlns:prefix="uri" for each table, and the declaration of xsi.
    private readonly KnownDeclaration[] _declarations;

    // It runs before a process's first parse, so it keeps to arrays, whose code needs no loading.
    public KnownNames(SchemaNamespace[] namespaces)
    {
        _prefixes = [[], [.. "xml"u8], [.. "xmlns"u8], [.. "xsi"u8]];
        _uris =
        [
            [],
            [.. "http://www.w3.org/XML/1998/namespace"u8],
            [.. "http://www.w3.org/2000/xmlns/"u8],
            Encoding.UTF8.GetBytes(XsiUri),
        ];
        foreach (SchemaNamespace each in namespaces)
        {
            Append(ref _prefixes, Encoding.UTF8.GetBytes(each.Prefix));
            Append(ref _uris, Encoding.UTF8.GetBytes(each.Uri));
        }

        foreach (SchemaNamespace each in namespaces)
        {
            for (int other = 1; other < each.Uris.Length; other++)
            {
                Append(ref _uris, Encoding.UTF8.GetBytes(each.Uris[other]));
            }
        }

        _tables = new int[_uris.Length];
        for (int id = 0; id < _tables.Length; id++)
        {
            _tables[id] = NotFound;
        }

        for (int table = 0; table < namespaces.Length; table++)
        {
            foreach (string uri in namespaces[table].Uris)
            {
                _tables[FindUri(Encoding.UTF8.GetBytes(uri))] = table;
            }
        }

        // A name that XML reserves, or a URI that would need checking, is left to the general reader.
        _declarations = [new("xmlns:xsi", XsiUri, Xsi, Xsi, NotFound)];
        for (int id = FirstTable; id < Math.Min(FirstTable + namespaces.Length, KnownDeclaration.MostIds); id++)
        {
            SchemaNamespace each = namespaces[id - FirstTable];
            if (IsPlainUri(_uris[id]))
            {
                Append(ref _declarations, new("xmlns", each.Uri, None, id, TableOf(id)));
                if (each.Prefix is not ("xml" or "xmlns" or "xsi"))
                {
                    Append(ref _declarations, new("xmlns:" + each.Prefix, each.Uri, id, id, TableOf(id)));
                }
            }
        }
    }

    public int PrefixCount => _prefixes.Length;

    public int FindPrefix(ReadOnlySpan<byte> prefix) => Find(_prefixes, prefix);

    public int FindUri(ReadOnlySpan<byte> uri) => Find(_uris, uri);

    /// <summary>
    /// The declaration that starts the text, if it is a table's own or that of xsi, and spelled as JMA spells it.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public KnownDeclaration? FindDeclaration(ReadOnlySpan<byte> text)
    {
        foreach (KnownDeclaration declaration in _declarations)
        {
            if (declaration.Starts(text))
            {
                return declaration;
            }
        }

        return null;
    }

    public ReadOnlySpan<byte> UriOf(int id) => _uris[id];

    public ReadOnlySpan<byte> UriOfTable(int table) => _uris[FirstTable + table];

    public ReadOnlySpan<byte> PrefixOfTable(int table) => _prefixes[FirstTable + table];

    /// <summary>The table whose elements are in a namespace, or <see cref="NotFound"/>.</summary>
    public int TableOf(int id) => (uint)id < (uint)_tables.Length ? _tables[id] : NotFound;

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

    private static void Append<T>(ref T[] items, T item)
    {
        Array.Resize(ref items, items.Length + 1);
        items[^1] = item;
    }

    private static bool IsPlainUri(ReadOnlySpan<byte> uri)
    {
        foreach (byte each in uri)
        {
            if (each is < (byte)' ' or (byte)'"' or (byte)'<' or (byte)'&')
            {
                return false;
            }
        }

        return !uri.IsEmpty && !uri.StartsWith("http://www.w3.org/"u8);
    }
}
