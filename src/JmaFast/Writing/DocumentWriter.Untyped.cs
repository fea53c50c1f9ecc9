using System.Text;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Writing;

// Members that are given by name, and what the dictionary does not have.
internal sealed partial class DocumentWriter
{
    private const int LongestName = 256;

    /// <summary>Opens a child. Without a namespace it must be a member, unless its parent is unknown too.</summary>
    public WriterCursor Child(WriterCursor at, string name, string? uri)
    {
        ref OpenElement parent = ref Resume(at);
        if (parent.Type.Find(MemberKind.Element, name, uri) is { } member)
        {
            return Open(member, TakePlace(ref parent, member, name));
        }

        if (uri is null && parent.Member is not null)
        {
            Fail("The dictionary has no such element here. To write it all the same, give its namespace.", name);
        }

        uri ??= parent.DefaultUri;
        if (uri is "http://www.w3.org/XML/1998/namespace" or "http://www.w3.org/2000/xmlns/")
        {
            Fail("XML reserves that namespace.", name);
        }

        ReadOnlySpan<byte> utf8Name = Checked(name, stackalloc byte[LongestName]);
        return Open(
            null,
            utf8Name,
            uri,
            null,
            TakeWildcardsPlace(ref parent, parent.Type.FindWildcard(_builder.Encode(uri), parent.Place), name));
    }

    public void Attribute(WriterCursor at, string name, scoped in TelegramValue value)
    {
        ref OpenElement element = ref Resume(at);
        if (element.Type.Find(MemberKind.Attribute, name, null) is { } member)
        {
            Attribute(ref element, member, value);
        }
        else
        {
            ReadOnlySpan<byte> utf8Name = Checked(name, stackalloc byte[LongestName]);
            if (TryStartAttribute(ref element, name, utf8Name, value))
            {
                _builder.Xml.Add((byte)' ');
                _builder.Xml.Add(utf8Name);
                _builder.Xml.Add("=\""u8);
                EndAttribute(name, value);
            }
        }
    }

    /// <summary>
    /// Writes an element's XML as it is. It is well formed, and needs no prefix from outside but those of some tables.
    /// </summary>
    /// <param name="at">Its parent.</param>
    /// <param name="xml">The element.</param>
    /// <param name="tables">The tables whose prefixes it uses.</param>
    /// <param name="member">
    /// The member in whose place it stands. Without one, it takes that of a wildcard which admits it, if there is one.
    /// </param>
    public void Markup(WriterCursor at, TelegramElement xml, IEnumerable<SchemaNamespace> tables, MemberPlan? member = null)
    {
        string name = xml.Name;
        ref OpenElement parent = ref Resume(at);
        MemberPlan? wildcard = parent.Type.FindWildcard(xml.Namespace.Raw, parent.Place);
        bool hasRoom = wildcard?.Place > parent.Place || (wildcard?.Place == parent.Place && parent.Count < wildcard.MaxOccurs);
        TakeWildcardsPlace(ref parent, member ?? (hasRoom ? wildcard : null), name);
        foreach (SchemaNamespace table in tables)
        {
            Declare(table);
        }

        _builder.Xml.Add(xml.Xml);
        _builder.Xml.Add((byte)'\n');
    }

    /// <summary>The namespace that a child without a prefix has.</summary>
    public string DefaultUriAt(WriterCursor at) => Resume(at).DefaultUri;

    private ReadOnlySpan<byte> Checked(string name, Span<byte> buffer)
    {
        if (!Encoding.UTF8.TryGetBytes(name, buffer, out int length)
            || length == 0
            || XmlSyntax.SkipName(buffer[..length], 0) < length
            || name == "xmlns")
        {
            Fail($"That is not a name that XML allows, without a prefix and of at most {LongestName} bytes.", name);
        }

        return buffer[..length];
    }
}
