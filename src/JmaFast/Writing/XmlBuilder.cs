using System.Runtime.CompilerServices;
using System.Text;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Writing;

/// <summary>
/// Writes tags and namespace declarations as JMA does. It checks nothing: that is the work of <see cref="DocumentWriter"/>.
/// </summary>
/// <remarks>
/// The root and its children, such as Head and Body, are the <em>parts</em>. Each makes its own namespace the default. Below
/// them, an element of another table has that table's prefix, which is declared on the part when it is first needed.
/// </remarks>
internal struct XmlBuilder()
{
    private const int KeptBytes = 8 << 20;

    public GrowableBuffer<byte> Xml = new();

    // The root's prefixes come first, and then those of the present part.
    private readonly List<SchemaNamespace> _declared = [];
    private int _declarationsEnd;
    private (int Count, int DeclarationsEnd) _root;

    public static ReadOnlySpan<byte> Declaration => "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"u8;

    public void Start()
    {
        if (Xml.Items.Length > KeptBytes)
        {
            Xml.Release();
        }

        Xml.Count = 0;
        Xml.Add(Declaration);
        Xml.Add((byte)'\n');
    }

    /// <summary>Makes the start tag that is being written the one on which prefixes are declared.</summary>
    public void StartPart(bool isRoot)
    {
        if (isRoot)
        {
            _declared.Clear();
        }

        _root = (_declared.Count, _declarationsEnd);
        _declarationsEnd = Xml.Count;
    }

    /// <summary>Goes back from one of the root's children to the root.</summary>
    public void EndPart()
    {
        _declared.RemoveRange(_root.Count, _declared.Count - _root.Count);
        _declarationsEnd = _root.DeclarationsEnd;
    }

    /// <summary>Says quickly whether a table's prefix is the first that is declared. JMA's parts seldom need another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool HasDeclared(SchemaNamespace table) => _declared.Count > 0 && _declared[0] == table;

    /// <summary>Appends <c> xmlns="…"</c>, or the declaration of a prefix. False means that XML cannot hold the URI.</summary>
    public bool TryAppendDeclaration(string? prefix, string uri)
    {
        Xml.Add(prefix is null ? " xmlns"u8 : " xmlns:"u8);
        AppendName(prefix);
        Xml.Add("=\""u8);
        bool isText = ValueText.TryAppend(uri, isAttribute: true, ref Xml);
        Xml.Add((byte)'"');
        return isText;
    }

    public void AppendName(ReadOnlySpan<char> name)
    {
        int length = Encoding.UTF8.GetBytes(name, Xml.Free(name.Length * 3));
        Xml.Count += length;
    }

    /// <summary>A text as UTF-8, which lasts until the next thing is appended.</summary>
    public ReadOnlySpan<byte> Encode(string text)
    {
        Span<byte> free = Xml.Free(text.Length * 3);
        return free[..Encoding.UTF8.GetBytes(text, free)];
    }

    /// <summary>Appends the end tag of the element whose name was written at an offset.</summary>
    public void AppendEndTag(int nameStart, int nameLength)
    {
        Span<byte> tag = Xml.Free(nameLength + 4)[..(nameLength + 4)];
        (tag[0], tag[1], tag[^2], tag[^1]) = ((byte)'<', (byte)'/', (byte)'>', (byte)'\n');
        Xml.Items.AsSpan(nameStart, nameLength).CopyTo(tag[2..]);
        Xml.Count += tag.Length;
    }

    /// <summary>
    /// Declares a table's prefix on the present part, unless it is there. Gives how far that has moved all that follows.
    /// </summary>
    public int Declare(SchemaNamespace table)
    {
        foreach (SchemaNamespace each in _declared)
        {
            if (each.Prefix == table.Prefix)
            {
                return 0;
            }
        }

        _declared.Add(table);
        int end = Xml.Count;
        TryAppendDeclaration(table.Prefix, table.Uri);
        int length = Xml.Count - end;

        // The free space after the document holds the declaration while the rest moves up.
        Xml.Reserve(length);
        Span<byte> all = Xml.Items;
        all[_declarationsEnd..Xml.Count].CopyTo(all[(_declarationsEnd + length)..]);
        all.Slice(Xml.Count, length).CopyTo(all[_declarationsEnd..]);
        _declarationsEnd += length;
        return length;
    }
}
