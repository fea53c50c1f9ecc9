using System.ComponentModel;
using System.Text;
using JmaFast.Parsing;

namespace JmaFast.CompilerServices;

/// <summary>A dictionary set at run time: its readers and its member metadata. Generated code creates one for each set.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Schema
{
    /// <summary>Marks the reader of a type that holds only child elements.</summary>
    public const int Children = 0;

    /// <summary>Marks the reader of a type that holds a value.</summary>
    public const int Text = 1;

    internal const int DocumentType = 0;
    internal const int GlobalsType = 1;
    internal const int FirstTableType = 2;
    internal const int NoType = -1;

    /// <summary>The member id of an element or attribute that the dictionary does not have in that place.</summary>
    internal const int UnknownMember = 0;

    private readonly byte[] _names;
    private readonly Func<int, SchemaType> _describe;
    private readonly SchemaType?[] _describedTypes;

    /// <summary>Creates a schema from generated data.</summary>
    /// <param name="namespaces">One for each table.</param>
    /// <param name="readers">For each type: its content and member count, then each member's kind, namespace and type.</param>
    /// <param name="names">The members' local names, each followed by a space.</param>
    /// <param name="describe">Gives the metadata of a type, on first use.</param>
    public Schema(
        SchemaNamespace[] namespaces, ReadOnlySpan<int> readers, ReadOnlySpan<byte> names, Func<int, SchemaType> describe)
    {
        Namespaces = namespaces;
        _names = names.ToArray();
        _describe = describe;
        MemberEntries = new MemberEntry[names.Count((byte)' ') + 1];
        MemberEntries[UnknownMember] = new MemberEntry(MemberKind.Wildcard, 0, NoType, NoType, 0, 0, 0);
        TypeEntries = new TypeEntry[(readers.Length - (3 * (MemberEntries.Length - 1))) / 2];
        ArgumentOutOfRangeException.ThrowIfGreaterThan(MemberEntries.Length, short.MaxValue, nameof(readers));
        for (int type = 0, member = 1, at = 0, name = 0; type < TypeEntries.Length; type++)
        {
            TypeEntries[type] = new TypeEntry(readers[at] == Children, member, member + readers[at + 1]);
            for (at += 2; member < TypeEntries[type].EndMember; member++, at += 3)
            {
                ReadOnlySpan<byte> rest = names[name..];
                int length = rest.IndexOf((byte)' ');
                MemberEntries[member] = new MemberEntry(
                    (MemberKind)readers[at], readers[at + 1], readers[at + 2], type, name, rest.IndexOfAny(" |"u8), length);
                name += length + 1;
            }
        }

        _describedTypes = new SchemaType?[TypeEntries.Length];
        KnownNames = new KnownNames(namespaces);
        Tags = new TagTable(this);
    }

    internal SchemaNamespace[] Namespaces { get; }

    internal TypeEntry[] TypeEntries { get; }

    internal MemberEntry[] MemberEntries { get; }

    internal KnownNames KnownNames { get; }

    internal TagTable Tags { get; }

    internal int TypeCount => TypeEntries.Length;

    /// <summary>The elements that may be a document's root.</summary>
    internal SchemaMember[] Roots => TypeOf(DocumentType).Members;

    internal SchemaMember[] GlobalElements => TypeOf(GlobalsType).Members;

    internal SchemaType TypeOf(int type) => Volatile.Read(ref _describedTypes[type]) ?? Describe(type);

    internal SchemaMember MemberOf(int member) => TypeOf(MemberEntries[member].Owner).MemberOf(member);

    internal ReadOnlySpan<byte> NameOf(int member) =>
        _names.AsSpan(MemberEntries[member].NameStart, MemberEntries[member].NameLength);

    /// <summary>
    /// The member of <paramref name="type"/> with this name, or <see cref="UnknownMember"/>. Attributes ignore
    /// <paramref name="table"/>.
    /// </summary>
    internal int FindMember(int type, MemberKind kind, int table, ReadOnlySpan<byte> name)
    {
        if (type != NoType)
        {
            for (int member = TypeEntries[type].FirstMember, end = TypeEntries[type].EndMember; member < end; member++)
            {
                ref readonly MemberEntry entry = ref MemberEntries[member];
                if (entry.Kind == kind && (kind == MemberKind.Attribute || entry.Table == table) && IsNamed(in entry, name))
                {
                    return member;
                }
            }
        }

        return UnknownMember;
    }

    internal bool IsNamed(in MemberEntry entry, ReadOnlySpan<byte> name) => entry.SpellingsLength == entry.NameLength
        ? name.Length == entry.NameLength && name.SequenceEqual(_names.AsSpan(entry.NameStart, entry.NameLength))
        : IsAnySpelling(_names.AsSpan(entry.NameStart, entry.SpellingsLength), name);

    private static bool IsAnySpelling(ReadOnlySpan<byte> spellings, ReadOnlySpan<byte> name)
    {
        foreach (Range spelling in spellings.Split((byte)'|'))
        {
            if (name.SequenceEqual(spellings[spelling]))
            {
                return true;
            }
        }

        return false;
    }

    private SchemaType Describe(int type)
    {
        SchemaType described = _describe(type);
        foreach (SchemaMember member in described.Members)
        {
            member.Attach(this, Encoding.UTF8.GetString(NameOf(member.Id)));
        }

        return Interlocked.CompareExchange(ref _describedTypes[type], described, null) ?? described;
    }
}

/// <summary>A type's reader: the range of its member ids.</summary>
internal readonly record struct TypeEntry(bool IsContainer, int FirstMember, int EndMember);

/// <summary>What the parser needs of a member. <paramref name="Table"/> indexes <see cref="Schema.Namespaces"/>.</summary>
internal readonly record struct MemberEntry(
    MemberKind Kind, int Table, int Type, int Owner, int NameStart, int NameLength, int SpellingsLength);
