using System.ComponentModel;

namespace JmaFast.CompilerServices;

/// <summary>The metadata of a dictionary type.</summary>
/// <param name="name">Its name in the table, such as <c>type.head</c>.</param>
/// <param name="table">The index of its namespace.</param>
/// <param name="content">The rule for its value, or null when it holds only child elements.</param>
/// <param name="members">Its members in the table's order. Their ids are consecutive.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SchemaType(string name, int table, ValueRule? content, SchemaMember[] members)
{
    internal string Name => name;

    internal int Table => table;

    internal ValueRule? Content => content;

    internal SchemaMember[] Members => members;

    internal SchemaMember MemberOf(int id) => members[id - members[0].Id];
}
